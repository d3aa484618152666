import { LARGEST_USED } from "../../algorithms/amounts.js";
import type { LimitState } from "../../algorithms/limit-state.js";
import { ceilingOfFines, type PenaltyRecord } from "../../algorithms/penalties.js";
import type { SlidingWindow } from "../../algorithms/sliding-window.js";
import { LimiterDecision, NOT_CHARGED, type Terms } from "../../limiter/decision.js";
import type { EvictionOrder } from "./eviction-order.js";
import type { TenantSlots } from "./tenant-slots.js";

/**
 * Decides for a busy tenant, whose request changes no more than a sum: no segment begins or expires, nobody is
 * fined, and its rank for eviction stays. That is most requests under load, and nearly all under attack. It
 * gives what `decide` would, in few enough steps for the engine to compile as one piece, and declines the rest.
 */
export interface Shortcut {
  /** Submits an amount above 0. Without a decision it has changed nothing. */
  submit(terms: Terms, key: string, amount: number, now: number): LimiterDecision | undefined;
}

/** Only sliding windows with fixed maxima have one. */
export function shortcutFor(
  states: readonly LimitState[],
  tenants: TenantSlots,
  order: EvictionOrder,
): Shortcut | undefined {
  const isSuited = ({ rule }: LimitState): boolean =>
    rule.algorithm === "sliding-window" && typeof rule.maximum === "number" && rule.maximum <= LARGEST_USED;
  if (!states.every(isSuited)) return undefined;
  const limits = states.map(limitOf);
  const isPlain = states.length === 1 && states[0].record === undefined;
  return isPlain
    ? new PlainShortcut(limits[0], tenants, order)
    : new CompositeShortcut(limits, tenants, order);
}

interface Limit {
  readonly name: string;
  readonly window: SlidingWindow;
  readonly maximum: number;
  readonly record: PenaltyRecord | undefined;
  /** A refusal is fined only while less than this is used. */
  readonly ceiling: number;
}

function limitOf({ counter, record, rule }: LimitState): Limit {
  const maximum = rule.maximum as number;
  const ceiling = rule.penalties ? ceilingOfFines(maximum, rule.penalties) : 0;
  return { name: rule.name, window: counter as SlidingWindow, maximum, record, ceiling };
}

/** For one limit without penalties. */
export class PlainShortcut implements Shortcut {
  readonly #limit: Limit;
  readonly #tenants: TenantSlots;
  readonly #order: EvictionOrder;

  constructor(limit: Limit, tenants: TenantSlots, order: EvictionOrder) {
    this.#limit = limit;
    this.#tenants = tenants;
    this.#order = order;
  }

  submit(terms: Terms, key: string, amount: number, now: number): LimiterDecision | undefined {
    const { name, window, maximum } = this.#limit;
    const slot = this.#tenants.find(key);
    const before = window.usedIfFresh(slot, now);
    const fits = before + amount <= maximum;
    const used = fits ? before + amount : before;
    // NaN, from a slot with load to expire, ends here too.
    if (!(used <= maximum && amount <= maximum)) return undefined;
    if (!this.#order.isPlaced(slot, used / maximum, used + amount > maximum && used * 2 > maximum))
      return undefined;
    if (fits && !window.isCurrent(slot, now)) return undefined;
    if (fits) window.table.addToNewest(slot, amount);
    const generation = fits ? this.#tenants.generationOf(slot) : NOT_CHARGED;
    const resetInMs = window.timeOfFirstExpiry(slot) - now;
    const decision = new LimiterDecision(
      terms,
      key,
      amount,
      now,
      generation,
      name,
      maximum - used,
      resetInMs,
    );
    return fits
      ? decision
      : LimiterDecision.overLimit(decision, 1, window.timeOfLevel(slot, maximum - amount, now) - now);
  }
}

/** For several limits or penalties. */
export class CompositeShortcut implements Shortcut {
  readonly #limits: readonly Limit[];
  readonly #tenants: TenantSlots;
  readonly #order: EvictionOrder;

  constructor(limits: readonly Limit[], tenants: TenantSlots, order: EvictionOrder) {
    this.#limits = limits;
    this.#tenants = tenants;
    this.#order = order;
  }

  submit(terms: Terms, key: string, amount: number, now: number): LimiterDecision | undefined {
    const limits = this.#limits;
    const slot = this.#tenants.find(key);
    let tightest = limits[0];
    let least = Infinity;
    let fullest = 0;
    for (let rule = 0; rule < limits.length; rule++) {
      const { window, maximum } = limits[rule];
      const room = maximum - window.usedIfFresh(slot, now) - amount;
      // Without room for one more the tenant's rank may change. NaN, from a slot with load to expire, fails too.
      if (!(room >= amount && window.isCurrent(slot, now)))
        return this.#refuse(terms, key, slot, amount, now);
      const share = (maximum - room) / maximum;
      if (share > fullest) fullest = share;
      if (room < least) {
        least = room;
        tightest = limits[rule];
      }
    }
    if (!this.#order.isPlaced(slot, fullest, false)) return undefined;
    for (let rule = 0; rule < limits.length; rule++) limits[rule].window.table.addToNewest(slot, amount);
    const resetInMs = tightest.window.timeOfFirstExpiry(slot) - now;
    const generation = this.#tenants.generationOf(slot);
    return new LimiterDecision(terms, key, amount, now, generation, tightest.name, least, resetInMs);
  }

  #refuse(terms: Terms, key: string, slot: number, amount: number, now: number): LimiterDecision | undefined {
    const limits = this.#limits;
    const violated = this.#violatedWithoutFine(slot, amount, now);
    if (violated === 0) return undefined;
    let tightest = limits[0];
    let latest = -Infinity;
    for (let rule = 0; rule < limits.length; rule++) {
      if ((violated & (1 << rule)) === 0) continue;
      const { window, maximum, record } = limits[rule];
      const retryAt = window.timeOfLevel(slot, maximum - amount, now);
      record?.rememberRetry(slot, retryAt);
      if (retryAt > latest) {
        latest = retryAt;
        tightest = limits[rule];
      }
    }
    const { name, window, maximum } = tightest;
    const room = Math.max(0, maximum - window.used(slot));
    const resetInMs = Math.min(window.timeOfReset(slot, 0, maximum, now), latest) - now;
    const decision = new LimiterDecision(terms, key, amount, now, NOT_CHARGED, name, room, resetInMs);
    return LimiterDecision.overLimit(decision, violated, latest - now);
  }

  /** A bit for each limit that has no room, or 0 unless this is a refusal that leaves usage and rank as they are. */
  #violatedWithoutFine(slot: number, amount: number, now: number): number {
    const limits = this.#limits;
    let violated = 0;
    let fullest = 0;
    let isAtLimit = false;
    for (let rule = 0; rule < limits.length; rule++) {
      const { window, maximum, ceiling } = limits[rule];
      const used = window.usedIfFresh(slot, now);
      if (Number.isNaN(used) || amount > maximum) return 0;
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount <= maximum) continue;
      if (used < ceiling) return 0;
      violated |= 1 << rule;
      if (used * 2 > maximum) isAtLimit = true;
    }
    return this.#order.isPlaced(slot, fullest, isAtLimit) ? violated : 0;
  }
}
