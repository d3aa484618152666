import { PRIORITIES } from "../priority.js";

/** A band is the ranks of one weight class within one tier. */
const COHORTS = 128;
export const RANKS_PER_BAND: number = COHORTS;
/** A tenant's weight class goes up by one for each factor of 4 over the typical tenant. */
const WEIGHT_CLASSES = 4;
export const RANKS_PER_TIER: number = WEIGHT_CLASSES * COHORTS;
export const RANKS: number = PRIORITIES.length * RANKS_PER_TIER;

/** The order of cohorts turns by one this often, so nobody is at the back for long. */
const ROTATE_EVERY_MS = 5000;
const COUNTERS_PER_ROW = 2048;
const FADE_EVERY_MS = 250;
const HALF_LIFE_MS = 2000;
/** Counts this small are chance, however small the typical one is. */
const NOISE = 8;

function hashOf(text: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

/**
 * Orders work for shedding, lowest rank served first: by tier, then by how much the tenant sends, then by
 * its cohort. Arrivals are counted in a two-row count-min sketch, so memory is fixed.
 */
export class Ranking {
  readonly #seed: number;
  readonly #counts = new Float32Array(2 * COUNTERS_PER_ROW);
  #typicalCount = 1;
  #fadedAt = -Infinity;

  constructor(seed: number) {
    this.#seed = seed;
  }

  /** Counts an arrival and ranks it. */
  rank(tier: number, tenant: string, now: number): number {
    if (now - this.#fadedAt >= FADE_EVERY_MS) this.#fade(now);
    const hash = hashOf(tenant, this.#seed);
    const count = Math.min(
      ++this.#counts[hash % COUNTERS_PER_ROW],
      ++this.#counts[COUNTERS_PER_ROW + ((hash >>> 11) % COUNTERS_PER_ROW)],
    );
    const excess = Math.max(1, (count - NOISE) / this.#typicalCount);
    const weightClass = Math.min(WEIGHT_CLASSES - 1, Math.floor(Math.log2(excess) / 2));
    const cohort = ((hash >>> 22) + Math.floor(Math.abs(now) / ROTATE_EVERY_MS)) % COHORTS;
    return tier * RANKS_PER_TIER + weightClass * COHORTS + cohort;
  }

  #fade(now: number): void {
    const kept = 0.5 ** ((now - this.#fadedAt) / HALF_LIFE_MS);
    this.#fadedAt = now;
    const active: number[] = [];
    for (let index = 0; index < this.#counts.length; index++) {
      this.#counts[index] *= kept;
      if (index < COUNTERS_PER_ROW && this.#counts[index] >= 0.5) active.push(this.#counts[index]);
    }
    const median = Float32Array.from(active).sort()[(active.length - 1) >> 1];
    this.#typicalCount = Math.max(1, median ?? 1);
  }
}
