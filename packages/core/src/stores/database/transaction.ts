import { invalidArgument, invalidOption, LoadgateError } from "../../shared/errors.js";
import type { CompareAndSetDatabase, Database, LockingDatabase, Row } from "./database.js";

const MOST_ATTEMPTS = 16;
const LONGEST_PAUSE_MS = 32;

/** Works out what to write, if anything. It may run again on a newer value. */
export type Change = (value: string | undefined) => Row | undefined;

/** Applies a change to one key atomically. */
export type Transact = (key: string, change: Change) => Promise<void>;

function checkValue(value: unknown): string | undefined {
  if (typeof value === "string" || value === undefined || value === null) return value ?? undefined;
  throw invalidArgument('The result of "fetch"', "the stored text, null or undefined", value);
}

/** Random, so that rivals do not collide again. */
function pause(attempt: number): Promise<void> {
  return new Promise((resolve) =>
    setTimeout(resolve, Math.random() * Math.min(2 ** attempt, LONGEST_PAUSE_MS)),
  );
}

/** Only a write that is known to have lost is tried again. One that failed may have been made. */
async function compareAndSet(database: CompareAndSetDatabase, key: string, change: Change): Promise<void> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    if (attempt > 1) await pause(attempt);
    const value = checkValue(await database.fetch(key));
    const row = change(value);
    if (row === undefined) return;
    const isWritten = await database.compareAndSet(key, value, row);
    if (isWritten === true) return;
    if (isWritten !== false)
      throw invalidArgument('The result of "compareAndSet"', "true or false", isWritten);
  }
  const message = `"compareAndSet" lost to another writer ${MOST_ATTEMPTS} times in a row.`;
  throw new LoadgateError("LOADGATE_STORE_CONTENDED", message);
}

async function underLock(database: LockingDatabase, key: string, change: Change): Promise<void> {
  const lock = await database.lock(key);
  try {
    const row = change(checkValue(await lock.fetch()));
    if (row !== undefined) await lock.write(row);
  } finally {
    await lock.unlock();
  }
}

export function transactionsOn(database: Database): Transact {
  const methods: Partial<CompareAndSetDatabase & LockingDatabase> | undefined = database;
  if (typeof methods?.fetch === "function" && typeof methods.compareAndSet === "function") {
    return (key, change) => compareAndSet(database as CompareAndSetDatabase, key, change);
  }
  if (typeof methods?.lock === "function")
    return (key, change) => underLock(database as LockingDatabase, key, change);
  throw invalidOption("database", 'an object with "fetch" and "compareAndSet", or with "lock"', database);
}
