import { invalidOption } from "@loadgate/core/internal";

export interface SqliteStatement {
  get(...values: unknown[]): unknown;
  run(...values: unknown[]): unknown;
}

/** A `DatabaseSync` from `node:sqlite`, or a better-sqlite3 `Database`. */
export interface SqliteDatabase {
  exec(sql: string): unknown;
  prepare(sql: string): SqliteStatement;
}

export function checkDatabase(database: SqliteDatabase): SqliteDatabase {
  // The package sqlite3 has both methods too, but answers through callbacks.
  if (
    typeof database?.prepare === "function" &&
    typeof database.exec === "function" &&
    !("parallelize" in database)
  )
    return database;
  throw invalidOption(
    "database",
    "a DatabaseSync from node:sqlite, or a Database from better-sqlite3",
    database,
  );
}

/** The two drivers number their errors differently, but both pass on SQLite's message. */
export function saysThat(error: unknown, pattern: RegExp): boolean {
  return pattern.test(String((error as Partial<Error> | null | undefined)?.message));
}
