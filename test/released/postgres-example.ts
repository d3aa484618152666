// The store that the first release gave as an example. Users copied it, and have tables that it wrote.
import type { Duration } from "@loadgate/core";
import { databaseStore, type Store } from "@loadgate/core/store";

/** A `pg` Pool. */
export interface Sql {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

export async function createTable(sql: Sql): Promise<void> {
  await sql.query(
    "CREATE TABLE IF NOT EXISTS loadgate (key text PRIMARY KEY, value text NOT NULL, expires_at timestamptz NOT NULL)",
  );
}

const EXPIRY = "now() + $3::float8 * interval '1 millisecond'";
const INSERT = `INSERT INTO loadgate VALUES ($1, $2, ${EXPIRY}) ON CONFLICT DO NOTHING RETURNING 1`;
const UPDATE = `UPDATE loadgate SET value = $2, expires_at = ${EXPIRY} WHERE key = $1 AND value = $4 RETURNING 1`;

export function postgresStore(sql: Sql, timeout?: Duration): Store {
  return databaseStore({
    timeout,
    database: {
      async fetch(key) {
        const { rows } = await sql.query("SELECT value FROM loadgate WHERE key = $1", [key]);
        return (rows as { value: string }[])[0]?.value;
      },
      async compareAndSet(key, expected, { value, ttlMs }) {
        const { rows } = await (expected === undefined
          ? sql.query(INSERT, [key, value, ttlMs])
          : sql.query(UPDATE, [key, value, ttlMs, expected]));
        return rows.length === 1;
      },
    },
  });
}
