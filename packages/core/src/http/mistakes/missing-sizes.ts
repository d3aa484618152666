import { isSpanOption } from "../../limiter/merge-options.js";
import { LIMITER_OPTIONS } from "../../limiter/settings.js";
import { type Logger, Warnings } from "../../shared/warnings.js";
import type { AnyOptions } from "../incoming.js";

/** Each lists the ways to say one thing: how much, and in what time. */
const ALTERNATIVES = [
  ["maxLoad", "limits", "limiter"],
  [...LIMITER_OPTIONS.filter(isSpanOption), "limits", "limiter"],
] as (keyof AnyOptions)[][];

/** A setting that is missing from the environment comes as `undefined`, and a default would take its place unseen. */
export function warnOfMissingSizes(options: AnyOptions, logger: Logger | undefined): void {
  for (const names of ALTERNATIVES) {
    const name = names.find((each) => each in options);
    if (name && names.every((each) => options[each] === undefined))
      new Warnings(logger).once(
        "LOADGATE_UNDEFINED_OPTION",
        `Option "${name}" is undefined, so a default applies. Give it a value, or leave it out.`,
      );
  }
}
