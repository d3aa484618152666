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
  return Math.min(CLASSES - 1, Math.floor(Math.log2(Math.max(1, ratio)) / 2));
}

/** The first of the ranks that differ from this one only in their cohort. */
export function bandOf(rank: number): number {
  return rank - (rank % COHORTS);
}

/** Sets the part of a rank that says what the work costs its bottleneck. The least cost is 1. */
export function withCost(rank: number, cost: number): number {
  return rank + (classOf(cost) - (Math.floor(rank / COHORTS) % CLASSES)) * COHORTS;
}

export function tierOfRank(rank: number): number {
  return Math.floor(rank / (CLASSES * CLASSES * COHORTS));
}

/**
 * Orders work for shedding, lowest rank served first: by tier, then by how much the tenant sends, then by
 * the work's cost, then by the tenant's cohort. Arrivals are counted in a two-row count-min sketch, so memory is fixed.
 */
export class Ranking {
  readonly #seed: number;
  readonly #counts = new Float32Array(2 * COUNTERS_PER_ROW);
  /** Nobody is heavy until it is known. */
  #typicalCount = Infinity;
  #fadedAt = -Infinity;

  constructor(seed: number) {
    this.#seed = seed;
  }

  /** Counts an arrival and ranks it. */
  rank({ tier, tenant }: Arrival, now: number): number {
    if (now - this.#fadedAt >= FADE_EVERY_MS) this.#fade(now);
    const hash = hashOf(tenant, this.#seed);
    const count = Math.min(
      ++this.#counts[hash % COUNTERS_PER_ROW],
      ++this.#counts[COUNTERS_PER_ROW + ((hash >>> 11) % COUNTERS_PER_ROW)],
    );
    const weight = classOf((count - NOISE) / this.#typicalCount);
    const cohort = ((hash >>> 22) + Math.floor(now / ROTATE_EVERY_MS)) % COHORTS;
    return (tier * CLASSES + weight) * CLASSES * COHORTS + cohort;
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
    this.#typicalCount = Math.max(1, median ?? Infinity);
  }
}
