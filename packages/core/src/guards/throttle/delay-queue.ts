export interface Waiter {
  readonly since: number;
  /** Gets the milliseconds waited, or `undefined` when the throttle has closed. */
  readonly resume: (waitedMs: number | undefined) => void;
}

/**
 * The waiters of one kind of work, oldest first. None waits longer than the current delay. Their releases
 * are spread over that time: released together they would queue in the database, finish together, and
 * arrive together again.
 */
export class DelayQueue {
  readonly totals = { passed: 0, delayed: 0, waitedMs: 0, refused: 0 };
  readonly waiters = new Set<Waiter>();
  #lastDueAt = -Infinity;

  /** Resumes the waiters that are due, and returns the time until the next one is. */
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
