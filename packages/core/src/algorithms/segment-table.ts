import type { LimitShortcut } from "./algorithm.js";
import { type Column, moveRow, resized } from "./columns.js";
import type { SegmentGrid } from "./segment-grid.js";

const USED = 0;
const OLDEST = 1;
const NEWEST = 2;
const NEWEST_AMOUNT = 3;
const WIDTH = 4;

/**
 * The amount in each segment, for each tenant slot. The newest segment lives in the row itself; only a
 * tenant with load in several segments gets a ring for the older ones.
 *
 * While a row has any amount, its oldest and newest segments are not empty and lie within one `span`.
 */
export class SegmentTable implements Column, LimitShortcut {
  declare readonly grid: SegmentGrid;
  /** How many segments count at once. */
  declare readonly span: number;
  /** Charges from before this time are gone or were never here, whatever the clock says now. */
  heldSince: number;
  #cells = new Float64Array(0);
  readonly #rings: (number[] | undefined)[] = [];

  constructor(grid: SegmentGrid, span: number, heldSince: number) {
    this.grid = grid;
    this.span = span;
    this.heldSince = heldSince;
  }

  /** The oldest segment that counts. */
  firstAt(now: number): number {
    return this.grid.indexAt(now) - this.span + 1;
  }

  used(slot: number): number {
    return this.#cells[slot * WIDTH + USED];
  }

  oldest(slot: number): number {
    return this.#cells[slot * WIDTH + OLDEST];
  }

  newest(slot: number): number {
    return this.#cells[slot * WIDTH + NEWEST];
  }

  amountIn(slot: number, segment: number): number {
    if (segment === this.newest(slot)) return this.#cells[slot * WIDTH + NEWEST_AMOUNT];
    if (segment > this.newest(slot) || segment < this.oldest(slot)) return 0;
    return this.#rings[slot]?.[this.#place(segment)] ?? 0;
  }

  /** Adds an amount above 0. */
  add(slot: number, segment: number, amount: number): void {
    const cells = this.#cells;
    const row = slot * WIDTH;
    if (cells[row + USED] === 0) cells[row + OLDEST] = cells[row + NEWEST] = segment;
    if (segment === cells[row + NEWEST]) cells[row + NEWEST_AMOUNT] += amount;
    else this.#addElsewhere(slot, segment, amount);
    cells[row + USED] += amount;
  }

  /**
   * Leaves moving the grid to the general path. A first move here would have the engine compile the shortcut anew,
   * just while it declines every tenant once, and so take the steps of an answer for too rare to inline.
   */
  usedIfFresh(slot: number, now: number): number {
    const { grid } = this;
    const cells = this.#cells;
    const used = cells[slot * WIDTH + USED];
    return grid.isAt(now) && used > 0 && cells[slot * WIDTH + OLDEST] + this.span > grid.index ? used : NaN;
  }

  isCurrent(slot: number, now: number): boolean {
    return now >= this.heldSince && this.#cells[slot * WIDTH + NEWEST] === this.grid.index;
  }

  timeOfFirstExpiry(slot: number): number {
    return this.grid.startOf(this.#cells[slot * WIDTH + OLDEST] + this.span);
  }

  addToNewest(slot: number, amount: number): void {
    const cells = this.#cells;
    cells[slot * WIDTH + NEWEST_AMOUNT] += amount;
    cells[slot * WIDTH + USED] += amount;
  }

  timeOfLevel(slot: number, level: number, now: number): number {
    const cells = this.#cells;
    const row = slot * WIDTH;
    let used = cells[row + USED];
    if (used <= level) return now;
    let segment = cells[row + OLDEST];
    for (; segment < cells[row + NEWEST]; segment++) {
      used -= this.amountIn(slot, segment);
      if (used <= level) break;
    }
    return this.grid.startOf(segment + this.span);
  }

  /** Takes up to `amount` out of a segment, and returns how much that was. */
  take(slot: number, segment: number, amount: number): number {
    const taken = Math.min(amount, this.amountIn(slot, segment));
    if (taken === 0) return 0;
    const cells = this.#cells;
    const row = slot * WIDTH;
    const ring = this.#rings[slot];
    cells[row + USED] -= taken;
    if (segment === cells[row + NEWEST]) cells[row + NEWEST_AMOUNT] -= taken;
    else if (ring) ring[this.#place(segment)] -= taken;
    if (ring) this.#trimEmptyEnds(slot, ring);
    return taken;
  }

  dropBefore(slot: number, segment: number): void {
    if (this.newest(slot) < segment) this.move(slot, slot);
    while (this.used(slot) > 0 && this.oldest(slot) < segment) this.take(slot, this.oldest(slot), Infinity);
  }

  resize(capacity: number): void {
    this.#cells = resized(this.#cells, capacity * WIDTH);
    this.#rings.length = capacity;
  }

  move(from: number, to: number): void {
    moveRow(this.#cells, WIDTH, from, to);
    this.#rings[to] = this.#rings[from];
    this.#rings[from] = undefined;
  }

  #place(segment: number): number {
    return segment - Math.floor(segment / this.span) * this.span;
  }

  #addElsewhere(slot: number, segment: number, amount: number): void {
    const cells = this.#cells;
    const row = slot * WIDTH;
    const ring = this.#rings[slot] ?? new Array<number>(this.span).fill(0);
    this.#rings[slot] = ring;
    if (segment > cells[row + NEWEST]) {
      ring[this.#place(cells[row + NEWEST])] = cells[row + NEWEST_AMOUNT];
      cells[row + NEWEST] = segment;
      cells[row + NEWEST_AMOUNT] = amount;
    } else {
      ring[this.#place(segment)] += amount;
      cells[row + OLDEST] = Math.min(cells[row + OLDEST], segment);
    }
  }

  #trimEmptyEnds(slot: number, ring: number[]): void {
    const cells = this.#cells;
    const row = slot * WIDTH;
    if (cells[row + USED] === 0) {
      this.#rings[slot] = undefined;
      return;
    }
    while (cells[row + NEWEST_AMOUNT] === 0) {
      const place = this.#place(--cells[row + NEWEST]);
      cells[row + NEWEST_AMOUNT] = ring[place];
      ring[place] = 0;
    }
    while (this.amountIn(slot, cells[row + OLDEST]) === 0) cells[row + OLDEST]++;
  }
}
