/**
 * Numbers the segments of a window from the epoch. A segment may be a fraction of a millisecond long, so
 * the arithmetic splits off whole windows first and stays within exact integers.
 */
export class SegmentGrid {
  readonly #windowMs: number;
  readonly #segments: number;
  /** The segment's length when it is whole milliseconds, else 0. */
  readonly #wholeMs: number;
  /** The segment last asked for, which is nearly always the one asked for next. For others to read. */
  index = 0;
  #from = Infinity;
  #until = -Infinity;

  constructor(windowMs: number, segments: number) {
    this.#windowMs = windowMs;
    this.#segments = segments;
    this.#wholeMs = windowMs % segments === 0 ? windowMs / segments : 0;
  }

  indexAt(time: number): number {
    if (time < this.#from || time >= this.#until) this.#moveTo(time);
    return this.index;
  }

  /** Whether `index` is the segment of this time. */
  isAt(time: number): boolean {
    return time >= this.#from && time < this.#until;
  }

  /** The first whole millisecond that is not before the segment. */
  startOf(index: number): number {
    return this.#wholeMs > 0 ? index * this.#wholeMs : this.#roundedStartOf(index);
  }

  #roundedStartOf(index: number): number {
    const windows = Math.floor(index / this.#segments);
    const rest = index - windows * this.#segments;
    return windows * this.#windowMs + Math.ceil((rest * this.#windowMs) / this.#segments);
  }

  #moveTo(time: number): void {
    const windows = Math.floor(time / this.#windowMs);
    const rest = time - windows * this.#windowMs;
    this.index = windows * this.#segments + Math.floor((rest * this.#segments) / this.#windowMs);
    this.#from = this.startOf(this.index);
    this.#until = this.startOf(this.index + 1);
  }
}
