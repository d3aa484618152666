import type { MaybePromise } from "../../shared/maybe-promise.js";

/** What to keep under a key. Keys are at most 129 printable ASCII characters, and their case matters. */
export interface Row {
  /** Text that must come back exactly as it is. */
  readonly value: string;
  /** The row may be deleted this long from now, or at any later time. From 1 ms to 100 years. */
  readonly ttlMs: number;
}

/** A database that can write on a condition. */
export interface CompareAndSetDatabase {
  /** The value last written, so not from a replica that lags. `null` or `undefined` if there is none. */
  fetch(key: string): MaybePromise<string | null | undefined>;
  /** In one atomic step, writes the row if the key still holds `expected`. Says whether it did. */
  compareAndSet(key: string, expected: string | undefined, row: Row): MaybePromise<boolean>;
}

/** One key, held against every other process. */
export interface Lock {
  fetch(): MaybePromise<string | null | undefined>;
  write(row: Row): MaybePromise<unknown>;
  /** Called once, also after a failure. */
  unlock(): MaybePromise<unknown>;
}

/** A database that can lock a key, whether or not it has a row. A lock must end if its holder dies. */
export interface LockingDatabase {
  lock(key: string): MaybePromise<Lock>;
}

export type Database = CompareAndSetDatabase | LockingDatabase;
