import type { TableSettings } from "../options.js";
import type { Batch, SweepStep, Table } from "../table.js";
import { Borrower, type PostgresPool, type Session } from "./pool.js";
import { PLACEHOLDER, type Statements, statementsFor } from "./statements.js";

/** The longest that a process which has stopped in mid-transaction keeps its locks. */
const LONGEST_HOLD_MS = 5000;
/** It takes two looks to see that others get through, and both have to fit well within a deadline. */
const LOOKS_PER_DEADLINE = 4;

const UNDEFINED_TABLE = "42P01";
/** What the loser of a race to create a table gets, depending on how far the winner was. */
const ALREADY_CREATED = ["23505", "42P07", "42710"];
/** A read-only transaction, and a full disk. */
const CANNOT_WRITE = ["25006", "53100"];

type Statement = [text: string, values?: unknown[]];

interface LockedRow {
  readonly key: string;
  readonly value: string | null;
  readonly now: string;
}

function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null | undefined)?.code);
}

/** Gives the second statement's rows. A client in pipeline mode sends both in one round trip. */
async function queryBoth(client: Session, first: Statement, second: Statement): Promise<unknown[]> {
  const pending = client.query(...first);
  if (client.pipeline !== true) await pending;
  const [, { rows }] = await Promise.all([pending, client.query(...second)]);
  return rows;
}

function applyTo(batch: Batch, locked: unknown[]): ReturnType<Batch["apply"]> {
  const rows = locked as LockedRow[];
  const values = new Map(
    rows.map(({ key, value }) => [key, value === null || value === PLACEHOLDER ? undefined : value]),
  );
  return batch.apply(values, Math.max(...rows.map(({ now }) => Number(now))));
}

/** A table in PostgreSQL, whose rows are locked for the length of a transaction. */
export class PostgresTable implements Table {
  readonly kind = "PostgreSQL";
  readonly lanes = 2;
  readonly connection: PostgresPool;
  readonly #settings: TableSettings;
  readonly #sql: Statements;
  readonly #borrower: Borrower;

  constructor(pool: PostgresPool, settings: TableSettings) {
    const patienceMs = LONGEST_HOLD_MS + Math.ceil(settings.timeoutMs);
    this.connection = pool;
    this.#settings = settings;
    this.#sql = statementsFor(settings.name, patienceMs, LONGEST_HOLD_MS);
    // The server gives up first, so that it keeps no session waiting for a client that has left.
    this.#borrower = new Borrower(pool, patienceMs + 1000);
  }

  transact(batch: Batch): Promise<void> {
    return this.#borrower.withClient(async (client) => {
      if (!batch.isWanted()) throw new Error("The deadline passed before the pool had a client.");
      const rows = applyTo(batch, await this.#lock(client, batch, this.#settings.mayCreate));
      // Rolling back frees the locks without waiting for the disk.
      if (rows.size === 0) return void (await client.query("ROLLBACK"));
      const written = [...rows.values()];
      const values = [[...rows.keys()], written.map(({ value }) => value), written.map(({ ttlMs }) => ttlMs)];
      await queryBoth(client, [this.#sql.write, values], ["COMMIT"]);
    });
  }

  async sweep(after: string, count: number): Promise<SweepStep> {
    const { rows } = await this.#borrower.withClient((client) =>
      client.query(this.#sql.sweep, [after, count]),
    );
    const [{ next, deleted }] = rows as { next: string; deleted: string }[];
    return { next, deleted: Number(deleted) };
  }

  async #lock(client: Session, batch: Batch, mayCreate: boolean): Promise<unknown[]> {
    const sql = this.#sql;
    const stopWatching = this.#watchOthers(batch);
    try {
      return await queryBoth(
        client,
        [sql.begin],
        [batch.isContended ? sql.lockAll : sql.lockFree, [batch.keys]],
      ).finally(stopWatching);
    } catch (error) {
      if (CANNOT_WRITE.includes(codeOf(error))) {
        // What can be read is enough for refusals, which then stand although the transaction fails.
        applyTo(batch, await queryBoth(client, ["ROLLBACK"], [sql.read, [batch.keys]]));
      }
      if (codeOf(error) !== UNDEFINED_TABLE || !mayCreate) throw error;
    }
    // Making the table, or waiting for the process that does, has a deadline of its own.
    batch.onOvertaken();
    await queryBoth(client, ["ROLLBACK"], [sql.create]).catch((error: unknown) => {
      if (!ALREADY_CREATED.includes(codeOf(error))) throw error;
    });
    batch.onOvertaken();
    return this.#lock(client, batch, false);
  }

  /** From one connection, a long line for a lock looks like a frozen server. A second one can tell them apart. */
  #watchOthers(batch: Batch): () => void {
    let timer: NodeJS.Timeout | undefined;
    let last: string | undefined;
    const look = async (): Promise<void> => {
      const { rows } = await this.#borrower.withClient((client) =>
        client.query(this.#sql.fingerprint, [batch.keys]),
      );
      const [{ text }] = rows as { text: string }[];
      if (timer === undefined) return;
      if (last !== undefined && text !== last) batch.onOvertaken();
      last = text;
      if (batch.isWanted()) timer.refresh();
    };
    // A look that fails shows no progress, so the deadline runs out as it should.
    timer = setTimeout(() => look().catch(() => {}), this.#settings.timeoutMs / LOOKS_PER_DEADLINE).unref();
    return (): void => {
      clearTimeout(timer);
      timer = undefined;
    };
  }
}
