import type {
  Charge,
  ChargeChange,
  ChargeId,
  LimitUsage,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "../../algorithms/charge.js";
import type { Limit } from "../../algorithms/limit.js";
import { LoadgateError } from "../../shared/errors.js";
import { andThen, type MaybePromise, runDetached } from "../../shared/maybe-promise.js";
import type { Deadline, OpenStore, OpenStoreOptions, Store, StoreSettings } from "../store.js";
import { Fallback, isLocal } from "./fallback.js";
import type { FallbackPolicy } from "./policy.js";
import { type Observer, StoreCalls } from "./store-calls.js";

/** The failure has been reported, and the caller can do nothing about it. */
function carryOn(): undefined {}

/** Says what each of a store's operations does when the store fails. */
export class FailoverStore implements OpenStore {
  readonly #calls: StoreCalls;
  readonly #opened: OpenStore;
  readonly #fallback: Fallback;
  readonly #kind: string;
  #limits: readonly Limit[];
  #isClosed = false;

  constructor(store: Store, options: OpenStoreOptions, policy: FallbackPolicy, observer: Observer) {
    this.#calls = new StoreCalls(store, options.name, observer);
    this.#opened = store.open({ ...options, warnings: observer.warnings });
    this.#fallback = new Fallback(policy, options);
    this.#kind = store.kind;
    this.#limits = options.limits;
  }

  decide(charge: Charge): MaybePromise<StoreDecision> {
    const recalled = this.#opened.recall?.(charge);
    if (recalled) return recalled;
    const limits = this.#limits;
    this.#fallback.tidy();
    const local = charge.replaces && isLocal(charge.replaces) ? charge.replaces : undefined;
    const answer = this.#calls.attempt<StoreDecision>(
      this.#opened.shardOf?.(charge.key),
      (deadline) => this.#opened.decide(local ? { ...charge, replaces: undefined } : charge, deadline),
      () => this.#fallback.decide(charge, limits),
      (decision, isLate) => {
        if (isLate) this.#takeBack(charge, decision);
        // Other charges pass whether or not there is a block.
        else if (charge.amount > 0 && charge.mode !== "force")
          this.#fallback.block(charge.key, decision?.blockedMs ?? 0);
        if (decision?.reason === "accepted") return charge.amount > 0 && charge.mode !== "probe";
        // This reads the clock, and one that throws will fail the next call.
        runDetached(() => this.#opened.noteRefusal?.(charge), carryOn);
        return false;
      },
    );
    if (local === undefined) return answer;
    return andThen(answer, (decision) => {
      // The store is back, and knows nothing of the charge that was made here in its absence.
      if (!decision.degraded && limits === this.#limits) this.#fallback.correct({ ...charge, ...local });
      return decision;
    });
  }

  correct(correction: ChargeChange): MaybePromise<ChargeId | undefined> {
    if (isLocal(correction)) return this.#fallback.correct(correction);
    const limits = this.#limits;
    return this.#calls.attempt(
      this.#opened.shardOf?.(correction.key),
      (deadline) => this.#opened.correct(correction, deadline),
      () => this.#fallback.keepDebt(correction, limits),
    );
  }

  /** Debt whose caller must hear of a failure. */
  adjust(correction: ChargeChange): MaybePromise<unknown> {
    return this.#demand("adjust", correction.key, (deadline) => this.#opened.correct(correction, deadline));
  }

  read(query: TenantSizes): MaybePromise<LimitUsage[]> {
    return this.#demand("stats", query.key, (deadline) => this.#opened.read(query, deadline));
  }

  block(key: string, durationMs: number): MaybePromise<void> {
    this.#fallback.block(key, durationMs);
    return this.#demand("block", key, (deadline) => this.#opened.block(key, durationMs, deadline));
  }

  reset(key: string): MaybePromise<void> {
    this.#fallback.reset(key);
    return this.#demand("reset", key, (deadline) => this.#opened.reset(key, deadline));
  }

  change(key: string, change: TenantChange): MaybePromise<void> {
    const method = { override: "override", "give-back": "adjust", forgive: "resetWhen" }[change.kind];
    if (!this.#opened.change) throw this.#unsupported(method);
    this.#fallback.change(key, change);
    return this.#demand(method, key, (deadline) => this.#opened.change?.(key, change, deadline));
  }

  clear(): MaybePromise<void> {
    if (!this.#opened.clear) throw this.#unsupported("clear");
    this.#fallback.clear();
    return this.#opened.clear();
  }

  configure(settings: StoreSettings): void {
    this.#opened.configure(settings);
    this.#fallback.configure(settings);
    this.#limits = settings.limits;
  }

  close(): MaybePromise<void> {
    this.#isClosed = true;
    this.#fallback.close();
    return this.#calls.force(undefined, () => this.#opened.close(), carryOn);
  }

  #unsupported(method: string): LoadgateError {
    const message = `The ${this.#kind} store does not support "${method}". memoryStore() does.`;
    return new LoadgateError("LOADGATE_UNSUPPORTED", message);
  }

  #demand<Value>(
    method: string,
    key: string,
    send: (deadline: Deadline) => MaybePromise<Value>,
  ): MaybePromise<Value> {
    return this.#calls.attempt(this.#opened.shardOf?.(key), send, (cause) => {
      throw this.#calls.unavailable(method, cause);
    });
  }

  /** The fallback has answered this charge, so `settle` can never reach what the store charged for it. */
  #takeBack({ key, amount, maxima, mode, skipped }: Charge, late: StoreDecision | undefined): void {
    if (late?.reason !== "accepted" || mode === "probe" || amount === 0 || this.#isClosed) return;
    const correction: ChargeChange = {
      key,
      change: -amount,
      maxima: this.#limits.map((_, index) => maxima[index] ?? Infinity),
      skipped,
      at: late.at,
      generation: late.generation,
    };
    this.#calls.force(
      this.#opened.shardOf?.(key),
      (deadline) => this.#opened.correct(correction, deadline),
      carryOn,
    );
  }
}
