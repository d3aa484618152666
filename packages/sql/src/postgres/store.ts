import type { SharedSemaphore, Store } from "@loadgate/core";
import { checkOptions, SLOT_OPTIONS, type SlotOptions } from "@loadgate/core/internal";
import { readTableOptions, TABLE_OPTIONS, type TableOptions } from "../options.js";
import { semaphoreOn } from "../slots/semaphore.js";
import { type LeasingOptions, storeOn } from "../table-store.js";
import type { PostgresPool } from "./pool.js";
import { PostgresTable } from "./table.js";

interface PostgresOptions extends TableOptions {
  /** A Pool from `pg`. You create and end it. */
  pool: PostgresPool;
}

export interface PostgresStoreOptions extends PostgresOptions, LeasingOptions {}
export interface PostgresSemaphoreOptions extends PostgresOptions, SlotOptions {}

/**
 * Keeps usage in PostgreSQL, so that every process with the same limiter name shares one budget.
 *
 * @example
 * const limiter = createLimiter({ maxLoad: 100, window: "1m", store: postgresStore({ pool }) });
 */
export function postgresStore(options: PostgresStoreOptions): Store {
  checkOptions(options, ["pool", ...TABLE_OPTIONS, "leases"]);
  const settings = readTableOptions(options);
  return storeOn(new PostgresTable(options.pool, settings), settings, options);
}

/**
 * Creates a cap on the work in flight that every process with the same `name` shares.
 *
 * @example
 * app.use(limit({ concurrency: postgresSemaphore({ pool, name: "exports", limit: 10 }) }));
 */
export function postgresSemaphore(options: PostgresSemaphoreOptions): SharedSemaphore {
  checkOptions(options, ["pool", ...TABLE_OPTIONS, ...SLOT_OPTIONS]);
  const settings = readTableOptions(options);
  return semaphoreOn(new PostgresTable(options.pool, settings), settings, options);
}
