/** A failover or a restart can put each lane's receipt back once, but not twice in so few calls. */
const CALLS_BETWEEN_SETBACKS = 32;
const MOST_LANES = 10_000;

interface Trail {
  written: number;
  callsSinceSetback: number;
}

/**
 * Notices when calls with the same receipt reach different servers, which each keep their own copy of it. That happens
 * behind a proxy that routes a script by its first key alone.
 */
export class ReceiptWatch {
  readonly #trails = new Map<string, Trail>();

  /** `found` is the serial number that the call found in the lane's receipt, and `written` the one that it left, or 0. */
  showsSplit(lane: string, found: number, written: number): boolean {
    let trail = this.#trails.get(lane);
    if (trail === undefined) {
      if (this.#trails.size >= MOST_LANES) this.#trails.clear();
      trail = { written: 0, callsSinceSetback: Infinity };
      this.#trails.set(lane, trail);
    }
    const isSetback = found > 0 && found < trail.written;
    const isSplit = isSetback && trail.callsSinceSetback < CALLS_BETWEEN_SETBACKS;
    trail.callsSinceSetback = isSetback ? 0 : trail.callsSinceSetback + 1;
    // After a failover, calls that write nothing would keep finding the same old receipt.
    trail.written = written || found;
    return isSplit;
  }
}
