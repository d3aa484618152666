import { type Column, resized } from "./columns.js";

const FILL_TIERS = 32;
/** Above every tenant that is merely full: one that has been refused, and above that one that is blocked. */
export const REFUSED_TIER: number = FILL_TIERS + 2;
export const BLOCKED_TIER: number = FILL_TIERS + 3;
const UNLISTED = 0;
const NONE = 0;

/** The tier of a tenant that has used this share of its tightest limit. */
export function tierOfFill(share: number): number {
  return share < 1 ? ((share * FILL_TIERS) | 0) + 1 : FILL_TIERS + 1;
}

/** Tenant slots by how much they have to remember: one linked list for each tier, longest-standing first. */
export class EvictionOrder implements Column {
  #tiers = new Uint8Array(0);
  #previous = new Uint32Array(0);
  #next = new Uint32Array(0);
  readonly #heads = new Uint32Array(BLOCKED_TIER + 1);
  readonly #tails = new Uint32Array(BLOCKED_TIER + 1);

  place(slot: number, tier: number): void {
    if (this.#tiers[slot] === tier) return;
    this.#unlink(slot);
    this.#tiers[slot] = tier;
    this.#join(tier, this.#tails[tier], slot);
    this.#join(tier, slot, NONE);
  }

  /** The first slot of each tier, lowest tier first. */
  candidates(): number[] {
    const slots: number[] = [];
    for (let tier = 1; tier <= BLOCKED_TIER; tier++)
      if (this.#heads[tier] !== NONE) slots.push(this.#heads[tier]);
    return slots;
  }

  resize(capacity: number): void {
    this.#tiers = resized(this.#tiers, capacity);
    this.#previous = resized(this.#previous, capacity);
    this.#next = resized(this.#next, capacity);
  }

  move(from: number, to: number): void {
    this.#unlink(to);
    const tier = this.#tiers[from];
    if (tier === UNLISTED) return;
    this.#tiers[from] = UNLISTED;
    this.#tiers[to] = tier;
    this.#join(tier, this.#previous[from], to);
    this.#join(tier, to, this.#next[from]);
  }

  #unlink(slot: number): void {
    const tier = this.#tiers[slot];
    if (tier !== UNLISTED) this.#join(tier, this.#previous[slot], this.#next[slot]);
    this.#tiers[slot] = UNLISTED;
  }

  #join(tier: number, first: number, second: number): void {
    if (first === NONE) this.#heads[tier] = second;
    else this.#next[first] = second;
    if (second === NONE) this.#tails[tier] = first;
    else this.#previous[second] = first;
  }
}
