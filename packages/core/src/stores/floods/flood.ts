import type { Charge, StoreDecision } from "../../algorithms/charge.js";
import { areSameSizes } from "../same-sizes.js";

/** So many refusals within `FLOOD_MS` are a flood. */
const FLOOD_REFUSALS = 10;
/** Also the longest that a refusal is repeated, and so that a change made by another process goes unseen. */
export const FLOOD_MS = 1000;
const MOST_KEPT = 16;

/** The store's refusal of a charge. Times are on this process's clock. */
export interface KeptRefusal {
  readonly charge: Charge;
  readonly decision: StoreDecision;
  readonly askedAt: number;
  readonly heardAt: number;
  /** For how long after the asking the store would answer alike, and change nothing by it. */
  readonly holdsMs: number;
  /** The count of this process's changes to the tenant when the store was asked. */
  readonly changes: number;
}

/** The wait depends on the amounts and on the tenant's plan, and a fine on the mode, so all must be the same. */
function isSameCharge(a: Charge, b: Charge): boolean {
  const isSameLoad = a.mode === b.mode && a.amount === b.amount && a.ahead === b.ahead;
  return isSameLoad && a.skipped === b.skipped && a.wantsUsed === b.wantsUsed && areSameSizes(a, b);
}

/** One tenant's recent refusals: whether they are a flood, and those that can be repeated. */
export class Flood {
  #count = 0;
  #countedFrom = -Infinity;
  #lastsUntil = -Infinity;
  #kept: KeptRefusal[] = [];

  isOn(now: number): boolean {
    return now < this.#lastsUntil;
  }

  /** Whether forgetting the tenant would change nothing. */
  isOver(now: number): boolean {
    return !this.isOn(now) && Math.abs(now - this.#countedFrom) >= FLOOD_MS;
  }

  countRefusal(now: number): void {
    if (Math.abs(now - this.#countedFrom) >= FLOOD_MS) {
      this.#countedFrom = now;
      this.#count = 0;
    }
    // It lasts through the next period of counting, so a steady flood has no gaps.
    if (++this.#count === FLOOD_REFUSALS) this.#lastsUntil = now + 2 * FLOOD_MS;
  }

  keep(refusal: KeptRefusal): void {
    const others = this.#kept.filter(({ charge }) => !isSameCharge(charge, refusal.charge));
    this.#kept = [refusal, ...others].slice(0, MOST_KEPT);
  }

  /** Whether the store's last refusal was of the same charge, by the same limits, and has yet to run out. */
  isEarlyRetry(charge: Charge, { violated, at }: StoreDecision): boolean {
    const [last] = this.#kept;
    if (last === undefined || !isSameCharge(last.charge, charge)) return false;
    return last.decision.violated === violated && at < last.decision.at + last.decision.retryInMs;
  }

  forget(): void {
    this.#kept = [];
  }

  /**
   * A refusal's life counts from the asking, so that it never ends late. Its waits count from
   * the answer, so that a client that waits as told is never early.
   */
  repeat(charge: Charge, now: number, changes: number): StoreDecision | undefined {
    const kept = this.#kept.find((refusal) => isSameCharge(refusal.charge, charge));
    if (!this.isOn(now) || kept?.changes !== changes || now < kept.heardAt) return undefined;
    const { decision } = kept;
    if (now - kept.askedAt >= Math.min(FLOOD_MS, kept.holdsMs)) return undefined;
    this.countRefusal(now);
    const elapsed = Math.floor(now - kept.heardAt);
    return {
      ...decision,
      at: decision.at + elapsed,
      blockedMs: decision.blockedMs && Math.max(1, decision.blockedMs - elapsed),
      retryInMs: decision.retryInMs - elapsed,
      resetInMs: Math.max(0, decision.resetInMs - elapsed),
    };
  }
}
