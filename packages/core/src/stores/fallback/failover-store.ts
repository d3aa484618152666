import type {
  Charge,
  ChargeChange,
  ChargeId,
  LimitUsage,
  StoreDecision,
  TenantSizes,
} from "../../algorithms/charge.js";
import type { Limit } from "../../algorithms/limit.js";
import { andThen, type MaybePromise } from "../../shared/maybe-promise.js";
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
  #limits: readonly Limit[];
  #isClosed = false;

  constructor(store: Store, options: OpenStoreOptions, policy: FallbackPolicy, observer: Observer) {
    this.#calls = new StoreCalls(store, observer);
    this.#opened = store.open(options);
    this.#fallback = new Fallback(policy, options);
    this.#limits = options.limits;
  }

  decide(charge: Charge): MaybePromise<StoreDecision> {
    const limits = this.#limits;
    this.#fallback.tidy();
    const local = charge.replaces && isLocal(charge.replaces) ? charge.replaces : undefined;
    const answer = this.#calls.attempt<StoreDecision>(
      (deadline) => this.#opened.decide(local ? { ...charge, replaces: undefined } : charge, deadline),
      () => this.#fallback.decide(charge, limits),
      (late) => this.#takeBack(charge, late),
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
      (deadline) => this.#opened.correct(correction, deadline),
      () => this.#fallback.keepDebt(correction, limits),
    );
  }

  read(query: TenantSizes): MaybePromise<LimitUsage[]> {
    return this.#demand("stats", (deadline) => this.#opened.read(query, deadline));
  }

  block(key: string, durationMs: number): MaybePromise<void> {
    return this.#demand("block", (deadline) => this.#opened.block(key, durationMs, deadline));
  }

  reset(key: string): MaybePromise<void> {
    this.#fallback.reset(key);
    return this.#demand("reset", (deadline) => this.#opened.reset(key, deadline));
  }

  configure(settings: StoreSettings): void {
    this.#opened.configure(settings);
    this.#fallback.configure(settings);
    this.#limits = settings.limits;
  }

  close(): MaybePromise<void> {
    this.#isClosed = true;
    this.#fallback.close();
    return this.#calls.force(() => this.#opened.close(), carryOn);
  }

  #demand<Value>(method: string, send: (deadline: Deadline) => MaybePromise<Value>): MaybePromise<Value> {
    return this.#calls.attempt(send, (cause) => {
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
    this.#calls.force((deadline) => this.#opened.correct(correction, deadline), carryOn);
  }
}
