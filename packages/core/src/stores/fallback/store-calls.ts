import type { Emitter } from "../../shared/emitter.js";
import { invalidOption, LoadgateError } from "../../shared/errors.js";
import { isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { LONGEST_TIMER_MS } from "../../shared/timers.js";
import type { Warnings } from "../../shared/warnings.js";
import type { Deadline, Store } from "../store.js";
import { Breaker } from "./breaker.js";
import { Deadlines } from "./deadlines.js";
import { isNarrow } from "./narrow-failures.js";
import { OutageLog } from "./outage-log.js";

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

/** The health of one of a store's servers. */
class Shard extends Breaker {
  lastError: unknown;
  answers = 0;
}

/** Makes calls to a store under a deadline and a breaker, and reports how they go. */
export class StoreCalls {
  readonly #kind: string;
  readonly #timeoutMs: number;
  readonly #deadlines: Deadlines;
  readonly #shards = new Map<number | undefined, Shard>();
  readonly #log: OutageLog;
  readonly #observer: Observer;

  constructor(store: Store, observer: Observer) {
    this.#kind = store.kind;
    this.#timeoutMs = readTimeout(store);
    this.#deadlines = new Deadlines(this.#timeoutMs);
    this.#observer = observer;
    this.#log = new OutageLog(observer.warnings, `The ${store.kind} store`);
  }

  /**
   * Gives the store's answer, or else that of `otherwise`. `onAnswer` hears the store's, even if it is late. `place` is
   * the shard that the call goes to.
   */
  attempt<Value>(
    place: number | undefined,
    send: Send<Value>,
    otherwise: Otherwise<Value>,
    onAnswer?: (value: Value, isLate: boolean) => void,
  ): MaybePromise<Value> {
    const shard = this.#shardAt(place);
    return shard.admits() ? this.force(place, send, otherwise, onAnswer) : otherwise(shard.lastError);
  }

  /** As `attempt`, but also while the breaker is open. */
  force<Value>(
    place: number | undefined,
    send: Send<Value>,
    otherwise: Otherwise<Value>,
    onAnswer?: (value: Value, isLate: boolean) => void,
  ): MaybePromise<Value> {
    const shard = this.#shardAt(place);
    const { answers } = shard;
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
        this.#failed(shard, error, answers);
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
        this.#succeeded(shard);
      }, fail);
    });
  }

  /** The error for a call that has no answer without the store. */
  unavailable(method: string, cause: unknown): LoadgateError {
    const message = `"${method}" failed, because the ${this.#kind} store is unavailable.`;
    return new LoadgateError("LOADGATE_STORE_UNAVAILABLE", message, { cause });
  }

  #shardAt(place: number | undefined): Shard {
    let shard = this.#shards.get(place);
    if (shard === undefined) {
      shard = new Shard();
      this.#shards.set(place, shard);
    }
    return shard;
  }

  #timeout(): LoadgateError {
    const message = `The ${this.#kind} store did not answer within ${this.#timeoutMs} ms.`;
    return new LoadgateError("LOADGATE_STORE_TIMEOUT", message);
  }

  #ended(sentAt: number | undefined, failed: boolean): void {
    if (sentAt === undefined) return;
    this.#observer.events.emit("storeCall", { durationMs: performance.now() - sentAt, failed });
  }

  /** A failure says nothing of the whole shard if it has answered another call since this one was sent. */
  #failed(shard: Shard, error: unknown, answersBefore: number): void {
    const { events } = this.#observer;
    let hasOpened = false;
    if (isNarrow(error)) this.#succeeded(shard);
    else if (shard.answers === answersBefore) {
      shard.lastError = error;
      hasOpened = shard.fail();
    }
    if (events.listeners.storeError === undefined) this.#log.failed(shard, error);
    events.emit("storeError", { error });
    if (hasOpened) events.emit("storeDown", { error });
  }

  #succeeded(shard: Shard): void {
    shard.answers++;
    const downMs = shard.succeed();
    this.#log.succeeded(shard, downMs);
    if (downMs === undefined) return;
    this.#observer.events.emit("storeUp", { downMs });
    this.#observer.onRecovery();
  }
}
