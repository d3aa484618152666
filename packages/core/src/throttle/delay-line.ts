export interface Waiter {
  readonly since: number;
  /** Gets the milliseconds waited, or `undefined` when the throttle has closed. */
  readonly resume: (waitedMs: number | undefined) => void;
}

/** The waiters of one kind, oldest first. Each goes on once it has waited the delay that holds now. */
export class DelayLine {
  readonly totals = { passed: 0, delayed: 0, waitedMs: 0, refused: 0 };
  readonly waiters = new Set<Waiter>();

  /** Lets go of those who are due, and gives the time until the next is. */
  release(now: number, delayMs: number): number {
    for (const waiter of this.waiters) {
      const waitedMs = now - waiter.since;
      if (waitedMs < delayMs) return delayMs - waitedMs;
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
