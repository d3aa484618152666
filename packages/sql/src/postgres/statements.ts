/**
 * A row has to exist to be locked, so a new key gets this one, which has expired already. It is an empty record to a
 * release that knows nothing of it.
 */
export const PLACEHOLDER = "[1,0,null]";

/** Read for each row after its lock is held, and as text, which no type parser of the application's alters. */
const NOW = "floor(extract(epoch FROM clock_timestamp()) * 1000)::text AS now";

export interface Statements {
  readonly create: string;
  readonly begin: string;
  /** Locks and gives the rows of `$1` that nobody holds. */
  readonly lockFree: string;
  /** Waits for all the rows of `$1`, and gives them. */
  readonly lockAll: string;
  readonly read: string;
  readonly write: string;
  /** Gives a text that changes whenever a transaction takes or writes a row of `$1`. */
  readonly fingerprint: string;
  readonly sweep: string;
}

/**
 * No statement is named and no setting outlives its transaction, so a pooler in transaction mode may be in between.
 * Every wait for a row follows the order of the keys, so there are no deadlocks.
 */
export function statementsFor(table: string, patienceMs: number, longestHoldMs: number): Statements {
  const placeholders = `INSERT INTO ${table} AS t (key, value, expires_at) SELECT k, '${PLACEHOLDER}', now() FROM unnest($1::text[]) AS k`;
  const inOrder = 'ORDER BY k COLLATE "C"';
  return {
    create: `CREATE TABLE IF NOT EXISTS ${table} (key text COLLATE "C" PRIMARY KEY, value text NOT NULL, expires_at timestamptz NOT NULL)`,
    begin: [
      "BEGIN ISOLATION LEVEL READ COMMITTED",
      `SET LOCAL lock_timeout = ${patienceMs}`,
      // Ends the locks of a process that is frozen or cut off, whose connection stays open.
      `SET LOCAL idle_in_transaction_session_timeout = ${longestHoldMs}`,
    ].join("; "),
    lockFree: `
      WITH made AS (
        ${placeholders} WHERE (SELECT true FROM ${table} WHERE key = k) IS NULL ${inOrder}
        ON CONFLICT DO NOTHING RETURNING key, value
      ), found AS (
        SELECT key, value FROM unnest($1::text[]) AS k,
          LATERAL (SELECT key, value FROM ${table} WHERE key = k FOR UPDATE SKIP LOCKED) AS free
      )
      SELECT key, value, ${NOW} FROM (SELECT * FROM made UNION ALL SELECT * FROM found) AS locked`,
    lockAll: `${placeholders} ${inOrder} ON CONFLICT (key) DO UPDATE SET value = t.value RETURNING key, value, ${NOW}`,
    read: `SELECT k AS key, (SELECT value FROM ${table} WHERE key = k), ${NOW} FROM unnest($1::text[]) AS k`,
    write: `
      INSERT INTO ${table} (key, value, expires_at)
      SELECT k, v, clock_timestamp() + ttl * interval '1 millisecond' FROM unnest($1::text[], $2::text[], $3::float8[]) AS given (k, v, ttl)
      ON CONFLICT (key) DO UPDATE SET value = excluded.value, expires_at = excluded.expires_at`,
    fingerprint: `SELECT string_agg(xmin || ':' || xmax, ' ' ORDER BY key) AS text FROM ${table} WHERE key = ANY ($1::text[])`,
    sweep: `
      WITH page AS (SELECT key, expires_at FROM ${table} WHERE key > $1 ORDER BY key LIMIT $2),
      gone AS (
        DELETE FROM ${table} WHERE key = ANY (ARRAY(
          SELECT key FROM ${table}
          WHERE key = ANY (ARRAY(SELECT key FROM page WHERE expires_at < now())) AND expires_at < now()
          FOR UPDATE SKIP LOCKED
        )) RETURNING 1
      )
      SELECT CASE WHEN count(*) < $2 THEN '' ELSE max(key) END AS next, (SELECT count(*) FROM gone)::text AS deleted FROM page`,
  };
}
