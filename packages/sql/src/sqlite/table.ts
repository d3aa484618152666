import type { TableSettings } from "../options.js";
import type { Batch, SweepStep, Table } from "../table.js";
import { checkDatabase, type SqliteDatabase, type SqliteStatement, saysThat } from "./database.js";
import { WriteLock } from "./write-lock.js";

/** A table in a SQLite file, which one transaction at a time may write. */
export class SqliteTable implements Table {
  readonly kind = "SQLite";
  readonly lanes = 1;
  readonly connection: SqliteDatabase;
  readonly #settings: TableSettings;
  readonly #lock: WriteLock;
  readonly #statements = new Map<string, SqliteStatement>();

  constructor(database: SqliteDatabase, settings: TableSettings) {
    this.connection = checkDatabase(database);
    this.#settings = settings;
    this.#lock = new WriteLock(database);
  }

  async transact(batch: Batch): Promise<void> {
    let isApplied = false;
    try {
      await this.#lock.hold(batch, () => {
        const values = this.#readOrCreate(batch.keys);
        const now = Date.now();
        const write = this.#prepared(
          `INSERT INTO ${this.#settings.name} (key, value, expires_at) VALUES (?, ?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value, expires_at = excluded.expires_at`,
        );
        isApplied = true;
        for (const [key, { value, ttlMs }] of batch.apply(values, now)) write.run(key, value, now + ttlMs);
      });
    } catch (error) {
      // What can be read is enough for refusals, which then stand although the transaction fails.
      if (!isApplied && saysThat(error, /readonly/))
        batch.apply(
          this.#lock.withoutWaiting(() => this.#read(batch.keys)),
          Date.now(),
        );
      throw error;
    }
  }

  sweep(after: string, count: number): Promise<SweepStep> {
    const { name, timeoutMs } = this.#settings;
    const patientUntil = performance.now() + timeoutMs;
    const waiter = { isWanted: () => performance.now() < patientUntil, onOvertaken: (): void => {} };
    return this.#lock.hold(waiter, () => {
      const page = `SELECT count(*) AS seen, coalesce(max(key), '') AS last FROM (SELECT key FROM ${name} WHERE key > ? ORDER BY key LIMIT ?)`;
      const { seen, last } = this.#prepared(page).get(after, count) as {
        seen: number | bigint;
        last: string;
      };
      const remove = this.#prepared(`DELETE FROM ${name} WHERE key > ? AND key <= ? AND expires_at < ?`);
      const { changes } = remove.run(after, last, Date.now()) as { changes: number | bigint };
      return { next: seen < count ? "" : last, deleted: Number(changes) };
    });
  }

  /** The write lock is held, so only one process at a time finds the table missing. */
  #readOrCreate(keys: readonly string[]): Map<string, string | undefined> {
    const { name, mayCreate } = this.#settings;
    try {
      return this.#read(keys);
    } catch (error) {
      if (!mayCreate || !saysThat(error, /no such table/)) throw error;
      this.connection.exec(
        `CREATE TABLE ${name} (key TEXT PRIMARY KEY, value TEXT NOT NULL, expires_at INTEGER NOT NULL) WITHOUT ROWID`,
      );
      return this.#read(keys);
    }
  }

  #read(keys: readonly string[]): Map<string, string | undefined> {
    const select = this.#prepared(`SELECT value FROM ${this.#settings.name} WHERE key = ?`);
    return new Map(keys.map((key) => [key, (select.get(key) as { value: string } | undefined)?.value]));
  }

  #prepared(sql: string): SqliteStatement {
    const statement = this.#statements.get(sql) ?? this.connection.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
