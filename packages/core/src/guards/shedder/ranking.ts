import { quantiles } from "../../shared/quantiles.js";
import type { Arrival } from "./work.js";

const COHORTS = 128;
/** Tenants are classed by how much they send, and work by what it costs. Each class is four times the one before. */
const CLASSES = 4;
/** The order of cohorts turns by one this often, so nobody is at the back for long. */
const ROTATE_EVERY_MS = 5000;
const COUNTERS_PER_ROW = 2048;
const FADE_EVERY_MS = 250;
const HALF_LIFE_MS = 2000;
/** Counts this small are chance, however small the typical one is. */
const NOISE = 8;
/** This many arrivals place a cutoff to within 3% of them. */
const REMEMBERED = 256;
export const RANKS_PER_TIER: number = CLASSES * CLASSES * COHORTS;

function hashOf(text: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

function classOf(ratio: number): number {
  return Math.min(CLASSES - 1, (31 - Math.clz32(Math.max(1, ratio))) >> 1);
}

/** The first of the ranks that differ from this one only in their cohort. */
export function bandOf(rank: number): number {
  return rank - (rank % COHORTS);
}

function rotate(rank: number, now: number): number {
  return bandOf(rank) + ((rank + Math.floor(now / ROTATE_EVERY_MS)) % COHORTS);
}

/**
 * Orders work for shedding, lowest rank served first: by tier, then by how much the tenant sends, then by
 * the work's cost, then by the tenant's cohort. Arrivals are counted in a two-row count-min sketch, so memory is fixed.
 */
export class Ranking {
  /** The ranks of the latest arrivals, in no order, and before the cohorts are rotated. */
  readonly #latest: number[] = [];
  readonly #seed: number;
  readonly #counts = new Float32Array(2 * COUNTERS_PER_ROW);
  #arrivals = 0;
  /** Nobody is heavy until it is known. */
  #typicalCount = Infinity;
  #fadedAt = -Infinity;

  constructor(seed: number) {
    this.#seed = seed;
  }

  /** Counts an arrival and ranks it. The least `cost` is 1, and `chance` breaks ties. */
  rank({ tier, tenant }: Arrival, now: number, cost: number, chance = 0): number {
    if (now - this.#fadedAt >= FADE_EVERY_MS) this.#fade(now);
    const hash = hashOf(tenant, this.#seed);
    const count = Math.min(
      ++this.#counts[hash % COUNTERS_PER_ROW],
      ++this.#counts[COUNTERS_PER_ROW + ((hash >>> 11) % COUNTERS_PER_ROW)],
    );
    const weight = classOf((count - NOISE) / this.#typicalCount);
    const cohort = (hash >>> 22) % COHORTS;
    const rank = tier * RANKS_PER_TIER + (weight * CLASSES + classOf(cost)) * COHORTS + cohort + chance;
    this.#latest[this.#arrivals++ % REMEMBERED] = rank;
    return rotate(rank, now);
  }

  /** For each share, the rank that this share of the latest arrivals would be ahead of if they came now. */
  cutoffs(now: number, ...shares: number[]): number[] {
    const ranks = this.#latest.map((rank) => rotate(rank, now));
    return quantiles(ranks, ...shares);
  }

  #fade(now: number): void {
    const kept = 0.5 ** ((now - this.#fadedAt) / HALF_LIFE_MS);
    this.#fadedAt = now;
    const active: number[] = [];
    for (let index = 0; index < this.#counts.length; index++) {
      this.#counts[index] *= kept;
      if (index < COUNTERS_PER_ROW && this.#counts[index] >= 0.5) active.push(this.#counts[index]);
    }
    // Of two tenants, the lighter one is the typical one.
    const [median = Infinity] = quantiles(active, 0.49);
    this.#typicalCount = Math.max(1, median);
  }
}
