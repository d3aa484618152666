import { checkObject } from "../shared/checks.js";
import { toMilliseconds } from "../shared/duration.js";
import { rejectUnknownOptions } from "../shared/unknown-options.js";

/** Throws unless `options` is an object with only the `known` fields. `prefix` is the path of nested ones. */
export function checkOptions(options: unknown, known: readonly string[], prefix = ""): void {
  rejectUnknownOptions(checkObject(prefix.replace(/\.$/, "") || "options", options), known, prefix);
}

/** Reads a duration option, of 1 ms or more, as whole milliseconds. */
export function readDuration(name: string, value: unknown): number {
  return toMilliseconds(name, value, { minMs: 1 });
}
