import { statSync } from "node:fs";
import { type SqliteDatabase, saysThat } from "./database.js";

/** Another connection holds the file, or the application has a transaction open on this one. */
const BUSY = /is locked|within a transaction/;
const POLL_MS = 1;
const POLLS_PER_LOOK = 8;
/** SQLite keeps no line of waiters, so a process that holds the file nearly all the time has to leave gaps. */
const LONGEST_STRETCH_MS = 25;
const GAP_MS = 2;

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export interface Waiter {
  isWanted(): boolean;
  onOvertaken(): void;
}

/** Runs transactions on a file that other processes write too, and waits for it without blocking the event loop. */
export class WriteLock {
  readonly #database: SqliteDatabase;
  #path: string | undefined;
  #stretchMs = 0;
  #freedAt = 0;

  constructor(database: SqliteDatabase) {
    this.#database = database;
  }

  /** Rejects with the driver's error if the file is still busy when the waiter gives up. */
  async hold<Result>(waiter: Waiter, work: () => Result): Promise<Result> {
    if (this.#stretchMs >= LONGEST_STRETCH_MS) await sleep(GAP_MS);
    let last: string | undefined;
    for (let polls = 1; ; polls++) {
      const outcome = this.withoutWaiting(() => this.#attempt(work));
      if ("result" in outcome) return outcome.result;
      if (!waiter.isWanted()) throw outcome.busy;
      if (polls % POLLS_PER_LOOK === 0) {
        const fingerprint = this.#fingerprint();
        if (last !== undefined && fingerprint !== last) waiter.onOvertaken();
        last = fingerprint;
      }
      await sleep(POLL_MS);
    }
  }

  /** The driver's own waiting would stop the whole process. The application's setting is put back afterwards. */
  withoutWaiting<Result>(work: () => Result): Result {
    const database = this.#database;
    const { timeout } = database.prepare("PRAGMA busy_timeout").get() as { timeout: number | bigint };
    if (Number(timeout) === 0) return work();
    database.exec("PRAGMA busy_timeout = 0");
    try {
      return work();
    } finally {
      database.exec(`PRAGMA busy_timeout = ${timeout}`);
    }
  }

  #attempt<Result>(work: () => Result): { result: Result } | { busy: unknown } {
    const database = this.#database;
    const startedAt = performance.now();
    try {
      // Outside WAL mode, a weaker lock would let a reader make the commit fail.
      database.exec("BEGIN EXCLUSIVE");
    } catch (error) {
      if (saysThat(error, BUSY)) return { busy: error };
      throw error;
    }
    try {
      const result = work();
      database.exec("COMMIT");
      return { result };
    } catch (error) {
      this.#rollBack();
      throw error;
    } finally {
      if (startedAt - this.#freedAt >= POLL_MS) this.#stretchMs = 0;
      this.#freedAt = performance.now();
      this.#stretchMs += this.#freedAt - startedAt;
    }
  }

  #rollBack(): void {
    try {
      this.#database.exec("ROLLBACK");
    } catch {
      // After some errors, such as a full disk, SQLite has rolled back already.
    }
  }

  /** Changes whenever another process commits. A locked database cannot be asked, so this looks at its files. */
  #fingerprint(): string {
    try {
      this.#path ??= (this.#database.prepare("PRAGMA database_list").get() as { file: string }).file;
      return [this.#path, `${this.#path}-wal`]
        .map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs)
        .join();
    } catch {
      // No sign of progress lets the deadline run out.
      return "";
    }
  }
}
