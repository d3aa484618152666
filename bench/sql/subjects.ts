import { join } from "node:path";
import { postgresStore, sqliteStore } from "@loadgate/sql";
import Database from "better-sqlite3";
import pg from "pg";
import { RateLimiterPostgres, RateLimiterSQLite } from "rate-limiter-flexible";
import { BUDGET, loadgateOn, PEER, type Subject } from "../stores/drive.ts";

type Subjects = Readonly<Record<string, (place: string) => Promise<Subject>>>;

const timeout = "5s";
/** Each measurement has a table or a file of its own. */
const table = `bench_${process.pid}`;
const PEER_OPTIONS = { points: BUDGET, duration: 60, tableName: table, clearExpiredByTimeout: false };

function peer(
  Limiter: typeof RateLimiterPostgres | typeof RateLimiterSQLite,
  options: { storeClient: unknown; storeType: string },
  close: () => Promise<unknown>,
): Promise<Subject> {
  return new Promise((resolve, reject) => {
    const limiter = new Limiter({ ...PEER_OPTIONS, ...options }, (error?: Error) =>
      error
        ? reject(error)
        : resolve({ decide: (tenant): Promise<object> => limiter.consume(tenant), close }),
    );
  });
}

async function loadgateOnPostgres(connectionString: string, pipeline = false): Promise<Subject> {
  const pool = new pg.Pool({ connectionString, pipeline });
  return loadgateOn(postgresStore({ pool, table, timeout }), () => pool.end());
}

function peerOnPostgres(connectionString: string, max: number): Promise<Subject> {
  const pool = new pg.Pool({ connectionString, max });
  return peer(RateLimiterPostgres, { storeClient: pool, storeType: "pool" }, () => pool.end());
}

export const POSTGRES_SUBJECTS: Subjects = {
  Loadgate: loadgateOnPostgres,
  "Loadgate, pipeline mode": (url) => loadgateOnPostgres(url, true),
  [`${PEER}, a pool of 10`]: (url) => peerOnPostgres(url, 10),
  [`${PEER}, a pool of 64`]: (url) => peerOnPostgres(url, 64),
};

function openFile(folder: string): Database.Database {
  const database = new Database(join(folder, `${table}.db`));
  database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  return database;
}

export const SQLITE_SUBJECTS: Subjects = {
  async Loadgate(folder) {
    const database = openFile(folder);
    return loadgateOn(sqliteStore({ database, timeout }), () => database.close());
  },
  [PEER](folder) {
    const database = openFile(folder);
    return peer(RateLimiterSQLite, { storeClient: database, storeType: "better-sqlite3" }, async () =>
      database.close(),
    );
  },
};
