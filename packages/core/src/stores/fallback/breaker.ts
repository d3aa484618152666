const FAILURES_TO_OPEN = 5;
export const TRIAL_EVERY_MS = 1000;

/** Keeps calls away from a store that fails. It has no timer: a call that comes by serves as the trial. */
export class Breaker {
  #failures = 0;
  #openedAt = 0;
  #triedAt = 0;

  /** Whether the last call failed. */
  get isFailing(): boolean {
    return this.#failures > 0;
  }

  get isOpen(): boolean {
    return this.#failures >= FAILURES_TO_OPEN;
  }

  /** Trials go by time alone, so one that never ends cannot hold the breaker open. */
  admits(): boolean {
    if (!this.isOpen) return true;
    const now = performance.now();
    if (now - this.#triedAt < TRIAL_EVERY_MS) return false;
    this.#triedAt = now;
    return true;
  }

  /** Says whether this failure opened the breaker. */
  fail(): boolean {
    if (++this.#failures !== FAILURES_TO_OPEN) return false;
    this.#openedAt = this.#triedAt = performance.now();
    return true;
  }

  /** If this success closed the breaker, says how long it was open. */
  succeed(): number | undefined {
    const wasOpen = this.isOpen;
    this.#failures = 0;
    return wasOpen ? Math.round(performance.now() - this.#openedAt) : undefined;
  }
}
