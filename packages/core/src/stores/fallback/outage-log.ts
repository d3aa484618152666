import type { Warnings } from "../../shared/warnings.js";
import type { Breaker } from "./breaker.js";

const PERIOD_MS = 600_000;
const MOST_OUTAGES_IN_PERIOD = 5;

/**
 * Logs a store's failures at a bounded rate: the first one in a period, and after that only runs of failures
 * that open a breaker, once each, with their ends.
 */
export class OutageLog {
  readonly #warnings: Warnings;
  readonly #subject: string;
  /** The breakers whose present run of failures has been logged. */
  readonly #logged = new Set<Breaker>();
  #periodEnd = -Infinity;
  #count = 0;

  /** `subject` starts each message. */
  constructor(warnings: Warnings, subject: string) {
    this.#warnings = warnings;
    this.#subject = subject;
  }

  failed(breaker: Breaker, error: unknown): void {
    if (this.#logged.has(breaker)) return;
    const now = performance.now();
    if (now >= this.#periodEnd) {
      this.#periodEnd = now + PERIOD_MS;
      this.#count = 0;
    } else if (!breaker.isOpen || this.#count > MOST_OUTAGES_IN_PERIOD) return;
    this.#count++;
    this.#logged.add(breaker);
    this.#warnings.say(
      "LOADGATE_STORE_FAILED",
      `${this.#subject} failed, so "onStoreError" applies. Check the store and its "timeout".`,
      error,
    );
  }

  /** `downMs` is given if this success closed the breaker. */
  succeeded(breaker: Breaker, downMs: number | undefined): void {
    if (this.#logged.delete(breaker) && downMs !== undefined)
      this.#warnings.say("LOADGATE_STORE_RECOVERED", `${this.#subject} is back after ${downMs} ms.`);
  }
}
