import { type LimitTable, STORED_SLOT } from "../../algorithms/algorithm.js";
import {
  blankDecision,
  type Charge,
  type ChargeChange,
  type ChargeId,
  type LimitUsage,
  type StoreDecision,
  type TenantChange,
  type TenantSizes,
} from "../../algorithms/charge.js";
import { withUsed } from "../../algorithms/decide.js";
import type { Limit } from "../../algorithms/limit.js";
import type { Standing } from "../../algorithms/standing.js";
import { isEntryOf, toEntry, toTable } from "./limit-entry.js";
import { type Entry, isKnown, type KnownEntry, type TenantRecord } from "./record-format.js";
import { isStandingEntry, readStanding, standingEntries } from "./standing-entries.js";

/** Entries of other configurations beyond this many are dropped, least recently written first. */
const MOST_OTHER_ENTRIES = 48;

export interface StoredLimit {
  readonly limit: Limit;
  /** Its name, then those it had before updates. Without an entry, it starts from one with such a name. */
  readonly names: readonly string[];
}

/** No counter outlives a record, so chance has to tell it from those before it. */
function newGeneration(): number {
  return Math.floor(Math.random() * 2 ** 30);
}

function toRecord(
  generation: number,
  standing: Standing,
  own: readonly Entry[],
  others: readonly Entry[],
  now: number,
): TenantRecord {
  return {
    generation,
    blockedUntil: standing.blockedUntil > now ? standing.blockedUntil : undefined,
    entries: [...own.filter((entry) => entry[1] > now), ...standingEntries(standing, now), ...others],
  };
}

/** One tenant's record, opened under one configuration at one time. */
export class OpenRecord {
  /** Whether there may be something to write. */
  isTouched = false;
  readonly #now: number;
  readonly #generation: number;
  readonly #standing: Standing;
  readonly #others: readonly Entry[];
  /** For each limit, the other entries that it could start from, best first. */
  readonly #relatives: readonly KnownEntry[][];
  readonly #sources: readonly (KnownEntry | undefined)[];
  readonly #tables: readonly LimitTable[];

  constructor(record: TenantRecord | undefined, limits: readonly StoredLimit[], now: number) {
    const entries = record?.entries ?? [];
    const own = limits.map(({ limit }) => entries.filter(isKnown).find((entry) => isEntryOf(limit, entry)));
    this.#now = now;
    this.#generation = record?.generation ?? newGeneration();
    this.#standing = readStanding(record);
    this.#others = entries
      .filter((entry) => entry[1] > now && !isStandingEntry(entry) && !own.includes(entry as KnownEntry))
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
    if (this.#standing.decide(this.#tables, STORED_SLOT, charge, decision)) this.isTouched = true;
    return withUsed(this.#tables, STORED_SLOT, charge, decision);
  }

  correct(correction: ChargeChange): ChargeId | undefined {
    if (correction.change < 0 && correction.generation !== this.#generation) return undefined;
    this.isTouched = true;
    this.#standing.correct(this.#tables, STORED_SLOT, correction, this.#now);
    return correction.change > 0 ? { at: this.#now, generation: this.#generation } : undefined;
  }

  read(query: TenantSizes): LimitUsage[] {
    return this.#standing.read(this.#tables, STORED_SLOT, query, this.#now);
  }

  block(durationMs: number): void {
    this.isTouched = durationMs > 0 || this.#standing.blockedUntil > this.#now;
    this.#standing.block(durationMs, this.#now);
  }

  change(change: TenantChange): void {
    this.isTouched = true;
    this.#standing.change(this.#tables, STORED_SLOT, change, this.#now);
  }

  /** The record that a reset leaves, under a new generation. */
  static afterReset(record: TenantRecord | undefined, keepsBlock: boolean, now: number): TenantRecord {
    return toRecord(newGeneration(), readStanding(record).afterReset(keepsBlock), [], [], now);
  }

  toRecord(): TenantRecord {
    const now = this.#now;
    const own = this.#tables.map((table, index) => {
      // An entry outlasts its relatives even when empty, or their usage would be taken over a second time.
      const keepAtLeast = Math.max(now, ...this.#relatives[index].map((entry) => entry[1]));
      return toEntry(table, this.#sources[index], keepAtLeast, now);
    });
    return toRecord(this.#generation, this.#standing, own, this.#others, now);
  }
}
