import type {
  Charge,
  ChargeChange,
  ChargeId,
  LimitUsage,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "../../algorithms/charge.js";
import { matchLimits } from "../../algorithms/limit.js";
import { CENTURY_MS } from "../../shared/duration.js";
import type { Deadline, OpenStore, OpenStoreOptions, StoreSettings } from "../store.js";
import type { Row } from "./database.js";
import { OpenRecord, type StoredLimit } from "./open-record.js";
import { decode, decodeIfSound, encode, recordKey, type TenantRecord } from "./record-format.js";
import type { RecordQueue } from "./record-queue.js";

const MOST_NAMES = 4;
/** A row outlives its use by this much, for machines whose clocks differ. */
const SKEW_MS = 1000;
/** A clock given as `now` may stand still while the database's runs. */
const SIMULATED_SKEW_MS = 3_600_000;

/** One limiter's usage in a database, as one record for each tenant. */
export class OpenDatabaseStore implements OpenStore {
  readonly #queue: RecordQueue;
  readonly #name: string;
  readonly #now: (() => number) | undefined;
  #limits: readonly StoredLimit[] = [];
  readonly close: () => void;

  constructor(queue: RecordQueue, options: OpenStoreOptions, onClose: () => void) {
    this.#queue = queue;
    this.#name = options.name;
    this.#now = options.now;
    this.close = onClose;
    this.configure(options);
  }

  decide(charge: Charge, deadline: Deadline): Promise<StoreDecision> {
    return this.#run(charge.key, deadline, (record) => record.decide(charge));
  }

  correct(correction: ChargeChange, deadline: Deadline): Promise<ChargeId | undefined> {
    return this.#run(correction.key, deadline, (record) => record.correct(correction));
  }

  read(query: TenantSizes, deadline: Deadline): Promise<LimitUsage[]> {
    return this.#run(query.key, deadline, (record) => record.read(query));
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#run(key, deadline, (record) => record.block(durationMs));
  }

  change(key: string, change: TenantChange, deadline: Deadline): Promise<void> {
    if (change.kind === "forgive") return this.#reset(key, deadline, true, decode);
    return this.#run(key, deadline, (record) => record.change(change));
  }

  /** Also clears a value that cannot be read. */
  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#reset(key, deadline, false, decodeIfSound);
  }

  configure({ limits }: StoreSettings): void {
    const before = this.#limits;
    const sources = matchLimits(
      before.map(({ limit }) => limit),
      limits,
    );
    this.#limits = limits.map((limit, index) => ({
      limit,
      names: [...new Set([limit.name, ...(before[sources[index]]?.names ?? [])])].slice(0, MOST_NAMES),
    }));
  }

  #run<Result>(key: string, deadline: Deadline, work: (record: OpenRecord) => Result): Promise<Result> {
    const limits = this.#limits;
    const givenTime = this.#now?.();
    return this.#queue.run(recordKey(this.#name, key), deadline, (value, databaseTime) => {
      const now = givenTime ?? databaseTime ?? Date.now();
      const record = new OpenRecord(value === undefined ? undefined : decode(value), limits, now);
      const result = work(record);
      return { result, row: record.isTouched ? this.#toRow(record.toRecord(), now) : undefined };
    });
  }

  #reset(key: string, deadline: Deadline, keepsBlock: boolean, read: typeof decodeIfSound): Promise<void> {
    const givenTime = this.#now?.();
    return this.#queue.run(recordKey(this.#name, key), deadline, (value, databaseTime) => {
      const now = givenTime ?? databaseTime ?? Date.now();
      const record = value === undefined ? undefined : OpenRecord.afterReset(read(value), keepsBlock, now);
      return { result: undefined, row: record && this.#toRow(record, now) };
    });
  }

  #toRow(record: TenantRecord, now: number): Row {
    const neededUntil = Math.max(record.blockedUntil ?? now, ...record.entries.map((entry) => entry[1]));
    const ttlMs = Math.ceil(neededUntil - now) + (this.#now ? SIMULATED_SKEW_MS : SKEW_MS);
    return { value: encode(record), ttlMs: Math.min(ttlMs, CENTURY_MS) };
  }
}
