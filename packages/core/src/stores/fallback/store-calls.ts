import type { Emitter } from "../../shared/emitter.js";
import { invalidOption, LoadgateError } from "../../shared/errors.js";
import { isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { LONGEST_TIMER_MS } from "../../shared/timers.js";
import type { Warnings } from "../../shared/warnings.js";
import type { Deadline, Store } from "../store.js";
import { Breaker } from "./breaker.js";
import { Deadlines } from "./deadlines.js";

const DEFAULT_TIMEOUT_MS = 250;

export interface StoreEvents {
  /** A call to the store ended. One that passed its deadline has failed, and ends then. */
  storeCall: { readonly durationMs: number; readonly failed: boolean };
  /** A call to the store failed or passed its deadline. */
  storeError: { readonly error: unknown };
  /** Calls failed several times in a row, so the store is now tried only once a second. */
  storeDown: { readonly error: unknown };
  /** The store answers again, after `storeDown`. */
  storeUp: { readonly downMs: number };
}

/** Who hears of a store's health. */
export interface Observer {
  readonly events: Pick<Emitter<StoreEvents>, "emit" | "listeners">;
  readonly warnings: Warnings;
  onRecovery(): void;
}

type Send<Value> = (deadline: Deadline) => MaybePromise<Value>;
type Otherwise<Value> = (error: unknown) => Value;

function readTimeout({ timeoutMs = DEFAULT_TIMEOUT_MS }: Store): number {
  if (timeoutMs === Infinity) return timeoutMs;
  if (typeof timeoutMs === "number" && timeoutMs >= 1)
    return Math.min(Math.round(timeoutMs), LONGEST_TIMER_MS);
  throw invalidOption("store.timeoutMs", "a number of milliseconds, 1 or more", timeoutMs);
}

/** The store answered, and the trouble is one tenant's, which must not cost the others their store. */
function concernsOneTenant(error: unknown): boolean {
  const code = (error as Partial<LoadgateError> | null | undefined)?.code;
  return code === "LOADGATE_UNREADABLE_RECORD" || code === "LOADGATE_STORE_CONTENDED";
}

/** Makes calls to a store under a deadline and a breaker, and reports how they go. */
export class StoreCalls {
  readonly #kind: string;
  readonly #timeoutMs: number;
  readonly #deadlines: Deadlines;
  readonly #breaker = new Breaker();
  readonly #observer: Observer;
  #lastError: unknown;

  constructor(store: Store, observer: Observer) {
    this.#kind = store.kind;
    this.#timeoutMs = readTimeout(store);
    this.#deadlines = new Deadlines(this.#timeoutMs);
    this.#observer = observer;
  }

  /** Gives the store's answer, or else that of `otherwise`. `onAnswer` hears the store's, even if it is late. */
  attempt<Value>(
    send: Send<Value>,
    otherwise: Otherwise<Value>,
    onAnswer?: (value: Value, isLate: boolean) => void,
  ): MaybePromise<Value> {
    return this.#breaker.admits() ? this.force(send, otherwise, onAnswer) : otherwise(this.#lastError);
  }

  /** As `attempt`, but also while the breaker is open. */
  force<Value>(
    send: Send<Value>,
    otherwise: Otherwise<Value>,
    onAnswer?: (value: Value, isLate: boolean) => void,
  ): MaybePromise<Value> {
    const cohort = this.#deadlines.current();
    const sentAt = this.#observer.events.listeners.storeCall && performance.now();
    let reply: MaybePromise<Value>;
    try {
      reply = send(cohort);
    } catch (error) {
      reply = Promise.reject(error);
    }
    // Listeners may call the limiter, so the answer of a synchronous store is copied before they run.
    const pending = isPromise(reply) ? reply : Promise.resolve(structuredClone(reply));
    return new Promise<Value>((resolve, reject) => {
      let isOver = false;
      const fail = (error: unknown): void => {
        if (isOver) return;
        isOver = true;
        cohort.leave();
        this.#ended(sentAt, true);
        this.#failed(error);
        try {
          resolve(otherwise(error));
        } catch (thrown) {
          reject(thrown);
        }
      };
      cohort.join(() => isOver || fail(this.#timeout()));
      pending.then((value) => {
        onAnswer?.(value, isOver);
        if (isOver) return;
        isOver = true;
        cohort.leave();
        resolve(value);
        this.#ended(sentAt, false);
        this.#succeeded();
      }, fail);
    });
  }

  /** The error for a call that has no answer without the store. */
  unavailable(method: string, cause: unknown): LoadgateError {
    const message = `"${method}" failed, because the ${this.#kind} store is unavailable.`;
    return new LoadgateError("LOADGATE_STORE_UNAVAILABLE", message, { cause });
  }

  #timeout(): LoadgateError {
    const message = `The ${this.#kind} store did not answer within ${this.#timeoutMs} ms.`;
    return new LoadgateError("LOADGATE_STORE_TIMEOUT", message);
  }

  #ended(sentAt: number | undefined, failed: boolean): void {
    if (sentAt === undefined) return;
    this.#observer.events.emit("storeCall", { durationMs: performance.now() - sentAt, failed });
  }

  #failed(error: unknown): void {
    const { events, warnings } = this.#observer;
    let hasOpened = false;
    if (concernsOneTenant(error)) this.#succeeded();
    else {
      this.#lastError = error;
      hasOpened = this.#breaker.fail();
    }
    if (events.listeners.storeError === undefined) {
      const message = `The ${this.#kind} store failed, so "onStoreError" applies. Listen to "storeError" to see every failure.`;
      warnings.once("LOADGATE_STORE_FAILED", message, error);
    }
    events.emit("storeError", { error });
    if (hasOpened) events.emit("storeDown", { error });
  }

  #succeeded(): void {
    this.#lastError = undefined;
    const downMs = this.#breaker.succeed();
    if (downMs === undefined) return;
    this.#observer.events.emit("storeUp", { downMs });
    this.#observer.onRecovery();
  }
}
