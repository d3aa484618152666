import { LoadgateError } from "../../shared/errors.js";
import { Breaker } from "../fallback/breaker.js";
import { Deadlines } from "../fallback/deadlines.js";
import type { OutageLog } from "../fallback/outage-log.js";
import type { Deadline } from "../store.js";
import type { SlotStore } from "./slot-store.js";

/** Puts a deadline and a breaker around one semaphore's calls. */
export class Link {
  readonly #store: SlotStore;
  readonly #log: OutageLog;
  readonly #onError: ((error: unknown) => void) | undefined;
  readonly #deadlines: Deadlines;
  readonly #breaker = new Breaker();

  /** Failures go to `onError`, or without it to the log. */
  constructor(store: SlotStore, log: OutageLog, onError: ((error: unknown) => void) | undefined) {
    this.#log = log;
    this.#store = store;
    this.#onError = onError;
    this.#deadlines = new Deadlines(store.timeoutMs);
  }

  get isFailing(): boolean {
    return this.#breaker.isFailing;
  }

  /**
   * Resolves to the store's count, or to `undefined` on a failure. While the breaker is open it sends
   * nothing and returns no promise. `onLate` hears of a call that ran after all.
   */
  count(
    ask: (store: SlotStore, deadline: Deadline) => Promise<number>,
    onLate?: () => void,
  ): Promise<number | undefined> | undefined {
    if (!this.#breaker.admits()) return undefined;
    const cohort = this.#deadlines.current();
    return new Promise((resolve) => {
      let isOver = false;
      const end = (count: number | undefined): void => {
        isOver = true;
        cohort.leave();
        resolve(count);
      };
      const fail = (error: unknown): void => {
        if (isOver) return;
        end(undefined);
        this.#breaker.fail();
        if (this.#onError) this.#onError(error);
        else this.#log.failed(this.#breaker, error);
      };
      const succeed = (count: number): void => {
        if (isOver) onLate?.();
        else if (Number.isInteger(count) && count >= 0) {
          end(count);
          this.#log.succeeded(this.#breaker, this.#breaker.succeed());
        } else fail(new Error(`${this.#store.kind} answered with something other than a count of slots.`));
      };
      cohort.join(() => isOver || fail(this.#timeout()));
      ask(this.#store, cohort).then(succeed, fail);
    });
  }

  #timeout(): LoadgateError {
    const { kind, timeoutMs } = this.#store;
    return new LoadgateError("LOADGATE_STORE_TIMEOUT", `${kind} did not answer within ${timeoutMs} ms.`);
  }
}
