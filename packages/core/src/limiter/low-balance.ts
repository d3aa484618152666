import { toLoad } from "../algorithms/amounts.js";
import type { StoreDecision } from "../algorithms/charge.js";
import { algorithmOf } from "../algorithms/lookup.js";
import type { Emitter } from "../shared/emitter.js";
import type { PendingCharge } from "./decision.js";
import type { LimiterEvents } from "./types.js";

/** Tells of a bucket's balance once each time that it falls to its mark. */
export class LowBalanceWatch {
  readonly #events: Emitter<LimiterEvents>;
  /** For each tenant, one bit for each limit that was low at its last decision. */
  readonly #low = new Map<string, number>();

  constructor(events: Emitter<LimiterEvents>) {
    this.#events = events;
  }

  /** Remembers at most `most` tenants. */
  observe(
    { tenant, key, sizes, amount, replaces }: PendingCharge,
    { used, degraded, reason }: StoreDecision,
    most: number,
  ): void {
    // What stands in for a failed store does not know the balance.
    if (used === undefined || degraded) return;
    const charged = reason === "accepted" ? amount + (replaces?.change ?? 0) : 0;
    const wasLow = this.#low.get(key) ?? 0;
    const fallen: LimiterEvents["lowBalance"][] = [];
    let low = wasLow & sizes.skipped;
    for (const [index, limit] of sizes.limits.entries()) {
      const maximum = sizes.maxima[index];
      const balance = maximum - used[index];
      const mark = algorithmOf(limit).refill?.lowBalanceOf(limit, maximum);
      if (mark === undefined || sizes.skipped & (1 << index) || maximum === Infinity || balance > mark)
        continue;
      low |= 1 << index;
      const isNews = (wasLow & (1 << index)) === 0 || balance + charged > mark;
      if (isNews) fallen.push({ tenant, limit: limit.name, balance: toLoad(balance) });
    }
    if (low === 0) this.#low.delete(key);
    else if (low !== wasLow) {
      // Forgetting costs no more than an event that is repeated.
      if (this.#low.size >= most) this.#low.clear();
      this.#low.set(key, low);
    }
    for (const event of fallen) this.#events.emit("lowBalance", event);
  }
}
