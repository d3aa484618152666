import type { Connection } from "../connection.js";
import type { Script } from "../script.js";

const FAILURES_TO_OPEN = 3;
const PROBE_EVERY_MS = 1000;
/** The deadline passes in steps, so that a stalled event loop uses up one of them and not all. */
const STEPS = 4;

/** Puts a deadline and a breaker around one semaphore's calls. */
export class Link {
  readonly #connection: Connection;
  readonly #timeoutMs: number;
  readonly #onError: (error: unknown) => void;
  #failures = 0;
  #probeAt = 0;

  constructor(connection: Connection, timeoutMs: number, onError: (error: unknown) => void) {
    this.#connection = connection;
    this.#timeoutMs = timeoutMs;
    this.#onError = onError;
  }

  get isFailing(): boolean {
    return this.#failures > 0;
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
    if (this.#failures >= FAILURES_TO_OPEN) {
      if (performance.now() < this.#probeAt) return undefined;
      this.#probeAt = performance.now() + PROBE_EVERY_MS;
    }
    return new Promise((resolve) => {
      let isOver = false;
      let timer: ReturnType<typeof setTimeout>;
      const fail = (error: unknown): void => {
        if (isOver) return;
        isOver = true;
        clearTimeout(timer);
        this.#failures++;
        this.#probeAt = performance.now() + PROBE_EVERY_MS;
        resolve(undefined);
        this.#onError(error);
      };
      const wait = (steps: number): void => {
        if (steps > 0) timer = setTimeout(wait, this.#timeoutMs / STEPS, steps - 1);
        else fail(new Error(`Redis did not answer within ${this.#timeoutMs} ms.`));
      };
      const succeed = (reply: unknown): void => {
        const count = Number(reply ?? Number.NaN);
        if (isOver) onLate?.();
        else if (Number.isInteger(count) && count >= 0) {
          isOver = true;
          clearTimeout(timer);
          this.#failures = 0;
          resolve(count);
        } else fail(new Error("Redis answered with something other than a count of slots."));
      };
      wait(STEPS);
      this.#connection.run(script, [key], args).then(succeed, fail);
    });
  }
}
