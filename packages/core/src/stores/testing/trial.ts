import { createLimiter } from "../../limiter/create-limiter.js";
import type { Limiter, LimiterOptions } from "../../limiter/types.js";
import type { Store } from "../store.js";

/** A boundary of every segment whose length divides an hour. */
const START = 1_800_000_000_000;
/** The suite judges answers, not speed. */
const PATIENT_MS = 20_000;

export type Check = (trial: Trial) => Promise<void>;

/** The limiter to compare with has no store, and would warn of that for each calendar quota. */
const SILENT = { warn: (): void => {} };

function show(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "number" && !Number.isFinite(part) ? String(part) : part,
  );
}

export function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (show(actual) === show(expected)) return;
  throw new Error(`${what}\n  expected ${show(expected)}\n  received ${show(actual)}`);
}

/** What one case works with: a clock that only it moves, and limiters under a name that no other has. */
export class Trial {
  time: number = START;
  readonly name: string = `conformance-${Math.random().toString(36).slice(2)}`;
  readonly createStore: () => Store | PromiseLike<Store>;
  readonly #limiters: Limiter<boolean>[] = [];
  readonly #storeErrors: unknown[] = [];

  constructor(createStore: () => Store | PromiseLike<Store>) {
    this.createStore = createStore;
  }

  inMemory(options: LimiterOptions): Limiter {
    const limiter = createLimiter({
      name: this.name,
      now: () => this.time,
      logger: SILENT,
      ...options,
      store: undefined,
    });
    this.#limiters.push(limiter);
    return limiter;
  }

  /** Without `given`, the limiter has a store object of its own, as another process would. */
  async onStore(options: LimiterOptions, given?: Store): Promise<Limiter<true>> {
    const store = given ?? (await this.createStore());
    // A refusal that is repeated in a flood never reaches the store, whose answers are what is judged here.
    const open: Store["open"] = (opening) => Object.assign(store.open(opening), { recall: undefined });
    const limiter = createLimiter({
      name: this.name,
      now: () => this.time,
      ...options,
      store: { kind: store.kind, timeoutMs: PATIENT_MS, open },
      onStoreError: "deny",
    });
    limiter.on("storeError", ({ error }) => this.#storeErrors.push(error));
    this.#limiters.push(limiter);
    return limiter;
  }

  /** A store's own error says more than the wrong answer that follows from it, so it is thrown instead. */
  async run(check: (trial: Trial) => Promise<void>): Promise<void> {
    const [ending] = await Promise.allSettled([check(this)]);
    await Promise.all(this.#limiters.map((limiter) => limiter.close()));
    if (this.#storeErrors.length > 0) throw this.#storeErrors[0];
    if (ending.status === "rejected") throw ending.reason;
  }
}
