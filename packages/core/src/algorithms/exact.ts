import { CENTURY_MS } from "../shared/duration.js";

// An amount times a duration can pass 2^53, where a double would round. All arguments are whole, 0 or more.

/** A longer wait is given as this, so that times stay exact and fit every store. */
const LONGEST_WAIT_MS = 10 * CENTURY_MS;

/** `(a × b + extra) / divisor`, rounded down. */
export function quotient(a: number, b: number, extra: number, divisor: number): number {
  const sum = a * b + extra;
  if (sum <= Number.MAX_SAFE_INTEGER) return Math.floor(sum / divisor);
  return Number((BigInt(a) * BigInt(b) + BigInt(extra)) / BigInt(divisor));
}

/** What `quotient` leaves over. */
export function remainder(a: number, b: number, extra: number, divisor: number): number {
  const sum = a * b + extra;
  if (sum <= Number.MAX_SAFE_INTEGER) return sum - Math.floor(sum / divisor) * divisor;
  return Number((BigInt(a) * BigInt(b) + BigInt(extra)) % BigInt(divisor));
}

/** The milliseconds in which `rate` a window brings `amount`, above 0, with `progress / windowMs` there already. */
export function timeToEarn(amount: number, rate: number, windowMs: number, progress: number): number {
  const parts = amount * windowMs;
  // The usual case is written out, which keeps a bucket's shortcut within what the engine inlines.
  return parts <= LONGEST_WAIT_MS
    ? Math.ceil((parts - progress) / rate)
    : longTimeToEarn(amount, rate, windowMs, progress);
}

function longTimeToEarn(amount: number, rate: number, windowMs: number, progress: number): number {
  return Math.min(quotient(amount - 1, windowMs, windowMs - progress + rate - 1, rate), LONGEST_WAIT_MS);
}
