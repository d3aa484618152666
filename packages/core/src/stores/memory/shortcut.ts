// Decides for a busy tenant whose request changes no more than a sum: no segment begins or expires, nobody is
// fined, and its rank for eviction stays. That is most requests under load, and nearly all under attack. The
// methods give what `decide` would, in few enough steps for the engine to compile as one piece. In any other
// case they change nothing and return false.
import type { LimitShortcut, LimitTable } from "../../algorithms/algorithm.js";
import { LARGEST_USED } from "../../algorithms/amounts.js";
import type { StoreDecision } from "../../algorithms/charge.js";
import { refuse } from "../../algorithms/decide.js";
import type { EvictionOrder } from "./eviction-order.js";

export class Shortcut {
  /** One limit without penalties, the usual case, is a fifth faster without the loops. */
  readonly isPlain: boolean;
  readonly #tables: readonly LimitTable[];
  readonly #shortcuts: readonly LimitShortcut[];
  readonly #order: EvictionOrder;

  /** Only for tables that all have a shortcut. */
  constructor(tables: readonly LimitTable[], order: EvictionOrder) {
    this.#tables = tables;
    this.#shortcuts = tables.flatMap((table) => table.shortcut ?? []);
    this.#order = order;
    this.isPlain = tables.length === 1 && tables[0].limit.penalties === undefined;
  }

  decidePlain(slot: number, amount: number, maximum: number, now: number, decision: StoreDecision): boolean {
    const shortcut = this.#shortcuts[0];
    let used = shortcut.usedIfCurrent(slot, now) + amount;
    const fits = used <= maximum && used <= LARGEST_USED;
    if (!fits) {
      used = shortcut.usedIfFresh(slot, now);
      if (!(used + amount > maximum && used <= maximum && amount <= maximum)) return false;
    }
    if (!this.#order.isPlaced(slot, used / maximum, used + amount > maximum && used * 2 > maximum))
      return false;
    if (fits) shortcut.addToNewest(slot, amount);
    decision.reason = fits ? "accepted" : "over-limit";
    decision.retryInMs = fits ? 0 : this.#tables[0].timeOfRoom(slot, amount, maximum, now) - now;
    decision.violated = fits ? 0 : 1;
    decision.tightest = 0;
    decision.remaining = maximum - used;
    decision.resetInMs = shortcut.timeOfFirstExpiry(slot) - now;
    return true;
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
      const used = shortcuts[index].usedIfCurrent(slot, now) + amount;
      // NaN fails this too.
      if (!(used <= maximum && used <= LARGEST_USED)) return false;
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount > maximum && used * 2 > maximum) isAtLimit = true;
      if (maximum - used < least) {
        least = maximum - used;
        tightest = index;
      }
    }
    if (!this.#order.isPlaced(slot, fullest, isAtLimit)) return false;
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
    if (violated === 0 || !this.#order.isPlaced(slot, fullest, isAtLimit)) return false;
    decision.violated = violated;
    refuse(this.#tables, slot, amount, 0, maxima, true, decision);
    return true;
  }
}
