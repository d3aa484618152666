import type { Rule } from "../../algorithms/compile-limit.js";
import { andThen, type MaybePromise } from "../../shared/maybe-promise.js";
import type {
  Books,
  Claim,
  Correction,
  Deadline,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Query,
  Ruling,
  Stamp,
  Store,
  Usage,
} from "../store.js";
import { Fallback, isLocal } from "./fallback.js";
import type { Policy } from "./policy.js";
import { type Observer, StoreCalls } from "./store-calls.js";

/** The failure has been reported, and the caller can do nothing about it. */
function carryOn(): undefined {}

/** Says what each of a store's operations does when the store fails. */
export class GuardedLedger implements Books {
  readonly #calls: StoreCalls;
  readonly #ledger: Ledger;
  readonly #fallback: Fallback;
  #rules: readonly Rule[];
  #isClosed = false;

  constructor(store: Store, options: LedgerOptions, policy: Policy, observer: Observer) {
    this.#calls = new StoreCalls(store, observer);
    this.#ledger = store.open(options);
    this.#fallback = new Fallback(policy, options);
    this.#rules = options.rules;
  }

  decide(claim: Claim): MaybePromise<Ruling> {
    const rules = this.#rules;
    this.#fallback.tidy();
    const local = claim.replaces && isLocal(claim.replaces) ? claim.replaces : undefined;
    const answer = this.#calls.attempt<Ruling>(
      (deadline) => this.#ledger.decide(local ? { ...claim, replaces: undefined } : claim, deadline),
      () => this.#fallback.decide(claim, rules),
      (late) => this.#takeBack(claim, late),
    );
    if (local === undefined) return answer;
    return andThen(answer, (ruling) => {
      // The store is back, and knows nothing of the charge that was made here in its absence.
      if (!ruling.degraded && rules === this.#rules) this.#fallback.correct({ ...claim, ...local });
      return ruling;
    });
  }

  correct(correction: Correction): MaybePromise<Stamp | undefined> {
    if (isLocal(correction)) return this.#fallback.correct(correction);
    const rules = this.#rules;
    return this.#calls.attempt(
      (deadline) => this.#ledger.correct(correction, deadline),
      () => this.#fallback.keepDebt(correction, rules),
    );
  }

  read(query: Query): MaybePromise<Usage[]> {
    return this.#demand("stats", (deadline) => this.#ledger.read(query, deadline));
  }

  block(key: string, durationMs: number): MaybePromise<void> {
    return this.#demand("block", (deadline) => this.#ledger.block(key, durationMs, deadline));
  }

  reset(key: string): MaybePromise<void> {
    this.#fallback.reset(key);
    return this.#demand("reset", (deadline) => this.#ledger.reset(key, deadline));
  }

  configure(settings: LedgerSettings): void {
    this.#ledger.configure(settings);
    this.#fallback.configure(settings);
    this.#rules = settings.rules;
  }

  close(): MaybePromise<void> {
    this.#isClosed = true;
    this.#fallback.close();
    return this.#calls.force(() => this.#ledger.close(), carryOn);
  }

  #demand<Value>(method: string, send: (deadline: Deadline) => MaybePromise<Value>): MaybePromise<Value> {
    return this.#calls.attempt(send, (cause) => {
      throw this.#calls.unavailable(method, cause);
    });
  }

  /** The fallback has answered this claim, so `settle` can never reach what the store charged for it. */
  #takeBack({ key, amount, maxima, mode, skipped }: Claim, late: Ruling | undefined): void {
    if (late?.reason !== "accepted" || mode === "probe" || amount === 0 || this.#isClosed) return;
    const correction: Correction = {
      key,
      change: -amount,
      maxima: this.#rules.map((_, index) => maxima[index] ?? Infinity),
      skipped,
      at: late.at,
      generation: late.generation,
    };
    this.#calls.force((deadline) => this.#ledger.correct(correction, deadline), carryOn);
  }
}
