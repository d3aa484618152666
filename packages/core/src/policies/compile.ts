import { compileLimit, nameOfWindow } from "../algorithms/compile-limit.js";
import type { LimitOptions } from "../limiter/types.js";
import { describeValue } from "../shared/errors.js";
import { type Policy, unlimited } from "./inheritance.js";
import type { PolicyLimit } from "./types.js";

export type CheckedLimit = PolicyLimit & LimitOptions;

/**
 * The limits of the limiter called `limiterName`, checked. Usage follows a limit's name, so each is named after
 * its window even when it stands alone: it then keeps its usage when another is put before it.
 */
export function compilePolicy({ limits, enabled }: Policy, limiterName: string): CheckedLimit[] {
  const names = new Set<string>();
  return limits.map(({ place, limit }) => {
    const missing = (["maxLoad", "window"] as const).find((field) => limit[field] === undefined);
    if (missing) throw place.error(`"${missing}" is missing.`);
    const name = limit.name ?? `${limiterName}-${nameOfWindow(limit.window as number)}`;
    place.check(() => compileLimit("", { ...limit, name } as CheckedLimit));
    if (names.has(name.toLowerCase())) {
      const shared = limit.name === undefined ? "window" : "name";
      const problem = `Two limits have the same ${shared} (${describeValue(name)}). Keep one, or give each its own "name".`;
      throw place.error(problem, "LOADGATE_DUPLICATE_NAME");
    }
    names.add(name.toLowerCase());
    return { ...(enabled ? limit : unlimited(limit)), name } as CheckedLimit;
  });
}
