import type { Rule } from "../../algorithms/compile-limit.js";
import { applyBlock, blankOutcome, correct, decide, read, usedAfter } from "../../algorithms/decide.js";
import type { LimitState } from "../../algorithms/limit-state.js";
import type { Claim, Correction, Outcome, Query, Stamp, Usage } from "../store.js";
import { isEntryOf, SLOT, toEntry, toState } from "./limit-entry.js";
import { type Entry, isLimit, type LimitEntry, type TenantRecord } from "./record-format.js";

/** Entries of other configurations beyond this many are dropped, least recently written first. */
const MOST_OTHER_ENTRIES = 48;

export interface StoredLimit {
  readonly rule: Rule;
  /** Its name, then those it had before updates. Without an entry, it starts from one with such a name. */
  readonly names: readonly string[];
}

/** One tenant's record, opened under one configuration at one time. */
export class Account {
  /** Whether there may be something to write. */
  isTouched = false;
  readonly #now: number;
  readonly #generation: number;
  #blockedUntil: number | undefined;
  readonly #others: readonly Entry[];
  /** For each limit, the other entries that it could start from, best first. */
  readonly #relatives: readonly LimitEntry[][];
  readonly #sources: readonly (LimitEntry | undefined)[];
  readonly #states: readonly LimitState[];

  constructor(record: TenantRecord | undefined, limits: readonly StoredLimit[], now: number) {
    const entries = record?.entries ?? [];
    const own = limits.map(({ rule }) => entries.filter(isLimit).find((entry) => isEntryOf(rule, entry)));
    this.#now = now;
    // No counter outlives a record, so chance has to tell this one from those before it.
    this.#generation = record?.generation ?? Math.floor(Math.random() * 2 ** 30);
    this.#blockedUntil = record?.blockedUntil;
    this.#others = entries
      .filter((entry) => entry[1] > now && !own.includes(entry as LimitEntry))
      .slice(0, MOST_OTHER_ENTRIES);
    const known = this.#others.filter(isLimit);
    this.#relatives = limits.map(({ names }) =>
      names.flatMap((name) => known.filter((entry) => entry[2] === name)),
    );
    this.#sources = own.map((entry, index) => entry ?? this.#relatives[index].at(0));
    this.#states = limits.map(({ rule }, index) => toState(rule, this.#sources[index], now));
  }

  decide(claim: Claim): Outcome {
    if (claim.replaces) this.correct({ ...claim, ...claim.replaces });
    const outcome: Outcome = { ...blankOutcome(), at: this.#now, generation: this.#generation };
    const blockedMs = claim.amount > 0 && claim.mode !== "force" ? this.#blockedMs : 0;
    decide(this.#states, SLOT, blockedMs > 0 ? { ...claim, mode: "probe" } : claim, outcome);
    if (blockedMs > 0) applyBlock(blockedMs, outcome);
    else if (claim.mode !== "probe" && claim.amount > 0 && outcome.reason !== "never-fits")
      this.isTouched = true;
    if (claim.wantsUsed && blockedMs <= 0) outcome.used = usedAfter(this.#states, SLOT);
    return outcome;
  }

  correct(correction: Correction): Stamp | undefined {
    if (correction.change < 0 && correction.generation !== this.#generation) return undefined;
    this.isTouched = true;
    correct(this.#states, SLOT, correction, this.#now);
    return correction.change > 0 ? { at: this.#now, generation: this.#generation } : undefined;
  }

  read(query: Query): Usage[] {
    return read(this.#states, SLOT, query, this.#now);
  }

  block(durationMs: number): void {
    this.isTouched = durationMs > 0 || this.#blockedMs > 0;
    this.#blockedUntil = this.#now + durationMs;
  }

  toRecord(): TenantRecord {
    const now = this.#now;
    const own = this.#states.map((state, index) => {
      // An entry outlasts its relatives even when empty, or their usage would be taken over a second time.
      const keepAtLeast = Math.max(now, ...this.#relatives[index].map((entry) => entry[1]));
      return toEntry(state, this.#sources[index], keepAtLeast, now);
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
