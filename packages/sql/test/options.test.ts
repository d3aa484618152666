import { postgresSemaphore, postgresStore, sqliteStore } from "@loadgate/sql";
import BetterSqlite from "better-sqlite3";
import pg from "pg";
import { expect, test } from "vitest";

const pool = new pg.Pool();
const database = new BetterSqlite(":memory:");

test.for<[object, string]>([
  [{ pool: undefined }, '"pool" must be a Pool from pg'],
  [{ pool: new pg.Client() }, "a single Client cannot be shared"],
  [{ table: 'a"; DROP TABLE b; --' }, '"table" must be a name'],
  [{ table: "a.b.c" }, '"table" must be a name'],
  [{ table: "a\n" }, '"table" must be a name'],
  [{ table: "a".repeat(64) }, "up to 63"],
  [{ tableName: "a" }, 'Unknown option "tableName"'],
  [{ createTable: "no" }, '"createTable" must be'],
  [{ timeout: "1m" }, "from 1 ms to 30 s"],
  [{ leases: { share: 1 } }, '"leases.share" must be'],
])("postgresStore refuses bad options, and says: $1", ([options, message]) => {
  expect(() => postgresStore({ pool, ...options })).toThrow(message);
});

test("sqliteStore names the drivers that it takes", () => {
  expect(() => sqliteStore({ database: "limits.db" as never })).toThrow("a DatabaseSync from node:sqlite");
});

test("making a store or a semaphore does no I/O", () => {
  postgresStore({ pool });
  postgresSemaphore({ pool, name: "work", limit: 1 });
  sqliteStore({ database });
  expect([pool.totalCount, database.prepare("SELECT * FROM sqlite_schema").all()]).toEqual([0, []]);
});
