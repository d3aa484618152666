import type { SharedSemaphore, Store } from "@loadgate/core";
import { checkOptions, SLOT_OPTIONS, type SlotOptions } from "@loadgate/core/internal";
import { readTableOptions, TABLE_OPTIONS, type TableOptions } from "../options.js";
import { semaphoreOn } from "../slots/semaphore.js";
import { type LeasingOptions, storeOn } from "../table-store.js";
import type { SqliteDatabase } from "./database.js";
import { SqliteTable } from "./table.js";

interface SqliteOptions extends TableOptions {
  /** A database from `node:sqlite` or better-sqlite3. You open and close it. */
  database: SqliteDatabase;
}

export interface SqliteStoreOptions extends SqliteOptions, LeasingOptions {}
export interface SqliteSemaphoreOptions extends SqliteOptions, SlotOptions {}

/**
 * Keeps usage in a SQLite file, so that every process with the same limiter name shares one budget.
 *
 * @example
 * const limiter = createLimiter({ maxLoad: 100, window: "1m", store: sqliteStore({ database }) });
 */
export function sqliteStore(options: SqliteStoreOptions): Store {
  checkOptions(options, ["database", ...TABLE_OPTIONS, "leases"]);
  const settings = readTableOptions(options);
  return storeOn(new SqliteTable(options.database, settings), settings, options);
}

/**
 * Creates a cap on the work in flight that every process with the same `name` shares.
 *
 * @example
 * app.use(limit({ concurrency: sqliteSemaphore({ database, name: "exports", limit: 10 }) }));
 */
export function sqliteSemaphore(options: SqliteSemaphoreOptions): SharedSemaphore {
  checkOptions(options, ["database", ...TABLE_OPTIONS, ...SLOT_OPTIONS]);
  const settings = readTableOptions(options);
  return semaphoreOn(new SqliteTable(options.database, settings), settings, options);
}
