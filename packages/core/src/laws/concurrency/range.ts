import { checkInteger } from "../../shared/checks.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { LARGEST_LIMIT } from "./concurrency-law.js";

export interface RangeOptions {
  /** The limit before any work has finished. Default 20, or the nearest value in range. */
  initial?: number;
  /** Default 1. */
  min?: number;
  /** Default 1,000, or `min` or `initial` if that is higher. */
  max?: number;
}

export interface Range {
  readonly initial: number;
  readonly max: number;
  clamp(limit: number): number;
}

/** Reads the bounds of a law that moves in steps. `ownOptions` names the rest of its options. */
export function readRange(options: RangeOptions, ownOptions: readonly string[]): Range {
  checkOptions(options, ["initial", "min", "max", ...ownOptions]);
  const { min = 1, initial, max: givenMax } = options;
  checkInteger("min", min, 1, LARGEST_LIMIT);
  if (givenMax !== undefined) checkInteger("max", givenMax, min, LARGEST_LIMIT);
  if (initial !== undefined) checkInteger("initial", initial, min, givenMax ?? LARGEST_LIMIT);
  const max = givenMax ?? Math.max(1000, initial ?? min);
  const clamp = (limit: number): number => Math.min(max, Math.max(min, limit));
  return { initial: initial ?? clamp(20), max, clamp };
}
