import { invalidArgument, invalidOption, LoadgateError } from "../../shared/errors.js";
import type { CompareAndSetDatabase, Database, LockingDatabase, Row } from "./database.js";

/** Only losses to a writer that cannot be seen count. The deadline bounds the others. */
const MOST_ATTEMPTS = 16;
const LONGEST_PAUSE_MS = 32;

export interface Work {
  /** Works out what to write, if anything. It may run again on a newer value. */
  change(value: string | undefined): Row | undefined;
  /** Another process has written the key first, so the database works and the wait is no failure. */
  onOvertaken(): void;
}

/** Applies a change to one key atomically. */
export type Transact = (key: string, work: Work) => Promise<void>;

function checkValue(value: unknown): string | undefined {
  if (typeof value === "string" || value === undefined || value === null) return value ?? undefined;
  throw invalidArgument('The result of "fetch"', "the stored text, null or undefined", value);
}

/** Random, so that rivals do not collide again. */
function pause(longestMs: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, Math.random() * Math.min(longestMs, LONGEST_PAUSE_MS)));
}

/** Only a write that is known to have lost is tried again. One that failed may have been made. */
async function compareAndSet(database: CompareAndSetDatabase, key: string, work: Work): Promise<void> {
  let lostOn: string | undefined;
  for (let attempt = 0, unexplained = 0; unexplained < MOST_ATTEMPTS; attempt++, unexplained++) {
    // Longer pauses would only favour the process that keeps winning.
    if (attempt > 1) await pause(2 ** (unexplained + 1));
    const value = checkValue(await database.fetch(key));
    if (attempt > 0 && value !== lostOn) {
      unexplained = 0;
      work.onOvertaken();
    }
    const row = work.change(value);
    if (row === undefined) return;
    const isWritten = await database.compareAndSet(key, value, row);
    if (isWritten === true) return;
    if (isWritten !== false)
      throw invalidArgument('The result of "compareAndSet"', "true or false", isWritten);
    lostOn = value;
  }
  const message = `"compareAndSet" lost ${MOST_ATTEMPTS} times in a row, though "fetch" shows no other writer.`;
  throw new LoadgateError("LOADGATE_STORE_CONTENDED", message);
}

async function underLock(database: LockingDatabase, key: string, work: Work): Promise<void> {
  const lock = await database.lock(key);
  try {
    const row = work.change(checkValue(await lock.fetch()));
    if (row !== undefined) await lock.write(row);
  } finally {
    await lock.unlock();
  }
}

export function transactionsOn(database: Database): Transact {
  const methods: Partial<CompareAndSetDatabase & LockingDatabase> | undefined = database;
  if (typeof methods?.fetch === "function" && typeof methods.compareAndSet === "function") {
    return (key, work) => compareAndSet(database as CompareAndSetDatabase, key, work);
  }
  if (typeof methods?.lock === "function")
    return (key, work) => underLock(database as LockingDatabase, key, work);
  throw invalidOption("database", 'an object with "fetch" and "compareAndSet", or with "lock"', database);
}
