import { type Column, resized } from "../../algorithms/columns.js";

// From first to go to last: the tiers by share used, the same tiers again in the shelter, and the blocked.
const STEPS = 32;
const FULL = STEPS + 1;
const SHELTER = FULL;
const BLOCKED = SHELTER + FULL + 1;
const UNLISTED = 0;
const NONE = 0;

function isSheltered(tier: number): boolean {
  return tier > SHELTER && tier < BLOCKED;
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
  readonly #heads = new Uint32Array(BLOCKED + 1);
  readonly #tails = new Uint32Array(BLOCKED + 1);

  /** Ranks a tenant by the share that it uses of its fullest limit. */
  place(slot: number, share: number, isAtLimit: boolean): void {
    const tier = this.tierFor(slot, share, isAtLimit);
    if (this.tiers[slot] !== tier) this.#append(slot, tier);
  }

  /** Where `place` would put a tenant. It is never the tier of one that is blocked or unknown. */
  tierFor(slot: number, share: number, isAtLimit: boolean): number {
    const shelters = isAtLimit && (this.#sheltered < this.shelterSize || isSheltered(this.tiers[slot]));
    return (share < 1 ? ((share * STEPS) | 0) + 1 : FULL) + (shelters ? SHELTER : 0);
  }

  placeBlocked(slot: number): void {
    this.#append(slot, BLOCKED);
  }

  /** Ranks a tenant anew if its share has changed since it was placed, and says whether it had. */
  revise(slot: number, share: number): boolean {
    const tier = this.tiers[slot];
    if (this.tierFor(slot, share, false) === (isSheltered(tier) ? tier - SHELTER : tier)) return false;
    this.place(slot, share, share >= 1);
    return true;
  }

  /** The slot to evict next. */
  first(): number {
    let tier = 1;
    while (tier < BLOCKED && this.#heads[tier] === NONE) tier++;
    return this.#heads[tier];
  }

  /** The longest-standing slot of each tier. */
  heads(): number[] {
    const slots: number[] = [];
    for (let tier = 1; tier <= BLOCKED; tier++) if (this.#heads[tier] !== NONE) slots.push(this.#heads[tier]);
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
