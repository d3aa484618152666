import { adviceFor } from "#core-host";
import { checkObject } from "./checks.js";
import { describeValue, LoadgateError } from "./errors.js";

export function rejectUnknownOptions(options: object, known: readonly string[], prefix = ""): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const advice = adviceFor(unknown, known) ?? `The options here are ${known.join(", ")}.`;
  throw new LoadgateError(
    "LOADGATE_UNKNOWN_OPTION",
    `Unknown option ${describeValue(prefix + unknown)}. ${advice}`,
  );
}

/** Throws unless `options` is an object with only the `known` fields. A nested one's `prefix` ends in a dot. */
export function checkOptions(options: unknown, known: readonly string[], prefix = ""): void {
  rejectUnknownOptions(checkObject(prefix === "" ? "options" : prefix.slice(0, -1), options), known, prefix);
}
