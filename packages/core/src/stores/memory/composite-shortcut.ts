import type { LimitShortcut, LimitTable } from "../../algorithms/algorithm.js";
import { LARGEST_USED } from "../../algorithms/amounts.js";
import type { DecisionClass, LimitSizes } from "../../algorithms/charge.js";
import type { LimitPenalties } from "../../algorithms/limit.js";
import { algorithmOf } from "../../algorithms/lookup.js";
import { mayFine } from "../../algorithms/penalties.js";
import type { SegmentTable } from "../../algorithms/segment-table.js";
import { type EvictionOrder, lastingTier } from "./eviction-order.js";
import type { LastMaxima } from "./last-maxima.js";
import type { TenantSlots } from "./tenant-slots.js";

interface Part {
  readonly table: LimitTable;
  readonly shortcut: LimitShortcut;
  readonly lastMaxima: LastMaxima;
  readonly isLasting: boolean;
  /** Only a limit whose shortcut is a `SegmentTable` has them. */
  readonly penalties: LimitPenalties | undefined;
  /** Of the slot being decided on, before the charge. */
  used: number;
}

/** `OpenMemoryStore.trySubmit` for several limits or penalties. */
export class CompositeShortcut {
  readonly #parts: readonly Part[];
  readonly #tenants: TenantSlots;
  readonly #order: EvictionOrder;
  // What `#decide` last found.
  #tightest = 0;
  #violated = 0;
  #retryInMs = 0;
  #resetInMs = 0;
  #used = 0;

  /** Gives none unless every table has a `shortcut`. */
  static open(...given: ConstructorParameters<typeof CompositeShortcut>): CompositeShortcut | undefined {
    return given[0].every((table) => table.shortcut) ? new CompositeShortcut(...given) : undefined;
  }

  constructor(
    tables: readonly LimitTable[],
    lastMaxima: readonly LastMaxima[],
    tenants: TenantSlots,
    order: EvictionOrder,
  ) {
    this.#parts = tables.map((table, index) => ({
      table,
      shortcut: table.shortcut as LimitShortcut,
      lastMaxima: lastMaxima[index],
      isLasting: algorithmOf(table.limit).isLasting === true,
      penalties: table.limit.penalties,
      used: 0,
    }));
    this.#tenants = tenants;
    this.#order = order;
  }

  /** Apart from `#decide`, whose loops would leave the engine no room to inline the result's constructor. */
  submit<Sizes extends LimitSizes, Result>(
    key: string,
    amount: number,
    sizes: Sizes,
    now: number,
    Result: DecisionClass<Sizes, Result>,
  ): Result | undefined {
    const slot = this.#tenants.find(key);
    if (!this.#decide(slot, amount, sizes, now)) return undefined;
    return new Result(
      sizes,
      key,
      amount,
      this.#violated === 0 ? "accepted" : "over-limit",
      this.#retryInMs,
      this.#tightest,
      Math.max(0, sizes.maxima[this.#tightest] - this.#used),
      this.#resetInMs,
      this.#used,
      this.#violated,
      now,
      this.#tenants.generations[slot],
    );
  }

  /**
   * Does what `decide` would, or else changes nothing and returns false. A refusal's retry times are remembered,
   * which does no harm if the charge is then decided again, since no limit `mayFine`.
   */
  #decide(slot: number, amount: number, sizes: LimitSizes, now: number): boolean {
    const parts = this.#parts;
    const { maxima } = sizes;
    let violated = 0;
    let isCurrent = true;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const maximum = maxima[index];
      const used = part.shortcut.usedIfFresh(slot, now, sizes, index);
      // NaN, from a slot with load to expire, ends here too.
      if (!(used + amount <= LARGEST_USED && amount <= maximum) || part.lastMaxima.get(slot) !== maximum)
        return false;
      part.used = used;
      if (used + amount <= maximum) isCurrent &&= part.shortcut.isCurrent(slot, now);
      else if (part.penalties && mayFine(part.shortcut as SegmentTable, slot, maximum, part.penalties, now))
        return false;
      else violated |= 1 << index;
    }
    if (violated === 0 && !isCurrent) return false;

    const charged = violated === 0 ? amount : 0;
    let tightest = 0;
    let least = Infinity;
    let fullest = 0;
    let lasting = 0;
    let isAtLimit = false;
    for (let index = 0; index < parts.length; index++) {
      const maximum = maxima[index];
      const used = parts[index].used + charged;
      if (parts[index].isLasting && used > lasting) lasting = used;
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount > maximum && used * 2 > maximum) isAtLimit = true;
      if (maximum - used < least) {
        least = maximum - used;
        tightest = index;
      }
    }
    const tier = lasting > 0 ? lastingTier(lasting) : this.#order.tierFor(slot, fullest, isAtLimit);
    if (tier !== this.#order.tiers[slot]) return false;

    if (violated === 0) {
      for (let index = 0; index < parts.length; index++) parts[index].shortcut.addToNewest(slot, amount);
      this.#retryInMs = 0;
      this.#resetInMs = parts[tightest].shortcut.timeOfFirstExpiry(slot, maxima[tightest]) - now;
    } else tightest = this.#refuse(slot, amount, maxima, violated, now);
    this.#tightest = tightest;
    this.#violated = violated;
    this.#used = parts[tightest].used + charged;
    return true;
  }

  /** Works out the times, and returns the index of the limit with the longest wait. */
  #refuse(slot: number, amount: number, maxima: readonly number[], violated: number, now: number): number {
    const parts = this.#parts;
    let tightest = 0;
    let latest = -Infinity;
    for (let index = 0; index < parts.length; index++) {
      if ((violated & (1 << index)) === 0) continue;
      const retryAt = parts[index].shortcut.timeOfLevel(slot, maxima[index] - amount, now);
      parts[index].table.rememberRetry?.(slot, retryAt);
      if (retryAt > latest) {
        latest = retryAt;
        tightest = index;
      }
    }
    this.#retryInMs = latest - now;
    this.#resetInMs =
      Math.min(parts[tightest].table.timeOfReset(slot, 0, maxima[tightest], now), latest) - now;
    return tightest;
  }
}
