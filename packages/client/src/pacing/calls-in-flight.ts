/** How long a call that was sent to learn the state of the service may hold back the next one. */
export const PROBE_TIMEOUT_MS = 5000;

/** The calls of one key, numbered from 1 in the order they started. */
export class CallsInFlight {
  started = 0;
  lastStartAt = -Infinity;
  /** In ascending order. */
  readonly #open = new Set<number>();

  get size(): number {
    return this.#open.size;
  }

  start(now: number): number {
    this.lastStartAt = now;
    this.#open.add(++this.started);
    return this.started;
  }

  end(call: number): void {
    this.#open.delete(call);
  }

  openBefore(call: number): number {
    let count = 0;
    for (const open of this.#open) {
      if (open >= call) break;
      count++;
    }
    return count;
  }

  /**
   * When a probe may start: a single call whose response is newer than that of `call`. At once, unless a
   * later call is already in flight.
   */
  probeAt(call: number): number {
    return this.size > this.openBefore(call + 1) ? this.lastStartAt + PROBE_TIMEOUT_MS : -Infinity;
  }
}
