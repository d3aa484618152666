const MEMORY_MS = 300;
const BEST_RATE_MEMORY_MS = 10_000;
/** The loop needs some idle time to accept connections. It gets more, the longer they have been waiting. */
const HIGHEST_UTILIZATION = 0.995;
const LOWEST_UTILIZATION = 0.6;
const HARMLESS_LAG_MS = 45;
const UTILIZATION_PER_LAG_MS = 0.002;
/** Starts that a late timer may make up for. */
const BURST_MS = 5;
const LOWEST_RATE = 0.01;

/**
 * Spaces starts evenly, at a rate that the CPU can just finish. A handler that waits for I/O costs its
 * CPU time long after its start, so starting is no brake on it: work that starts together ends together,
 * and the loop swings between idle and blocked.
 */
export class StartRate {
  #endings = 0;
  #fadingEndings = 0;
  #fadingBusyMs = 0;
  #fadingMs = 0;
  #bestRate = 0;
  /** Starts per millisecond. */
  #rate = LOWEST_RATE;
  #rateAtFullCpu = 0;
  #tokens = 1;
  #filledAt = 0;

  noteEnd(): void {
    this.#endings++;
  }

  measure(elapsedMs: number, utilization: number): void {
    const kept = Math.exp(-elapsedMs / MEMORY_MS);
    this.#fadingEndings = this.#fadingEndings * kept + this.#endings;
    this.#fadingBusyMs = this.#fadingBusyMs * kept + elapsedMs * utilization;
    this.#fadingMs = this.#fadingMs * kept + elapsedMs;
    this.#endings = 0;
    this.#bestRate = Math.max(
      this.#fadingEndings / this.#fadingMs,
      this.#bestRate * Math.exp(-elapsedMs / BEST_RATE_MEMORY_MS),
    );
    this.#rateAtFullCpu = (this.#fadingEndings + 0.5) / Math.max(1, this.#fadingBusyMs);
  }

  /** How many may start now, when new connections have been waiting for `lagMs`. */
  allowance(now: number, lagMs: number): number {
    const eased = HIGHEST_UTILIZATION - Math.max(0, lagMs - HARMLESS_LAG_MS) * UTILIZATION_PER_LAG_MS;
    // When refusals alone fill the loop, slowing down frees nothing, so the rate has a floor.
    this.#rate = Math.max(
      LOWEST_RATE,
      this.#bestRate / 2,
      this.#rateAtFullCpu * Math.max(LOWEST_UTILIZATION, eased),
    );
    if (now > this.#filledAt) {
      this.#tokens = Math.min(2 + this.#rate * BURST_MS, this.#tokens + (now - this.#filledAt) * this.#rate);
      this.#filledAt = now;
    }
    return Math.floor(this.#tokens);
  }

  noteStart(): void {
    this.#tokens = Math.max(0, this.#tokens - 1);
  }

  get msToNextStart(): number {
    return (1 - this.#tokens) / this.#rate;
  }
}
