import { type LimitTable, STORED_SLOT } from "../../algorithms/algorithm.js";
import {
  blankDecision,
  type Charge,
  type ChargeChange,
  type ChargeId,
  type LimitUsage,
  type StoreDecision,
  type TenantSizes,
} from "../../algorithms/charge.js";
import { correct, decide, read, withUsed } from "../../algorithms/decide.js";
import type { Limit } from "../../algorithms/limit.js";
import { isEntryOf, toEntry, toTable } from "./limit-entry.js";
import { type Entry, isKnown, type KnownEntry, type TenantRecord } from "./record-format.js";

/** Entries of other configurations beyond this many are dropped, least recently written first. */
const MOST_OTHER_ENTRIES = 48;

export interface StoredLimit {
  readonly limit: Limit;
  /** Its name, then those it had before updates. Without an entry, it starts from one with such a name. */
  readonly names: readonly string[];
}

/** One tenant's record, opened under one configuration at one time. */
export class OpenRecord {
  /** Whether there may be something to write. */
  isTouched = false;
  readonly #now: number;
  readonly #generation: number;
  #blockedUntil: number | undefined;
  readonly #others: readonly Entry[];
  /** For each limit, the other entries that it could start from, best first. */
  readonly #relatives: readonly KnownEntry[][];
  readonly #sources: readonly (KnownEntry | undefined)[];
  readonly #tables: readonly LimitTable[];

  constructor(record: TenantRecord | undefined, limits: readonly StoredLimit[], now: number) {
    const entries = record?.entries ?? [];
    const own = limits.map(({ limit }) => entries.filter(isKnown).find((entry) => isEntryOf(limit, entry)));
    this.#now = now;
    // No counter outlives a record, so chance has to tell this one from those before it.
    this.#generation = record?.generation ?? Math.floor(Math.random() * 2 ** 30);
    this.#blockedUntil = record?.blockedUntil;
    this.#others = entries
      .filter((entry) => entry[1] > now && !own.includes(entry as KnownEntry))
      .slice(0, MOST_OTHER_ENTRIES);
    const known = this.#others.filter(isKnown);
    this.#relatives = limits.map(({ names }) =>
      names.flatMap((name) => known.filter((entry) => entry[2] === name)),
    );
    this.#sources = own.map((entry, index) => entry ?? this.#relatives[index].at(0));
    this.#tables = limits.map(({ limit }, index) => toTable(limit, this.#sources[index], now));
  }

  decide(charge: Charge): StoreDecision {
    if (charge.replaces) this.correct({ ...charge, ...charge.replaces });
    const decision = { ...blankDecision(this.#now), generation: this.#generation };
    if (decide(this.#tables, STORED_SLOT, charge, this.#blockedMs, decision)) this.isTouched = true;
    return withUsed(this.#tables, STORED_SLOT, charge, decision);
  }

  correct(correction: ChargeChange): ChargeId | undefined {
    if (correction.change < 0 && correction.generation !== this.#generation) return undefined;
    this.isTouched = true;
    correct(this.#tables, STORED_SLOT, correction, this.#now);
    return correction.change > 0 ? { at: this.#now, generation: this.#generation } : undefined;
  }

  read(query: TenantSizes): LimitUsage[] {
    return read(this.#tables, STORED_SLOT, query, this.#now);
  }

  block(durationMs: number): void {
    this.isTouched = durationMs > 0 || this.#blockedMs > 0;
    this.#blockedUntil = this.#now + durationMs;
  }

  toRecord(): TenantRecord {
    const now = this.#now;
    const own = this.#tables.map((table, index) => {
      // An entry outlasts its relatives even when empty, or their usage would be taken over a second time.
      const keepAtLeast = Math.max(now, ...this.#relatives[index].map((entry) => entry[1]));
      return toEntry(table, this.#sources[index], keepAtLeast, now);
    });
    return {
      generation: this.#generation,
      blockedUntil: this.#blockedMs > 0 ? this.#blockedUntil : undefined,
      entries: [...own.filter((entry) => entry[1] > now), ...this.#others],
    };
  }

  get #blockedMs(): number {
    return (this.#blockedUntil ?? this.#now) - this.#now;
  }
}
