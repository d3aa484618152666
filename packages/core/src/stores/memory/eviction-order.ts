import { PER_UNIT } from "../../algorithms/amounts.js";
import { type Column, resized } from "../../algorithms/columns.js";

// From first to go to last: the tiers by share used, the same tiers again in the shelter, those by
// lasting usage, and those by standing.
const STEPS = 32;
const FULL = STEPS + 1;
const SHELTER = FULL;
const LASTING = SHELTER + FULL + 1;
export const ONCE_LOCKED_OUT: number = LASTING + 33;
export const LOCKED_OUT: number = ONCE_LOCKED_OUT + 1;
/** Blocked or overridden by a call, which no flood of requests can bring about. */
export const SINGLED_OUT: number = LOCKED_OUT + 1;
const UNLISTED = 0;
const NONE = 0;

function isSheltered(tier: number): boolean {
  return tier > SHELTER && tier < LASTING;
}

/**
 * One tier for each doubling of lasting usage. By share, a customer early in a large quota would rank below
 * an invented key that has sent one request.
 */
export function lastingTier(amount: number): number {
  return LASTING + 32 - Math.clz32(Math.min(amount / PER_UNIT, 2 ** 31));
}

/**
 * Tenant slots by how much they have to remember: one linked list for each tier, longest-standing first.
 *
 * Tenants at their limit go to a shelter, where even a flood of keys just as full cannot displace them.
 * The shelter is bounded, or it would fill the table and leave newcomers no time to be counted.
 */
export class EvictionOrder implements Column {
  shelterSize = 0;
  #sheltered = 0;
  /** Each slot's tier, for others to read. */
  tiers: Uint8Array = new Uint8Array(0);
  #previous = new Uint32Array(0);
  #next = new Uint32Array(0);
  readonly #heads = new Uint32Array(SINGLED_OUT + 1);
  readonly #tails = new Uint32Array(SINGLED_OUT + 1);

  /** Says whether that is a new tier for the tenant. */
  place(slot: number, tier: number): boolean {
    if (this.tiers[slot] === tier) return false;
    this.#append(slot, tier);
    return true;
  }

  /** The tier by the share that a tenant uses of its fullest limit. It is never that of an unknown tenant. */
  tierFor(slot: number, share: number, isAtLimit: boolean): number {
    const shelters = isAtLimit && (this.#sheltered < this.shelterSize || isSheltered(this.tiers[slot]));
    return (share < 1 ? ((share * STEPS) | 0) + 1 : FULL) + (shelters ? SHELTER : 0);
  }

  /** Ranks a tenant anew if its share has changed since it was placed, and says whether it had. */
  revise(slot: number, share: number): boolean {
    const tier = this.tiers[slot];
    if (this.tierFor(slot, share, false) === (isSheltered(tier) ? tier - SHELTER : tier)) return false;
    this.place(slot, this.tierFor(slot, share, share >= 1));
    return true;
  }

  /** The slot to evict next. */
  first(): number {
    let tier = 1;
    while (tier < SINGLED_OUT && this.#heads[tier] === NONE) tier++;
    return this.#heads[tier];
  }

  /** The longest-standing slot of each tier. */
  heads(): number[] {
    const slots: number[] = [];
    for (let tier = 1; tier <= SINGLED_OUT; tier++)
      if (this.#heads[tier] !== NONE) slots.push(this.#heads[tier]);
    return slots;
  }

  resize(capacity: number): void {
    this.tiers = resized(this.tiers, capacity);
    this.#previous = resized(this.#previous, capacity);
    this.#next = resized(this.#next, capacity);
  }

  move(from: number, to: number): void {
    this.#unlink(to);
    const tier = this.tiers[from];
    if (tier === UNLISTED) return;
    this.tiers[from] = UNLISTED;
    this.tiers[to] = tier;
    this.#join(tier, this.#previous[from], to);
    this.#join(tier, to, this.#next[from]);
  }

  #append(slot: number, tier: number): void {
    this.#unlink(slot);
    if (isSheltered(tier)) this.#sheltered++;
    this.tiers[slot] = tier;
    this.#join(tier, this.#tails[tier], slot);
    this.#join(tier, slot, NONE);
  }

  #unlink(slot: number): void {
    const tier = this.tiers[slot];
    if (isSheltered(tier)) this.#sheltered--;
    if (tier !== UNLISTED) this.#join(tier, this.#previous[slot], this.#next[slot]);
    this.tiers[slot] = UNLISTED;
  }

  #join(tier: number, first: number, second: number): void {
    if (first === NONE) this.#heads[tier] = second;
    else this.#next[first] = second;
    if (second === NONE) this.#tails[tier] = first;
    else this.#previous[second] = first;
  }
}
