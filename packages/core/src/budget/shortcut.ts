import { LARGEST_USED } from "./amounts.js";
import type { EvictionOrder } from "./eviction-order.js";
import type { Meter } from "./meter.js";
import type { SlidingWindow } from "./sliding-window.js";
import type { Outcome } from "./store.js";

interface Limit {
  readonly window: SlidingWindow;
  readonly maximum: number;
}

/**
 * Decides for a busy tenant, whose request changes no more than a sum: no segment begins or expires, nobody is
 * fined, and its rank for eviction stays. That is most requests under load, and nearly all under attack. It
 * gives what `decide` would, in few enough steps for the engine to compile as one piece, and declines the rest.
 */
export class Shortcut {
  readonly #limits: readonly Limit[];
  readonly #order: EvictionOrder;
  readonly #mayRefuse: boolean;

  /** Only sliding windows with fixed maxima have one. */
  static of(meters: readonly Meter[], order: EvictionOrder): Shortcut | undefined {
    const isSuited = ({ rule }: Meter): boolean =>
      rule.algorithm === "sliding-window" && typeof rule.maximum === "number" && rule.maximum <= LARGEST_USED;
    return meters.every(isSuited) ? new Shortcut(meters, order) : undefined;
  }

  private constructor(meters: readonly Meter[], order: EvictionOrder) {
    this.#limits = meters.map(({ counter, rule }) => ({ window: counter, maximum: rule.maximum }) as Limit);
    this.#order = order;
    this.#mayRefuse = meters.length === 1 && meters[0].record === undefined;
  }

  /** Submits an amount above 0 at the time `outcome.at`. False means that it has changed nothing. */
  submit(slot: number, amount: number, outcome: Outcome): boolean {
    const limits = this.#limits;
    const now = outcome.at;
    let tightest = 0;
    let least = Infinity;
    let fullest = 0;
    for (let rule = 0; rule < limits.length; rule++) {
      const { window, maximum } = limits[rule];
      const room = maximum - window.usedIfCurrent(slot, now) - amount;
      // Without room for one more the tenant's rank may change. NaN, from a slot that is not current, ends here too.
      if (!(room >= amount)) return this.#mayRefuse && this.#refuse(slot, amount, outcome);
      const share = (maximum - room) / maximum;
      if (share > fullest) fullest = share;
      if (room < least) {
        least = room;
        tightest = rule;
      }
    }
    if (!this.#order.isPlaced(slot, fullest, false)) return false;
    for (let rule = 0; rule < limits.length; rule++) limits[rule].window.table.addToNewest(slot, amount);
    outcome.reason = "accepted";
    outcome.retryInMs = 0;
    outcome.violated = 0;
    outcome.tightest = tightest;
    outcome.remaining = least;
    outcome.resetInMs = limits[tightest].window.timeOfFirstExpiry(slot) - now;
    return true;
  }

  #refuse(slot: number, amount: number, outcome: Outcome): boolean {
    const { window, maximum } = this.#limits[0];
    const now = outcome.at;
    const used = window.measure(slot, now);
    if (used + amount <= maximum || used > maximum || amount > maximum) return false;
    if (!this.#order.isPlaced(slot, used / maximum, used * 2 > maximum)) return false;
    outcome.reason = "over-limit";
    outcome.retryInMs = window.timeOfLevel(slot, maximum - amount, now) - now;
    outcome.violated = 1;
    outcome.tightest = 0;
    outcome.remaining = maximum - used;
    outcome.resetInMs = window.timeOfFirstExpiry(slot) - now;
    return true;
  }
}
