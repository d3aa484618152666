import type { Allowance } from "../stores/store.js";
import type { Column } from "./columns.js";

/**
 * An algorithm: arithmetic on each tenant slot's state and a time passed in.
 * Call `measure` first; the methods below it count on that having run for the same slot and time.
 */
export interface Counter extends Column {
  /** Whether forgetting the slot would change nothing. */
  isEmpty(slot: number, now: number): boolean;
  /** The time of the oldest charge that a counter which takes over from this one may refund. */
  horizon(now: number): number;
  /** Takes over a slot's usage from the counter of an earlier rule. */
  adopt(source: Counter, slot: number, now: number): void;
  /** The amount in use now. `rule` is this counter's place in the allowance; without one, the last holds. */
  measure(slot: number, now: number, allowance?: Allowance, rule?: number): number;

  used(slot: number): number;
  charge(slot: number, amount: number, now: number): void;
  /** Keeps what the retry time of a refusal was worked out from. */
  hold?(slot: number): void;
  refund(slot: number, amount: number, chargedAt: number, now: number): void;
  /** The earliest time by which a whole line of `amount` can have passed. */
  timeOfRoom(slot: number, amount: number, maximum: number, now: number): number;
  /** The time at which what remains of `maximum` next grows, once `pending`, which fits, is charged. */
  timeOfReset(slot: number, pending: number, maximum: number, now: number): number;
  /** The amount in each segment that counts, oldest first. */
  amounts(slot: number, now: number): number[];
}
