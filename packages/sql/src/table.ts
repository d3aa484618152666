import type { Row } from "@loadgate/core/store";

/** The keys of one transaction, and the work on them. */
export interface Batch {
  readonly keys: readonly string[];
  /** Whether other processes were last seen to hold these keys, so that they have to be waited for. */
  readonly isContended: boolean;
  /** Whether any call has yet to pass its deadline. */
  isWanted(): boolean;
  /** Other processes are getting through, so the database works and the wait is no failure. */
  onOvertaken(): void;
  /**
   * Works out the rows to write. `values` has each key that is now locked, with its value if it has one. Keys that it
   * lacks come again in a contended batch.
   */
  apply(values: ReadonlyMap<string, string | undefined>, now: number): Map<string, Row>;
}

export interface SweepStep {
  /** Where the next step starts: the last key looked at, or "" at the end of the table. */
  readonly next: string;
  readonly deleted: number;
}

/** One table of keys and values in a SQL database. */
export interface Table {
  /** Names the database in messages. */
  readonly kind: string;
  /** The user's pool or database. */
  readonly connection: object;
  /** The most transactions to have out at once, of each kind of batch. */
  readonly lanes: number;
  /** Locks the keys, applies the batch and commits. It creates the table if need be, and always ends. */
  transact(batch: Batch): Promise<void>;
  /** Looks at up to `count` rows after a key, and deletes those that have expired. */
  sweep(after: string, count: number): Promise<SweepStep>;
}
