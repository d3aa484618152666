import type { Algorithm, AlgorithmEncoding } from "./algorithm.js";
import { LARGEST_USED, levelOfNextUnit } from "./amounts.js";
import { quotient, timeToEarn } from "./exact.js";
import { readWindow } from "./limit.js";
import { isSoundWindow, restoreWindow, SlidingWindow, saveWindow, shapeOfWindow } from "./sliding-window.js";

/**
 * The two-counter estimate: this window's load, and as much of the last one's as a window ending now would
 * overlap. The counters are those of a strict window with one segment, so only the reading of them is new.
 */
class ApproximateWindow extends SlidingWindow {
  override readonly shortcut = undefined;
  readonly #windowMs = this.limit.windowMs;
  // Of the slot last measured.
  #previous = 0;
  #faded = 0;
  #endsAt = 0;

  override measure(slot: number, now: number): number {
    const total = super.measure(slot, now);
    const current = this.currentSegment(slot, now);
    const startsAt = current * this.#windowMs;
    this.#endsAt = startsAt + this.#windowMs;
    this.#previous = total > 0 ? this.table.amountIn(slot, current - 1) : 0;
    this.#faded = quotient(this.#previous, Math.max(0, now - startsAt), 0, this.#windowMs);
    return total - this.#faded;
  }

  override used(slot: number): number {
    return this.table.used(slot) - this.#faded;
  }

  override refund(slot: number, amount: number, chargedAt: number, now: number): void {
    super.refund(slot, amount, chargedAt, now);
    this.measure(slot, now);
  }

  override giveBack(slot: number, amount: number, now: number): void {
    super.giveBack(slot, amount, now);
    this.measure(slot, now);
  }

  override timeOfRoom(slot: number, amount: number, maximum: number, now: number): number {
    if (amount <= maximum) return this.#timeOfEstimate(slot, 0, maximum - amount, now);
    // A line fills this window by its end, and from then on passes at an even rate.
    const room = Math.max(0, maximum - (this.table.used(slot) - this.#previous));
    return this.#endsAt + timeToEarn(amount - room, maximum, this.#windowMs, 0);
  }

  override timeOfReset(slot: number, pending: number, maximum: number, now: number): number {
    const counted = Math.min(pending, LARGEST_USED - this.table.used(slot));
    return this.#timeOfEstimate(slot, counted, levelOfNextUnit(this.used(slot) + counted, maximum), now);
  }

  /** The time from which the estimate is at most `level`, if nothing but `pending` is charged. */
  #timeOfEstimate(slot: number, pending: number, level: number, now: number): number {
    if (this.used(slot) + pending <= level) return now;
    const windowMs = this.#windowMs;
    const current = this.table.used(slot) - this.#previous + pending;
    return current <= level
      ? this.#endsAt - quotient(level - current, windowMs, 0, this.#previous)
      : this.#endsAt + windowMs - quotient(level, windowMs, 0, current);
  }
}

export const approximateEncoding: AlgorithmEncoding = {
  algorithm: "approximate-window",
  kind: "a",
  shapeOf: shapeOfWindow,
  isSound: (numbers) => numbers[1] === 1 && numbers[2] === 1 && isSoundWindow(numbers),
  restore: (numbers, limit) => restoreWindow(approximateWindow, numbers, limit),
  save: saveWindow,
  redisForm: () => 2,
};

export const approximateWindow: Algorithm = {
  name: "approximate-window",
  fields: ["window"],
  compile: (prefix, options) => ({
    windowMs: readWindow(prefix, options),
    segments: 1,
    strict: true,
    penalties: undefined,
  }),
  createTable: (limit, now, earlier) => new ApproximateWindow(limit, now, earlier),
};
