import type { LimitShortcut, LimitTable } from "../../algorithms/algorithm.js";
import { LARGEST_USED } from "../../algorithms/amounts.js";
import type { StoreDecision } from "../../algorithms/charge.js";
import { refuse } from "../../algorithms/decide.js";
import type { EvictionOrder } from "./eviction-order.js";

/**
 * `OpenMemoryStore.trySubmit` for several limits or penalties. Each method fills in what `decide` would, or else
 * changes nothing and returns false.
 */
export class CompositeShortcut {
  readonly #tables: readonly LimitTable[];
  readonly #shortcuts: readonly LimitShortcut[];
  readonly #order: EvictionOrder;

  /** Only for tables that all have a shortcut. */
  constructor(tables: readonly LimitTable[], order: EvictionOrder) {
    this.#tables = tables;
    this.#shortcuts = tables.flatMap((table) => table.shortcut ?? []);
    this.#order = order;
  }

  accept(
    slot: number,
    amount: number,
    maxima: readonly number[],
    now: number,
    decision: StoreDecision,
  ): boolean {
    const shortcuts = this.#shortcuts;
    let tightest = 0;
    let least = Infinity;
    let fullest = 0;
    let isAtLimit = false;
    for (let index = 0; index < shortcuts.length; index++) {
      const maximum = maxima[index];
      const used = shortcuts[index].usedIfFresh(slot, now) + amount;
      // NaN fails this too.
      if (!(used <= maximum && used <= LARGEST_USED && shortcuts[index].isCurrent(slot, now))) return false;
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount > maximum && used * 2 > maximum) isAtLimit = true;
      if (maximum - used < least) {
        least = maximum - used;
        tightest = index;
      }
    }
    if (this.#order.tierFor(slot, fullest, isAtLimit) !== this.#order.tiers[slot]) return false;
    for (let index = 0; index < shortcuts.length; index++) shortcuts[index].addToNewest(slot, amount);
    decision.reason = "accepted";
    decision.retryInMs = decision.violated = 0;
    decision.tightest = tightest;
    decision.remaining = least;
    decision.resetInMs = shortcuts[tightest].timeOfFirstExpiry(slot) - now;
    return true;
  }

  refuse(
    slot: number,
    amount: number,
    maxima: readonly number[],
    now: number,
    decision: StoreDecision,
  ): boolean {
    const shortcuts = this.#shortcuts;
    let violated = 0;
    let fullest = 0;
    let isAtLimit = false;
    for (let index = 0; index < shortcuts.length; index++) {
      const maximum = maxima[index];
      const used = shortcuts[index].usedIfFresh(slot, now);
      if (!(used > 0 && amount <= maximum)) return false;
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount <= maximum) continue;
      if (this.#tables[index].mayFine?.(used, maximum)) return false;
      violated |= 1 << index;
      if (used * 2 > maximum) isAtLimit = true;
    }
    if (violated === 0 || this.#order.tierFor(slot, fullest, isAtLimit) !== this.#order.tiers[slot])
      return false;
    decision.violated = violated;
    refuse(this.#tables, slot, amount, 0, maxima, true, decision);
    return true;
  }
}
