import type { Complaint } from "../shared/errors.js";

/** From the last to be shed to the first. */
export const PRIORITIES = ["critical", "high", "normal", "low", "background"] as const;

export type Priority = (typeof PRIORITIES)[number];

export const CRITICAL: number = PRIORITIES.indexOf("critical");
export const NORMAL: number = PRIORITIES.indexOf("normal");

/** 0 for critical, up to 4 for background. */
export function tierOf(name: string, priority: unknown, complain: Complaint): number {
  const tier = PRIORITIES.indexOf(priority as Priority);
  if (tier >= 0) return tier;
  throw complain(name, `one of ${PRIORITIES.map((known) => `"${known}"`).join(", ")}`, priority);
}
