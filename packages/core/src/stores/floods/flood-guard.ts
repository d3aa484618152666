import type {
  Charge,
  ChargeChange,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "../../algorithms/charge.js";
import type { Limit } from "../../algorithms/limit.js";
import { algorithmOf } from "../../algorithms/lookup.js";
import { andThen, type MaybePromise } from "../../shared/maybe-promise.js";
import type { Deadline, OpenStore, OpenStoreOptions, StoreSettings } from "../store.js";
import { changesOf, noteChange } from "./changes.js";
import { FLOOD_MS, Flood } from "./flood.js";

const MOST_TENANTS = 10_000;

/** A probe with a load ahead of it is how a request that may wait asks for a place in line. */
function isRequest({ mode, ahead }: Charge): boolean {
  return mode === "submit" || mode === "wait" || (mode === "probe" && ahead > 0);
}

/** For how long after `at` the limit stays in one segment, if it has segments. */
function segmentLeftMs(limit: Limit, at: number): number | undefined {
  const grid = algorithmOf(limit).gridOf?.(limit);
  return grid && grid.startOf(grid.indexAt(at) + 1) - at;
}

/** Wraps a store, so that a tenant who is refused again and again is refused without a call. */
export class FloodGuard implements OpenStore {
  readonly #store: OpenStore;
  readonly #name: string;
  readonly #now: () => number;
  /** Tenants that were refused lately. */
  readonly #floods = new Map<string, Flood>();
  #settings: StoreSettings;
  #tidiedAt = -Infinity;

  constructor(store: OpenStore, options: OpenStoreOptions) {
    this.#store = store;
    this.#name = options.name;
    this.#now = options.now ?? ((): number => performance.now());
    this.#settings = options;
  }

  recall(charge: Charge): StoreDecision | undefined {
    const flood = this.#floods.size > 0 ? this.#floods.get(charge.key) : undefined;
    // Only the store can take back the charge that this one replaces.
    if (flood === undefined || !isRequest(charge) || charge.replaces) return undefined;
    return flood.repeat(charge, this.#now(), changesOf(this.#name, charge.key));
  }

  /** Told by the caller, which spares every accepted charge a promise of this class's own. */
  noteRefusal(charge: Charge): void {
    if (isRequest(charge) && !charge.replaces) this.#watch(charge.key).countRefusal(this.#now());
  }

  decide(charge: Charge, deadline: Deadline): MaybePromise<StoreDecision> {
    const { key } = charge;
    if (charge.replaces) return this.#noting(key, this.#store.decide(charge, deadline));
    const flood = this.#floods.size > 0 ? this.#floods.get(key) : undefined;
    return flood ? this.#decideWatched(charge, deadline, flood) : this.#store.decide(charge, deadline);
  }

  correct(correction: ChargeChange, deadline: Deadline): ReturnType<OpenStore["correct"]> {
    return this.#noting(correction.key, this.#store.correct(correction, deadline));
  }

  read(query: TenantSizes, deadline: Deadline): ReturnType<OpenStore["read"]> {
    return this.#store.read(query, deadline);
  }

  block(key: string, durationMs: number, deadline: Deadline): MaybePromise<void> {
    return this.#noting(key, this.#store.block(key, durationMs, deadline));
  }

  reset(key: string, deadline: Deadline): MaybePromise<void> {
    return this.#noting(key, this.#store.reset(key, deadline));
  }

  change(key: string, change: TenantChange, deadline: Deadline): MaybePromise<void> {
    return this.#noting(key, this.#store.change?.(key, change, deadline));
  }

  configure(settings: StoreSettings): void {
    this.#store.configure(settings);
    this.#settings = settings;
    this.#floods.clear();
  }

  close(): MaybePromise<void> {
    this.#floods.clear();
    return this.#store.close();
  }

  shardOf(key: string): number | undefined {
    return this.#store.shardOf?.(key);
  }

  #decideWatched(charge: Charge, deadline: Deadline, flood: Flood): MaybePromise<StoreDecision> {
    const askedAt = this.#now();
    const changes = changesOf(this.#name, charge.key);
    return andThen(this.#store.decide(charge, deadline), (decision) => {
      const heardAt = this.#now();
      if (decision.reason === "accepted") {
        if (charge.mode !== "probe") flood.forget();
      } else if (isRequest(charge)) {
        const unfinedMs = this.#unfinedMs(charge, decision, flood);
        // The store judges a retry by the last wait that it gave, so only that refusal may be repeated.
        if (unfinedMs < Infinity) flood.forget();
        const holdsMs = Math.min(
          unfinedMs,
          this.#estimateHoldsMs(charge, decision),
          decision.retryInMs,
          decision.resetInMs || Infinity,
          decision.blockedMs || Infinity,
        );
        flood.keep({ charge, decision, askedAt, heardAt, holdsMs, changes });
      }
      this.#tidy(heardAt);
      return decision;
    });
  }

  /**
   * For how long more such refusals would draw no fine or lockout. Under penalties, that is known only of an
   * early retry that drew none, and only until the next segment.
   */
  #unfinedMs(charge: Charge, decision: StoreDecision, flood: Flood): number {
    const { reason, violated, fines, at } = decision;
    if (decision.isLockedOut || (charge.lockout && reason === "over-limit")) return 0;
    if (charge.mode !== "submit") return Infinity;
    const fining = this.#settings.limits.filter(
      ({ penalties }, index) => penalties && violated & (1 << index),
    );
    if (reason !== "over-limit" || fining.length === 0) return Infinity;
    if (fines !== undefined || !flood.isEarlyRetry(charge, decision)) return 0;
    return Math.min(...fining.map((limit) => segmentLeftMs(limit, at) ?? 0));
  }

  /** A line that is longer than a window's budget is counted in whole windows from the current segment. */
  #estimateHoldsMs({ amount, ahead, maxima }: Charge, { at, sizes }: StoreDecision): number {
    const exceeded = this.#settings.limits.filter(
      (_, index) => ahead > 0 && amount + ahead > (sizes?.maxima ?? maxima)[index],
    );
    return Math.min(...exceeded.map((limit) => segmentLeftMs(limit, at) ?? Infinity));
  }

  /** Noted twice, since the store may answer another call between the change being sent and being made. */
  #noting<Result>(key: string, pending: MaybePromise<Result>): MaybePromise<Result> {
    noteChange(this.#name, key);
    return andThen(pending, (result) => {
      noteChange(this.#name, key);
      return result;
    });
  }

  #watch(key: string): Flood {
    this.#tidy(this.#now());
    const flood = this.#floods.get(key) ?? new Flood();
    if (this.#floods.size < MOST_TENANTS) this.#floods.set(key, flood);
    return flood;
  }

  #tidy(now: number): void {
    if (Math.abs(now - this.#tidiedAt) < FLOOD_MS) return;
    this.#tidiedAt = now;
    for (const [key, flood] of this.#floods) if (flood.isOver(now)) this.#floods.delete(key);
  }
}
