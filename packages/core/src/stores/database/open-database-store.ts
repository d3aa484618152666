import { matchRules } from "../../algorithms/compile-limit.js";
import { CENTURY_MS } from "../../shared/duration.js";
import type {
  Claim,
  Correction,
  Deadline,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Outcome,
  Query,
  Stamp,
  Usage,
} from "../store.js";
import type { Row } from "./database.js";
import type { KeyQueue } from "./key-queue.js";
import { Account, type StoredLimit } from "./open-record.js";
import { decode, encode, recordKey, type TenantRecord } from "./record-format.js";

const MOST_NAMES = 4;
/** A row outlives its use by this much, for machines whose clocks differ. */
const SKEW_MS = 1000;
/** A clock given as `now` may stand still while the database's runs. */
const SIMULATED_SKEW_MS = 3_600_000;

/** One limiter's usage in a database, as one record for each tenant. */
export class DatabaseLedger implements Ledger {
  readonly #queue: KeyQueue;
  readonly #name: string;
  readonly #now: (() => number) | undefined;
  #limits: readonly StoredLimit[] = [];
  readonly close: () => void;

  constructor(queue: KeyQueue, options: LedgerOptions, onClose: () => void) {
    this.#queue = queue;
    this.#name = options.name;
    this.#now = options.now;
    this.close = onClose;
    this.configure(options);
  }

  decide(claim: Claim, deadline: Deadline): Promise<Outcome> {
    return this.#run(claim.key, deadline, (account) => account.decide(claim));
  }

  correct(correction: Correction, deadline: Deadline): Promise<Stamp | undefined> {
    return this.#run(correction.key, deadline, (account) => account.correct(correction));
  }

  read(query: Query, deadline: Deadline): Promise<Usage[]> {
    return this.#run(query.key, deadline, (account) => account.read(query));
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#run(key, deadline, (account) => account.block(durationMs));
  }

  /** Does not read the value, so it also clears one that cannot be read. */
  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#queue.run(recordKey(this.#name, key), deadline, (value) => ({
      result: undefined,
      row: value === undefined ? undefined : this.#toRow(new Account(undefined, [], 0).toRecord(), 0),
    }));
  }

  configure({ rules }: LedgerSettings): void {
    const before = this.#limits;
    const sources = matchRules(
      before.map(({ rule }) => rule),
      rules,
    );
    this.#limits = rules.map((rule, index) => ({
      rule,
      names: [...new Set([rule.name, ...(before[sources[index]]?.names ?? [])])].slice(0, MOST_NAMES),
    }));
  }

  #run<Result>(key: string, deadline: Deadline, work: (account: Account) => Result): Promise<Result> {
    const limits = this.#limits;
    const givenTime = this.#now?.();
    return this.#queue.run(recordKey(this.#name, key), deadline, (value) => {
      const now = givenTime ?? Date.now();
      const account = new Account(value === undefined ? undefined : decode(value), limits, now);
      const result = work(account);
      return { result, row: account.isTouched ? this.#toRow(account.toRecord(), now) : undefined };
    });
  }

  #toRow(record: TenantRecord, now: number): Row {
    const neededUntil = Math.max(record.blockedUntil ?? now, ...record.entries.map((entry) => entry[1]));
    const ttlMs = Math.ceil(neededUntil - now) + (this.#now ? SIMULATED_SKEW_MS : SKEW_MS);
    return { value: encode(record), ttlMs: Math.min(ttlMs, CENTURY_MS) };
  }
}
