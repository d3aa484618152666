import { type Complaint, invalidArgument } from "../shared/errors.js";

// An "amount" is a load in whole thousandths. Sums of integers never drift.
export const PER_UNIT = 1000;
const LARGEST_LOAD = 1e300;
const LARGEST_MAX_LOAD = 1e12;
export const LARGEST_MAXIMUM: number = LARGEST_MAX_LOAD * PER_UNIT;

/** Debt and unlimited budgets stop counting here, where a double is still exact. */
export const LARGEST_USED = 8e15;

export function isLoad(load: unknown): load is number {
  return typeof load === "number" && load >= 0 && load < Infinity;
}

export const LOAD_EXPECTED = "a finite number, 0 or more";

export function toAmount(load: number): number {
  if (!(typeof load === "number" && load >= 0 && load < Infinity))
    throw invalidArgument("The load", LOAD_EXPECTED, load);
  // A positive load is never free, and a finite one stays finite.
  return Math.round(Math.min(load, LARGEST_LOAD) * PER_UNIT) || (load > 0 ? 1 : 0);
}

export function toLoad(amount: number): number {
  return amount / PER_UNIT;
}

/** Where room grows evenly: the amount in use at which it next reaches a whole load, or all of `maximum`. */
export function levelOfNextUnit(used: number, maximum: number): number {
  if (maximum === Infinity) return 0;
  const wholeLoads = Math.floor(Math.max(0, maximum - used) / PER_UNIT);
  return Math.max(0, maximum - (wholeLoads + 1) * PER_UNIT);
}

export function toMaximum(name: string, maxLoad: unknown, complain: Complaint): number {
  if (maxLoad === Infinity) return Infinity;
  if (isLoad(maxLoad) && maxLoad <= LARGEST_MAX_LOAD) return toAmount(maxLoad);
  throw complain(name, "a number from 0 to 10^12, or Infinity", maxLoad);
}
