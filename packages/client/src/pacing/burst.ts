/**
 * The calls that may start without waiting out an interval. It is a token bucket whose rate may change with each
 * call: every interval that passes unused saves one call, up to `size - 1`.
 */
export class Burst {
  readonly #most: number;
  #saved: number;

  constructor(size: number) {
    this.#most = size - 1;
    this.#saved = this.#most;
  }

  /** How much of an interval the next call has to wait. */
  waitOf(intervalMs: number): number {
    return intervalMs * Math.max(0, 1 - this.#saved);
  }

  /** Notes a call that starts `elapsedMs` after the one before it. */
  spend(elapsedMs: number, intervalMs: number): void {
    const earned = intervalMs > 0 ? elapsedMs / intervalMs : Infinity;
    this.#saved = Math.max(0, Math.min(this.#most, this.#saved + earned - 1));
  }
}
