import { createRequire } from "node:module";
import type { SharedSemaphore, Store } from "@loadgate/core";
import {
  type PostgresSemaphoreOptions,
  type PostgresStoreOptions,
  postgresSemaphore,
  postgresStore,
  type SqliteDatabase,
  sqliteSemaphore,
  sqliteStore,
} from "@loadgate/sql";
import BetterSqlite from "better-sqlite3";
import pg from "pg";

/** Where a process finds the database. It survives JSON. */
export interface Target {
  readonly driver: "pg" | "pg in pipeline mode" | "node:sqlite" | "better-sqlite3";
  /** A URL or a path. */
  readonly at: string;
  readonly table?: string;
}

export interface Connection {
  store(options?: Omit<PostgresStoreOptions, "pool">): Store;
  semaphore(options: Omit<PostgresSemaphoreOptions, "pool">): SharedSemaphore;
  query(sql: string): Promise<Record<string, unknown>[]>;
  execute(sql: string): Promise<unknown>;
  close(): Promise<void>;
}

export interface OpenSqlite extends SqliteDatabase {
  prepare(sql: string): ReturnType<SqliteDatabase["prepare"]> & { all(...values: unknown[]): unknown[] };
  close(): unknown;
}

export function openSqlite(driver: Target["driver"], path: string): OpenSqlite {
  if (driver === "better-sqlite3") return new BetterSqlite(path);
  // The types of Node 20 lack this module.
  const { DatabaseSync } = createRequire(import.meta.url)("node:sqlite");
  return new DatabaseSync(path, { timeout: 5000 });
}

export function connect({ driver, at, table }: Target): Connection {
  if (driver.startsWith("pg")) {
    const config = { connectionString: at, pipeline: driver !== "pg" };
    const pool = new pg.Pool(config);
    return {
      store: (options) => postgresStore({ pool, table, ...options }),
      semaphore: (options) => postgresSemaphore({ pool, table, ...options }),
      query: async (sql) => (await pool.query(sql)).rows,
      execute: (sql) => pool.query(sql),
      close: () => pool.end(),
    };
  }
  const database = openSqlite(driver, at);
  return {
    store: (options) => sqliteStore({ database, table, ...options }),
    semaphore: (options) => sqliteSemaphore({ database, table, ...options }),
    query: async (sql) => database.prepare(sql).all() as Record<string, unknown>[],
    execute: async (sql) => database.exec(sql),
    close: async () => void database.close(),
  };
}
