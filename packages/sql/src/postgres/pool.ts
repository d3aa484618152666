import { invalidOption } from "@loadgate/core/internal";

export interface Session {
  /** Whether a query is sent without waiting for the answer to the one before. */
  readonly pipeline?: boolean | undefined;
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

/** A client that a `pg` Pool has lent out. */
export interface PostgresClient extends Session {
  release(destroy?: boolean): void;
  on(event: "error", listener: (error: Error) => void): unknown;
  off(event: "error", listener: (error: Error) => void): unknown;
}

/** A `pg` Pool. */
export interface PostgresPool {
  readonly totalCount: number;
  connect(): Promise<PostgresClient>;
  on(event: "error", listener: (error: Error) => void): unknown;
}

/** A pool without `connectionTimeoutMillis` keeps every request for a client for as long as the server is frozen. */
const MOST_UNANSWERED = 32;

const watched = new WeakSet<PostgresPool>();

/** `pg` emits the loss of a connection as an event, which ends the process unless something listens. */
function ignore(): void {}

/** Borrows a pool's clients for a bounded time. */
export class Borrower {
  readonly #pool: PostgresPool;
  readonly #patienceMs: number;
  #unanswered = 0;

  constructor(pool: PostgresPool, patienceMs: number) {
    // A Client has `connect` too, but transactions on it would mix with the application's.
    if (typeof pool?.connect !== "function" || typeof pool.totalCount !== "number")
      throw invalidOption("pool", "a Pool from pg (a single Client cannot be shared)", pool);
    this.#pool = pool;
    this.#patienceMs = patienceMs;
    if (!watched.has(pool)) pool.on("error", ignore);
    watched.add(pool);
  }

  /** Rejects if the work outlasts the patience. After any failure the connection is closed, which frees its locks. */
  withClient<Result>(work: (client: Session) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#unanswered >= MOST_UNANSWERED)
        throw new Error(`The pool has left ${MOST_UNANSWERED} requests for a client unanswered.`);
      let lent: PostgresClient | undefined;
      let isOver = false;
      const end = (hasFailed: boolean): void => {
        isOver = true;
        clearTimeout(timer);
        lent?.release(hasFailed);
        lent?.off("error", ignore);
        lent = undefined;
      };
      const fail = (error: unknown): void => {
        end(true);
        reject(error);
      };
      const timer = setTimeout(
        () => fail(new Error(`PostgreSQL did not answer within ${this.#patienceMs} ms.`)),
        this.#patienceMs,
      ).unref();
      this.#connect()
        .then(async (client) => {
          if (isOver) return client.release();
          client.on("error", ignore);
          lent = client;
          const result = await work({
            async query(...statement) {
              const answer = await client.query(...statement);
              // A client in pipeline mode is closed only after its answers have come.
              if (isOver) throw new Error("The answer came after the client was given up.");
              return answer;
            },
            pipeline: client.pipeline,
          });
          end(false);
          resolve(result);
        })
        .catch(fail);
    });
  }

  async #connect(): Promise<PostgresClient> {
    this.#unanswered++;
    try {
      return await this.#pool.connect();
    } finally {
      this.#unanswered--;
    }
  }
}
