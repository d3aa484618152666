import { toLoad } from "../algorithms/amounts.js";
import { isBucket } from "../algorithms/sizes.js";
import type { Emitter } from "../shared/emitter.js";
import type { Subject } from "./decision.js";
import type { LimiterEvents } from "./types.js";

const DEFAULT_SHARE = 0.1;

/** Tells of a bucket's balance once each time that it falls to its mark. */
export class LowBalanceWatch {
  readonly #events: Emitter<LimiterEvents>;
  /** For each tenant, one bit for each rule that was low at its last decision. */
  readonly #low = new Map<string, number>();

  constructor(events: Emitter<LimiterEvents>) {
    this.#events = events;
  }

  /** `used` is each rule's amount after a decision that charged `charged`. */
  observe({ tenant, key, terms }: Subject, used: readonly number[], charged: number, most: number): void {
    const wasLow = this.#low.get(key) ?? 0;
    const fallen: LimiterEvents["lowBalance"][] = [];
    let low = wasLow & terms.skipped;
    for (const [index, rule] of terms.rules.entries()) {
      const maximum = terms.maxima[index];
      const balance = maximum - used[index];
      const mark = rule.lowBalance ?? maximum * DEFAULT_SHARE;
      if (!isBucket(rule) || terms.skipped & (1 << index) || maximum === Infinity || balance > mark) continue;
      low |= 1 << index;
      const isNews = (wasLow & (1 << index)) === 0 || balance + charged > mark;
      if (isNews) fallen.push({ tenant, limit: rule.name, balance: toLoad(balance) });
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
