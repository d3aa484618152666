import { checkChoice, checkName } from "../shared/checks.js";
import { LoadgateError } from "../shared/errors.js";
import { compileByTenant, type Limit } from "./limit.js";
import { ALGORITHM_NAMES, algorithmFor, algorithmOf, algorithmWith, fieldsForeignTo } from "./lookup.js";
import type { LimitFields } from "./options.js";

export function nameOfWindow(windowMs: number): string {
  const units = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
  const [unit, ms] = Object.entries(units).find(([, size]) => windowMs % size === 0) ?? ["ms", 1];
  return `${windowMs / ms}${unit}`;
}

function readAlgorithm(prefix: string, options: LimitFields): Limit["algorithm"] {
  const algorithm = algorithmFor(options);
  checkChoice(`${prefix}algorithm`, algorithm, ALGORITHM_NAMES);
  const foreign = fieldsForeignTo(algorithm).find((field) => options[field] !== undefined);
  if (foreign === undefined) return algorithm;
  const owner = algorithmWith(foreign) as Limit["algorithm"];
  const [span, wanted] = [algorithm, owner].map((name) => algorithmOf({ algorithm: name }).fields[0]);
  const remedy =
    span === wanted || options.algorithm
      ? `set "${prefix}algorithm" to "${owner}"`
      : `give "${wanted}" in place of "${span}"`;
  const message = `Option "${prefix}${foreign}" does not apply to the algorithm "${algorithm}". Remove it, or ${remedy}.`;
  throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
}

/** `prefix` goes before the names of options in errors. Without any name, a limit is named after its window. */
export function compileLimit(prefix: string, options: LimitFields, defaultName?: string): Limit {
  const maximum = compileByTenant(`${prefix}maxLoad`, options.maxLoad);
  const algorithm = readAlgorithm(prefix, options);
  const own = algorithmOf({ algorithm }).compile(prefix, options, maximum);
  const name =
    options.name === undefined
      ? (defaultName ?? own.name ?? nameOfWindow(own.windowMs))
      : checkName(`${prefix}name`, options.name);
  return { algorithm, maximum, ...own, name };
}
