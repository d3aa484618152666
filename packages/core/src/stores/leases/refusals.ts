import type { StoreDecision } from "../../algorithms/charge.js";
import type { LeaseLimits } from "./lease-limits.js";

/** How long a refund, reset or returned slice in another process can go unnoticed. */
const LONGEST_REUSE_MS = 100;
const MOST_AMOUNTS = 16;

interface Refusal {
  readonly decision: StoreDecision;
  readonly heardAt: number;
  readonly reusableUntil: number;
}

/** The store's latest refusals of one tenant. Each amount has its own, since the retry time depends on it. */
export class Refusals {
  readonly #byAmount = new Map<number, Refusal>();

  recall(amount: number, now: number): StoreDecision | undefined {
    const refusal = this.#byAmount.get(amount);
    if (refusal === undefined || now >= refusal.reusableUntil || now < refusal.heardAt) return undefined;
    const { decision, heardAt } = refusal;
    const elapsed = Math.floor(now - heardAt);
    return {
      ...decision,
      at: decision.at + elapsed,
      blockedMs: decision.blockedMs && Math.max(1, decision.blockedMs - elapsed),
      isLockedOut: undefined,
      retryInMs: decision.retryInMs - elapsed,
      resetInMs: Math.max(0, decision.resetInMs - elapsed),
    };
  }

  /** The retry time counts from `heardAt`, so that a client that waits as told is never early. */
  remember(
    amount: number,
    decision: StoreDecision,
    askedAt: number,
    heardAt: number,
    limits: LeaseLimits,
  ): void {
    const earlier = this.#byAmount.get(amount);
    if (earlier === undefined && this.#byAmount.size >= MOST_AMOUNTS) this.#byAmount.clear();
    // Where early retries are fined, the store has to see each one, until it shows that the cap is reached.
    const wasEarly = earlier !== undefined && heardAt < earlier.heardAt + earlier.decision.retryInMs;
    const mayBeFined = decision.reason === "over-limit" && limits.finesEarlyRetries && !wasEarly;
    const reuseMs =
      decision.fines !== undefined || mayBeFined
        ? -Infinity
        : Math.min(LONGEST_REUSE_MS, decision.retryInMs, limits.segmentEnd(decision.at) - decision.at);
    this.#byAmount.set(amount, { decision: { ...decision }, heardAt, reusableUntil: askedAt + reuseMs });
  }
}
