import { LIMITER_OPTIONS } from "../../limiter/settings.js";
import type { AnyOptions } from "../incoming.js";

export const ADDRESS_OPTIONS = ["trustProxy", "ipHeader", "ipv6Subnet"];
export const SKIP_OPTIONS = ["skip", "skipPaths", "enabled"];
export const SWITCH_OPTIONS = ["enabled", "dryRun"];
export const GUARD_OPTIONS = ["throttle", "concurrency", "shed"];
/** The callbacks that are asked when a request is over. */
export const ENDING_OPTIONS = ["actualLoad", "refundWhen", "resetWhen"] as const;
export const BUDGET_OPTIONS = ["limiter", ...LIMITER_OPTIONS];

export const OPTIONS = [
  ...BUDGET_OPTIONS,
  ...ADDRESS_OPTIONS,
  ...SKIP_OPTIONS,
  ...GUARD_OPTIONS,
  ...ENDING_OPTIONS,
  ...["load", "plan", "key", "allow", "deny", "wait", "priority", "dryRun"],
  ...["headers", "status", "message", "onRefused", "logger", "monitor"],
  ...["routes", "inherit", "replace", "resize"],
];

export function pickOptions<Options extends object>(options: Options, names: readonly string[]): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name))) as Options;
}

export function givesAny(options: AnyOptions, names: readonly string[]): boolean {
  return names.some((name) => name in options);
}
