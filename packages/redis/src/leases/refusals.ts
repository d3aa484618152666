import type { Outcome } from "@loadgate/core/internal";
import type { LeaseTerms } from "./lease-limits.js";

/** How long a refund, reset or returned slice in another process can go unnoticed. */
const LONGEST_REUSE_MS = 100;
const MOST_AMOUNTS = 16;

interface Refusal {
  readonly outcome: Outcome;
  readonly heardAt: number;
  readonly reusableUntil: number;
}

/** The store's latest refusals of one tenant. Each amount has its own, since the retry time depends on it. */
export class Refusals {
  readonly #byAmount = new Map<number, Refusal>();

  recall(amount: number, now: number): Outcome | undefined {
    const refusal = this.#byAmount.get(amount);
    if (refusal === undefined || now >= refusal.reusableUntil || now < refusal.heardAt) return undefined;
    const { outcome, heardAt } = refusal;
    const elapsed = Math.floor(now - heardAt);
    return {
      ...outcome,
      at: outcome.at + elapsed,
      retryInMs: outcome.retryInMs - elapsed,
      resetInMs: Math.max(0, outcome.resetInMs - elapsed),
    };
  }

  /** The retry time counts from `heardAt`, so that a client that waits as told is never early. */
  remember(amount: number, outcome: Outcome, askedAt: number, heardAt: number, terms: LeaseTerms): void {
    const earlier = this.#byAmount.get(amount);
    if (earlier === undefined && this.#byAmount.size >= MOST_AMOUNTS) this.#byAmount.clear();
    // Where early retries are fined, the store has to see each one, until it shows that the cap is reached.
    const wasEarly = earlier !== undefined && heardAt < earlier.heardAt + earlier.outcome.retryInMs;
    const mayBeFined = outcome.reason === "over-limit" && terms.finesEarlyRetries && !wasEarly;
    const reuseMs =
      outcome.fines !== undefined || mayBeFined
        ? -Infinity
        : Math.min(LONGEST_REUSE_MS, outcome.retryInMs, terms.segmentEnd(outcome.at) - outcome.at);
    this.#byAmount.set(amount, { outcome: { ...outcome }, heardAt, reusableUntil: askedAt + reuseMs });
  }
}
