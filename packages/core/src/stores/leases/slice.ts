import type { StoreDecision } from "../../algorithms/charge.js";
import type { LeaseLimits } from "./lease-limits.js";

/** A renewal starts when a quarter of the slice, or of its duration, is left. */
const RENEWAL_SHARE = 0.25;
/** A store's clock reads whole milliseconds, so it may be this much further on than it says. */
const CLOCK_GRAIN_MS = 1;

/**
 * Budget that the store has charged and this process has yet to spend. It ends with the segment that was
 * charged, so every load counts in the segment that it arrived in, and no window admits too much.
 */
export class Slice {
  balance: number;
  /** The store's answer to the request for this slice. */
  readonly grant: Readonly<StoreDecision>;
  readonly maxima: readonly number[];
  /** On the store's clock. */
  readonly segmentEnd: number;
  /** On the local clock, as are the other times here. */
  readonly expiresAt: number;
  readonly #askedAt: number;
  #renewAt: number;
  #lowWater: number;

  constructor(
    amount: number,
    grant: StoreDecision,
    maxima: readonly number[],
    askedAt: number,
    limits: LeaseLimits,
  ) {
    this.balance = amount;
    this.grant = { ...grant };
    this.maxima = maxima;
    this.segmentEnd = limits.segmentEnd(grant.at);
    // The store decided after it was asked, so counting from the asking errs on the early side.
    this.expiresAt = askedAt + Math.min(limits.durationMs, this.segmentEnd - grant.at - CLOCK_GRAIN_MS);
    this.#askedAt = askedAt;
    this.#renewAt = askedAt + limits.durationMs * (1 - RENEWAL_SHARE);
    this.#lowWater = amount * RENEWAL_SHARE;
  }

  /** Takes over what is left of a slice that was charged to the same segments. */
  absorb(earlier: Slice): void {
    if (earlier.segmentEnd !== this.segmentEnd || earlier.grant.generation !== this.grant.generation) return;
    this.balance += earlier.balance;
    earlier.balance = 0;
  }

  /** True once only, so that a renewal that fails is not tried again on every decision. */
  takeRenewalCue(now: number): boolean {
    if (this.balance > this.#lowWater && now < this.#renewAt) return false;
    this.#lowWater = -1;
    this.#renewAt = Infinity;
    return true;
  }

  /** Describes the acceptance of an amount that leaves `left` in the slice. */
  accept(left: number, now: number): StoreDecision {
    const { grant } = this;
    const elapsed = now > this.#askedAt ? Math.floor(now - this.#askedAt) : 0;
    return {
      reason: "accepted",
      retryInMs: 0,
      tightest: grant.tightest,
      remaining: grant.remaining + left,
      resetInMs: Math.max(1, grant.resetInMs - elapsed),
      inUse: (grant.inUse ?? left) - left,
      sizes: grant.sizes,
      used: grant.used?.map((used) => Math.max(0, used - left)),
      violated: 0,
      fines: undefined,
      at: grant.at + elapsed,
      generation: grant.generation,
    };
  }
}
