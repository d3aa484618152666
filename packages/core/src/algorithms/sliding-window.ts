import type { Counter } from "./algorithm.js";
import { LARGEST_USED } from "./amounts.js";
import type { Rule } from "./compile-limit.js";
import { SegmentGrid } from "./segment-grid.js";
import { SegmentTable } from "./segment-table.js";

/** The weighted sliding window: load stays in the segment that it came in, and expires with it. */
export class SlidingWindow implements Counter {
  readonly table: SegmentTable;
  readonly #grid: SegmentGrid;
  /** How many segments count at once. */
  readonly #span: number;
  /** Charges from before this time are gone or were never here, whatever the clock says now. */
  #heldSince: number;

  constructor({ windowMs, segments, strict }: Rule, heldSince: number) {
    this.#heldSince = heldSince;
    this.#grid = new SegmentGrid(windowMs, segments);
    this.#span = strict ? segments + 1 : segments;
    this.table = new SegmentTable(this.#span);
  }

  /** Drops the segments that no longer count, and returns the amount still used. */
  measure(slot: number, now: number): number {
    const first = this.#grid.indexAt(now) - this.#span + 1;
    if (this.table.oldest(slot) < first && this.table.used(slot) > 0) {
      this.table.dropBefore(slot, first);
      this.#heldSince = this.#grid.startOf(first);
    }
    return this.table.used(slot);
  }

  used(slot: number): number {
    return this.table.used(slot);
  }

  /** The amount used by a slot that has some, and none to expire; else NaN. */
  usedIfFresh(slot: number, now: number): number {
    return this.table.usedSince(slot, this.#grid.indexAt(now) - this.#span + 1);
  }

  /** Whether charging a slot in use comes down to `table.addToNewest`. */
  isCurrent(slot: number, now: number): boolean {
    return now >= this.#heldSince && this.table.newest(slot) === this.#grid.indexAt(now);
  }

  timeOfFirstExpiry(slot: number): number {
    return this.#grid.startOf(this.table.oldest(slot) + this.#span);
  }

  horizon(now: number): number {
    return Math.max(this.#heldSince, this.#grid.startOf(this.#grid.indexAt(now) - this.#span + 1));
  }

  isEmpty(slot: number, now: number): boolean {
    return this.table.used(slot) === 0 || this.table.newest(slot) + this.#span <= this.#grid.indexAt(now);
  }

  charge(slot: number, amount: number, now: number): void {
    if (now < this.#heldSince) this.#heldSince = now;
    const counted = Math.min(amount, LARGEST_USED - this.table.used(slot));
    if (counted > 0) this.table.add(slot, this.currentSegment(slot, now), counted);
  }

  /** Charges evenly over the newest `segments`, the odd thousandths going to the current one. */
  spread(slot: number, amount: number, segments: number, now: number): void {
    const current = this.currentSegment(slot, now);
    const share = Math.floor(amount / segments);
    this.table.add(slot, current, amount - share * (segments - 1));
    for (let back = 1; back < segments && share > 0; back++) this.table.add(slot, current - back, share);
  }

  refund(slot: number, amount: number, chargedAt: number, now: number): void {
    if (chargedAt < this.horizon(now)) return;
    // The charge is in a later segment only if the clock stepped back or the window was changed.
    let segment = Math.max(this.#grid.indexAt(chargedAt), this.table.oldest(slot));
    for (let left = amount; left > 0 && segment <= this.table.newest(slot); segment++) {
      left -= this.table.take(slot, segment, left);
    }
  }

  /** The time from which at most `level` is used, if nothing more is charged. */
  timeOfLevel(slot: number, level: number, now: number): number {
    let used = this.table.used(slot);
    if (used <= level) return now;
    let segment = this.table.oldest(slot);
    for (; segment < this.table.newest(slot); segment++) {
      used -= this.table.amountIn(slot, segment);
      if (used <= level) break;
    }
    return this.#grid.startOf(segment + this.#span);
  }

  timeOfRoom(slot: number, amount: number, maximum: number, now: number): number {
    if (amount <= maximum) return this.timeOfLevel(slot, maximum - amount, now);
    const fullWindows = Math.ceil(amount / maximum) - 1;
    const firstPart = this.timeOfLevel(slot, maximum * (fullWindows + 1) - amount, now);
    return this.#grid.startOf(this.#grid.indexAt(firstPart) + fullWindows * this.#span);
  }

  timeOfReset(slot: number, pending: number, maximum: number, now: number): number {
    const used = this.table.used(slot);
    if (used === 0) return pending > 0 ? this.#grid.startOf(this.#grid.indexAt(now) + this.#span) : now;
    if (used <= maximum) return this.timeOfFirstExpiry(slot);
    return this.timeOfLevel(slot, maximum - 1, now);
  }

  amounts(slot: number, now: number): number[] {
    const first = this.currentSegment(slot, now) - this.#span + 1;
    return Array.from({ length: this.#span }, (_, offset) => this.table.amountIn(slot, first + offset));
  }

  /** Each amount goes to the latest time it can have had. */
  adopt(source: Counter, slot: number, now: number): void {
    const used = source.measure(slot, now);
    if (used === 0) return;
    if (!(source instanceof SlidingWindow)) {
      this.charge(slot, used, now);
      return;
    }
    for (let segment = source.table.oldest(slot); segment <= source.table.newest(slot); segment++) {
      const amount = source.table.amountIn(slot, segment);
      if (amount === 0) continue;
      const target = this.#grid.indexAt(Math.min(now, source.#grid.startOf(segment + 1) - 1));
      if (target + this.#span > this.#grid.indexAt(now)) this.table.add(slot, target, amount);
    }
  }

  resize(capacity: number): void {
    this.table.resize(capacity);
  }

  move(from: number, to: number): void {
    this.table.move(from, to);
  }

  /** After a clock steps back, charges stay in the newest segment, so nothing is freed early. */
  protected currentSegment(slot: number, now: number): number {
    const segment = this.#grid.indexAt(now);
    return segment < this.table.newest(slot) && this.table.used(slot) > 0 ? this.table.newest(slot) : segment;
  }
}
