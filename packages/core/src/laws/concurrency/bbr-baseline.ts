import type { Latency, Reading } from "./bbr-window.js";

/** From one half window to the next, the lowest latency and the work in flight may move this much by chance. */
const DRIFT_RATIO = 1.2;
/** So many slow jobs in a row are no longer the tail of an uneven service. */
const LONGEST_TAIL = 10;

/**
 * The latency without a queue. The lowest of a window will not do by itself: a queue that stands for a whole
 * window is in every sample. So an earlier figure is kept until something other than a queue explains the rise.
 */
export class BbrBaseline {
  readonly #keepEveryMs: number;
  #kept: Latency | undefined;
  #keepAt: number | undefined;
  #slowInARow = 0;

  constructor(windowMs: number) {
    this.#keepEveryMs = windowMs / 2;
  }

  /** Takes a latency that is known to include no queue. */
  set(latency: Latency): void {
    this.#kept = latency;
  }

  observe(latencyMs: number): void {
    const isSlow = this.#kept !== undefined && latencyMs > DRIFT_RATIO * this.#kept.ms;
    this.#slowInARow = isSlow ? this.#slowInARow + 1 : 0;
  }

  clear(): void {
    this.#kept = undefined;
    this.#keepAt = undefined;
  }

  /** The baseline in milliseconds, given what the window holds. */
  follow(now: number, reading: Reading, isEngaged: boolean): number {
    const lowest = { ms: reading.minRt, inFlight: reading.inFlightAtMinRt };
    // Not at once: early in a window only the quickest work has finished.
    this.#keepAt ??= now + this.#keepEveryMs;
    const kept = this.#kept;
    if (kept && lowest.ms > kept.ms) {
      // A queue raises latency and the work in flight together, and delays all work alike.
      const hasRisen = lowest.ms > DRIFT_RATIO * kept.ms && lowest.inFlight > DRIFT_RATIO * kept.inFlight;
      const isTail = reading.isUneven && this.#slowInARow < LONGEST_TAIL;
      // Under the cap, only a probe can rule one out.
      if (isEngaged || (hasRisen && !isTail)) return kept.ms;
    }
    if (now >= this.#keepAt && lowest.ms > 0) {
      this.#kept = lowest;
      this.#keepAt = now + this.#keepEveryMs;
    }
    return lowest.ms;
  }
}
