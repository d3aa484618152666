import { invalidArgument } from "../../shared/errors.js";
import type { ConcurrencyLaw } from "./concurrency-law.js";
import { LARGEST_LIMIT } from "./concurrency-law.js";

/** A limit that never moves, for code that takes a law. */
export function fixedLaw(limit: number): ConcurrencyLaw {
  if (!Number.isInteger(limit) || limit < 1 || limit > LARGEST_LIMIT) {
    throw invalidArgument("The limit", `a whole number from 1 to ${LARGEST_LIMIT}`, limit);
  }
  return { limit: (): number => limit, observe: (): void => undefined };
}
