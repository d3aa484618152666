import type { Emitter } from "../../shared/emitter.js";
import { invalidOption, LoadgateError } from "../../shared/errors.js";
import { isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { LONGEST_TIMER_MS } from "../../shared/timers.js";
import type { Warnings } from "../../shared/warnings.js";
import type { Deadline, Store } from "../store.js";
import { Breaker } from "./breaker.js";
import { Deadlines } from "./deadlines.js";
import { concernsOneTenant, isUnwritten } from "./narrow-failures.js";
import { OutageLog } from "./outage-log.js";

const DEFAULT_TIMEOUT_MS = 250;

export interface StoreEvents {
  /** A call to the store ended. One that passed its deadline has failed, and ends then. */
  storeCall: { readonly durationMs: number; readonly failed: boolean };
  /** A call to the store failed or passed its deadline. */
  storeError: { readonly error: unknown };
  /** Calls failed several times in a row, so the store is now tried only once a second, unless only writes fail. */
  storeDown: { readonly error: unknown };
  /** The store works again, after `storeDown`. */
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
/** Says whether the answer shows that the store can write. */
type OnAnswer<Value> = (value: Value, isLate: boolean) => boolean;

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
  /** What is reported. It keeps no calls away, and so can also count the failures of a store that cannot write. */
  readonly outage: Breaker = new Breaker();
  /** While this holds, reads and refusals do not end an outage. */
  cannotWrite = false;
}

/** Makes calls to a store under a deadline and a breaker, and reports how they go. */
export class StoreCalls {
  readonly #kind: string;
  readonly #timeoutMs: number;
  readonly #deadlines: Deadlines;
  readonly #shards = new Map<number | undefined, Shard>();
  readonly #log: OutageLog;
  readonly #observer: Observer;

  constructor(store: Store, limiter: string, observer: Observer) {
    this.#kind = store.kind;
    this.#timeoutMs = readTimeout(store);
    this.#deadlines = new Deadlines(this.#timeoutMs);
    this.#observer = observer;
    this.#log = new OutageLog(observer.warnings, `The ${store.kind} store of the limiter "${limiter}"`);
  }

  /**
   * Gives the store's answer, or else that of `otherwise`. `onAnswer` hears the store's, even if it is late. `place` is
   * the shard that the call goes to.
   */
  attempt<Value>(
    place: number | undefined,
    send: Send<Value>,
    otherwise: Otherwise<Value>,
    onAnswer?: OnAnswer<Value>,
  ): MaybePromise<Value> {
    const shard = this.#shardAt(place);
    return shard.admits() ? this.force(place, send, otherwise, onAnswer) : otherwise(shard.lastError);
  }

  /** As `attempt`, but also while the breaker is open. */
  force<Value>(
    place: number | undefined,
    send: Send<Value>,
    otherwise: Otherwise<Value>,
    onAnswer?: OnAnswer<Value>,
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
        if (onAnswer?.(value, isOver)) shard.cannotWrite = false;
        if (isOver) return;
        isOver = true;
        cohort.leave();
        resolve(value);
        this.#ended(sentAt, false);
        this.#answered(shard);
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

  /** A call without an answer says nothing of the whole shard if that has answered another since it was sent. */
  #failed(shard: Shard, error: unknown, answersBefore: number): void {
    const { events } = this.#observer;
    let isDown = false;
    if (concernsOneTenant(error)) this.#answered(shard);
    else if (isUnwritten(error)) {
      shard.cannotWrite = true;
      this.#answered(shard);
      isDown = shard.outage.fail();
    } else if (shard.answers === answersBefore) {
      shard.lastError = error;
      shard.fail();
      isDown = shard.outage.fail();
    }
    if (events.listeners.storeError === undefined) this.#log.failed(shard.outage, error);
    events.emit("storeError", { error });
    if (isDown) events.emit("storeDown", { error });
  }

  #answered(shard: Shard): void {
    shard.answers++;
    shard.succeed();
    if (shard.cannotWrite) return;
    const downMs = shard.outage.succeed();
    this.#log.succeeded(shard.outage, downMs);
    if (downMs === undefined) return;
    this.#observer.events.emit("storeUp", { downMs });
    this.#observer.onRecovery();
  }
}
