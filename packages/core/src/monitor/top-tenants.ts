import type { TenantTotals } from "../http/monitor-types.js";

interface Entry {
  tenant: string;
  decisions: number;
  refused: number;
  load: number;
  /** The most weight that the tenant can have had before it entered. */
  missed: number;
}

/**
 * Finds the tenants with most of one measure, in bounded memory: Space-Saving, with evictions in batches.
 * A count misses at most `total / kept`, so every tenant above that is in the table.
 */
export class TopTenants {
  readonly #measure: "load" | "refused";
  readonly #kept: number;
  #entries = new Map<string, Entry>();
  /** Dropped entries are used again, or a stream of new tenants would keep the garbage collector busy. */
  readonly #spare: Entry[] = [];
  #floor = 0;

  constructor(measure: "load" | "refused", kept: number) {
    this.#measure = measure;
    this.#kept = kept;
  }

  add(tenant: string, load: number, isRefused: boolean): void {
    let entry = this.#entries.get(tenant);
    if (entry === undefined) {
      if (this.#measure === "load" ? load === 0 : !isRefused) return;
      if (this.#entries.size >= 2 * this.#kept) this.#dropLighterHalf();
      entry = this.#spare.pop() ?? { tenant, decisions: 0, refused: 0, load: 0, missed: 0 };
      entry.tenant = tenant;
      entry.decisions = entry.refused = entry.load = 0;
      entry.missed = this.#floor;
      this.#entries.set(tenant, entry);
    }
    entry.decisions++;
    entry.load += load;
    if (isRefused) entry.refused++;
  }

  top(count: number): TenantTotals[] {
    return [...this.#entries.values()]
      .sort((one, other) => this.#weightOf(other) - this.#weightOf(one))
      .slice(0, count)
      .map(({ tenant, decisions, refused, load }) => ({ tenant, decisions, refused, load: roundLoad(load) }));
  }

  #weightOf(entry: Entry): number {
    return this.#measure === "load" ? entry.load : entry.refused;
  }

  #dropLighterHalf(): void {
    const entries = [...this.#entries.values()];
    const most = (entry: Entry): number => this.#weightOf(entry) + entry.missed;
    this.#floor = new Float64Array(entries.map(most)).sort()[entries.length - this.#kept - 1];
    this.#entries = new Map();
    for (const entry of entries)
      if (most(entry) > this.#floor) this.#entries.set(entry.tenant, entry);
      else this.#spare.push(entry);
  }
}

/** Loads count to a thousandth, which sums of fractions drift from. */
export function roundLoad(load: number): number {
  return Math.round(load * 1000) / 1000;
}
