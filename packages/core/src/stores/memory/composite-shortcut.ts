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
}

/** `OpenMemoryStore.trySubmit` for several limits or penalties. */
export class CompositeShortcut {
  readonly #parts: readonly Part[];
  readonly #tenants: TenantSlots;
  readonly #order: EvictionOrder;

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
    }));
    this.#tenants = tenants;
    this.#order = order;
  }

  submit<Sizes extends LimitSizes, Result>(
    key: string,
    amount: number,
    sizes: Sizes,
    now: number,
    Result: DecisionClass<Sizes, Result>,
    slot: number,
  ): Result | undefined {
    const parts = this.#parts;
    const { maxima } = sizes;
    let violated = 0;
    let tightest = 0;
    let least = Infinity;
    // The rank if the amount is refused, and if it is charged.
    let shareBefore = 0;
    let shareAfter = 0;
    let wasAtLimit = false;
    let isAtLimit = false;
    let lasting = 0;
    let isCurrent = true;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const maximum = maxima[index];
      const before = part.shortcut.usedIfFresh(slot, now, sizes, index);
      const after = before + amount;
      // NaN, from a slot with load to expire, ends here too.
      if (!(after <= LARGEST_USED && amount <= maximum) || part.lastMaxima.get(slot) !== maximum)
        return undefined;
      if (part.isLasting && before > lasting) lasting = before;
      if (before / maximum > shareBefore) shareBefore = before / maximum;
      if (after > maximum) {
        if (part.penalties && mayFine(part.shortcut as SegmentTable, slot, maximum, part.penalties))
          return undefined;
        violated |= 1 << index;
        if (before * 2 > maximum) wasAtLimit = true;
      } else if (violated === 0) {
        if (!part.shortcut.isCurrent(slot, now)) isCurrent = false;
        if (after / maximum > shareAfter) shareAfter = after / maximum;
        if (after + amount > maximum && after * 2 > maximum) isAtLimit = true;
        if (maximum - after < least) {
          least = maximum - after;
          tightest = index;
        }
      }
    }
    const fits = violated === 0;
    const tier =
      lasting > 0
        ? lastingTier(fits ? lasting + amount : lasting)
        : this.#order.tierFor(slot, fits ? shareAfter : shareBefore, fits ? isAtLimit : wasAtLimit);
    if (tier !== this.#order.tiers[slot] || (fits && !isCurrent)) return undefined;
    return fits
      ? this.#accept(key, slot, amount, sizes, tightest, now, Result)
      : this.#refuse(key, slot, amount, sizes, violated, now, Result);
  }

  #accept<Sizes extends LimitSizes, Result>(
    key: string,
    slot: number,
    amount: number,
    sizes: Sizes,
    tightest: number,
    now: number,
    Result: DecisionClass<Sizes, Result>,
  ): Result {
    const parts = this.#parts;
    for (let index = 0; index < parts.length; index++) parts[index].shortcut.addToNewest(slot, amount);
    const { table, shortcut } = parts[tightest];
    const maximum = sizes.maxima[tightest];
    const used = table.used(slot);
    const resetInMs = shortcut.timeOfFirstExpiry(slot, maximum) - now;
    const generation = this.#tenants.generations[slot];
    return new Result(
      sizes,
      key,
      amount,
      "accepted",
      0,
      tightest,
      maximum - used,
      resetInMs,
      used,
      0,
      now,
      generation,
    );
  }

  /** Remembers retry times, which does no harm if the charge is then decided again, since no limit `mayFine`. */
  #refuse<Sizes extends LimitSizes, Result>(
    key: string,
    slot: number,
    amount: number,
    sizes: Sizes,
    violated: number,
    now: number,
    Result: DecisionClass<Sizes, Result>,
  ): Result {
    const parts = this.#parts;
    let tightest = 0;
    let latest = -Infinity;
    for (let index = 0; index < parts.length; index++) {
      if ((violated & (1 << index)) === 0) continue;
      const retryAt = parts[index].shortcut.timeOfLevel(slot, sizes.maxima[index] - amount, now);
      parts[index].table.rememberRetry?.(slot, retryAt);
      if (retryAt > latest) {
        latest = retryAt;
        tightest = index;
      }
    }
    const { table } = parts[tightest];
    const maximum = sizes.maxima[tightest];
    const used = table.used(slot);
    const resetInMs = Math.min(table.timeOfReset(slot, 0, maximum, now), latest) - now;
    return new Result(
      sizes,
      key,
      amount,
      "over-limit",
      latest - now,
      tightest,
      Math.max(0, maximum - used),
      resetInMs,
      used,
      violated,
      now,
      0,
    );
  }
}
