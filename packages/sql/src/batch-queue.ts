import { setImmediate } from "node:timers";
import {
  applySteps,
  type Deadline,
  failSteps,
  type QueuedStep,
  type RecordQueue,
  type Step,
  tooLate,
} from "@loadgate/core/internal";
import type { Row } from "@loadgate/core/store";
import { Sweeper } from "./sweeper.js";
import type { Batch, Table } from "./table.js";

// These two keep the time for which one transaction holds its locks, and the event loop, short.
const MOST_KEYS = 128;
const MOST_CALLS = 1024;
const MOST_WAITING = 100_000;

interface Call extends QueuedStep {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Keys that wait for one kind of transaction, the longest waiting first. */
interface Line {
  readonly isContended: boolean;
  readonly keys: Set<string>;
  transactions: number;
}

/** A key's part in a transaction that has read it. */
interface Applied {
  readonly key: string;
  readonly calls: readonly Call[];
  readonly stored: string | undefined;
  readonly now: number;
  readonly row: Row | undefined;
}

function settle({ ending, resolve, reject }: Call): void {
  if ("error" in ending) reject(ending.error);
  else resolve(ending.result);
}

function isWanted({ deadline }: Call): boolean {
  return !deadline.expired;
}

/**
 * Puts the calls that wait, for any tenants, into shared transactions. A key is in one transaction at a time, and calls
 * join it until its lock is held. Keys that another process holds move to a line of their own, so that they delay no
 * others.
 */
export class BatchQueue implements RecordQueue {
  readonly sweeper: Sweeper;
  readonly #table: Table;
  /** A key is here while it is in a line or a transaction. */
  readonly #calls = new Map<string, Call[]>();
  readonly #usual: Line = { isContended: false, keys: new Set(), transactions: 0 };
  readonly #contended: Line = { isContended: true, keys: new Set(), transactions: 0 };
  #waiting = 0;
  #isDue = false;

  constructor(table: Table) {
    this.#table = table;
    this.sweeper = new Sweeper(table);
  }

  run<Result>(key: string, deadline: Deadline, step: Step<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#waiting >= MOST_WAITING)
        throw new Error(`${MOST_WAITING} calls are waiting for ${this.#table.kind} already.`);
      const call: Call = { step, deadline, ending: { result: undefined }, resolve, reject };
      this.#waiting++;
      if (this.#calls.get(key)?.push(call)) return;
      this.#calls.set(key, [call]);
      this.#join(this.#usual, key);
    });
  }

  #join(line: Line, key: string): void {
    line.keys.add(key);
    this.#schedule();
  }

  /** Not a microtask: each request of a busy server arrives in a callback of its own. */
  #schedule(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    setImmediate(() => {
      this.#isDue = false;
      this.#start(this.#contended);
      this.#start(this.#usual);
    });
  }

  #start(line: Line): void {
    while (line.keys.size > 0 && line.transactions < this.#table.lanes) {
      const keys: string[] = [];
      for (const key of line.keys) {
        line.keys.delete(key);
        if (this.#dropExpired(key) && keys.push(key) === MOST_KEYS) break;
      }
      if (keys.length > 0) void this.#transact(line, keys);
    }
  }

  /** Says whether the key has calls left. If not, it is forgotten. */
  #dropExpired(key: string): boolean {
    const calls = this.#callsOf(key);
    const first = calls.findIndex(isWanted);
    if (first !== 0) {
      const ending = tooLate();
      for (const call of this.#take(key, first < 0 ? calls.length : first)) settle({ ...call, ending });
    }
    return calls.length > 0 || !this.#calls.delete(key);
  }

  async #transact(line: Line, keys: readonly string[]): Promise<void> {
    const held = new Set(keys);
    const applied: Applied[] = [];
    const batch: Batch = {
      keys,
      isContended: line.isContended,
      isWanted: () => keys.some((key) => this.#callsOf(key).some(isWanted)),
      onOvertaken: () => this.#renew([...held, ...line.keys]),
      apply: (values, now) => {
        const busy = keys.filter((key) => !values.has(key) && held.delete(key));
        for (const key of busy) this.#join(this.#contended, key);
        // The wait for another process's lock has a deadline of its own, and so has the work after it.
        this.#renew(line.isContended ? keys : busy);
        applied.push(...this.#apply(values, now));
        return new Map(applied.flatMap(({ key, row }) => (row ? [[key, row]] : [])));
      },
    };
    line.transactions++;
    try {
      await this.#table.transact(batch);
      // Time spent behind a transaction that got through in time says nothing against the database.
      if (applied.some(({ calls }) => calls.some(isWanted))) batch.onOvertaken();
      const written = applied.filter(({ row }) => row);
      if (written.length > 0)
        this.sweeper.noteCommit(written[0].key, written.filter(({ stored }) => stored === undefined).length);
    } catch (error) {
      for (const { calls, stored, now } of applied) failSteps(calls, error, stored, now);
      if (applied.length === 0)
        for (const key of held) for (const call of this.#take(key, Infinity)) call.reject(error);
    }
    line.transactions--;
    for (const { calls } of applied) calls.forEach(settle);
    for (const key of held) {
      if (this.#callsOf(key).length > 0) line.keys.add(key);
      else this.#calls.delete(key);
    }
    if (line.keys.size > 0) this.#schedule();
  }

  /** Each key gets an equal part of the room for calls, or as much as those before it left. */
  #apply(values: ReadonlyMap<string, string | undefined>, now: number): Applied[] {
    let room = MOST_CALLS;
    return Array.from(values, ([key, stored], index) => {
      const calls = this.#take(key, Math.floor(room / (values.size - index)));
      room -= calls.length;
      return { key, calls, stored, now, row: applySteps(calls, stored, now) };
    });
  }

  #renew(keys: readonly string[]): void {
    for (const key of keys) for (const { deadline } of this.#callsOf(key)) deadline.renew?.();
  }

  #take(key: string, count: number): Call[] {
    const taken = this.#callsOf(key).splice(0, count);
    this.#waiting -= taken.length;
    return taken;
  }

  #callsOf(key: string): Call[] {
    return this.#calls.get(key) ?? [];
  }
}
