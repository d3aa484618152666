import { LoadgateError } from "@loadgate/core";
import { Breaker, Deadlines } from "@loadgate/core/internal";
import type { Connection } from "../connection.js";
import type { Script } from "../script.js";

/** Puts a deadline and a breaker around one semaphore's calls. */
export class Link {
  readonly #connection: Connection;
  readonly #timeoutMs: number;
  readonly #onError: (error: unknown) => void;
  readonly #deadlines: Deadlines;
  readonly #breaker = new Breaker();

  constructor(connection: Connection, timeoutMs: number, onError: (error: unknown) => void) {
    this.#connection = connection;
    this.#timeoutMs = timeoutMs;
    this.#onError = onError;
    this.#deadlines = new Deadlines(timeoutMs);
  }

  get isFailing(): boolean {
    return this.#breaker.isFailing;
  }

  /**
   * Resolves to the script's count, or to `undefined` on a failure. While the breaker is open it sends
   * nothing and returns no promise. `onLate` hears of a call that ran after all.
   */
  count(
    script: Script,
    key: string,
    args: string[],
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
        this.#onError(error);
      };
      const succeed = (reply: unknown): void => {
        const count = Number(reply ?? Number.NaN);
        if (isOver) onLate?.();
        else if (Number.isInteger(count) && count >= 0) {
          end(count);
          this.#breaker.succeed();
        } else fail(new Error("Redis answered with something other than a count of slots."));
      };
      cohort.join(() => isOver || fail(this.#timeout()));
      this.#connection.run(script, [key], args).then(succeed, fail);
    });
  }

  #timeout(): LoadgateError {
    return new LoadgateError("LOADGATE_STORE_TIMEOUT", `Redis did not answer within ${this.#timeoutMs} ms.`);
  }
}
