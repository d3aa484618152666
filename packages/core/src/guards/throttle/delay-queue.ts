export interface Waiter {
  readonly since: number;
  /** Gets the milliseconds waited, or `undefined` when the throttle has closed. */
  readonly resume: (waitedMs: number | undefined) => void;
}

/**
 * The waiters of one kind, oldest first. None waits longer than the delay that holds now. A crowd is spread
 * over that time: released together it would queue in the database, and come back together for ever.
 */
export class DelayQueue {
  readonly totals = { passed: 0, delayed: 0, waitedMs: 0, refused: 0 };
  readonly waiters = new Set<Waiter>();
  #lastDueAt = -Infinity;

  /** Lets go of those who are due, and gives the time until the next is. */
  release(now: number, delayMs: number): number {
    for (const waiter of this.waiters) {
      const spacedAt = Math.max(this.#lastDueAt, waiter.since) + delayMs / this.waiters.size;
      const dueAt = Math.min(spacedAt, waiter.since + delayMs);
      if (now < dueAt) return dueAt - now;
      const waitedMs = now - waiter.since;
      this.#lastDueAt = dueAt;
      this.waiters.delete(waiter);
      this.totals.passed++;
      this.totals.delayed++;
      this.totals.waitedMs += waitedMs;
      waiter.resume(waitedMs);
    }
    return Infinity;
  }

  close(): void {
    for (const waiter of this.waiters) waiter.resume(undefined);
    this.waiters.clear();
  }
}
