import {
  type Charge,
  type ChargeChange,
  type ChargeId,
  type LimitSizes,
  NOT_CHARGED,
  type StoreDecision,
  type TenantChange,
} from "../../algorithms/charge.js";
import type { Limit } from "../../algorithms/limit.js";
import { runDetached } from "../../shared/maybe-promise.js";
import { FullMemoryStore } from "../memory/full-memory-store.js";
import type { OpenStoreOptions, StoreSettings } from "../store.js";
import { TRIAL_EVERY_MS } from "./breaker.js";
import type { FallbackPolicy } from "./policy.js";

/** Local generations lie below `NOT_CHARGED` and a store's above, so an id says where its charge is. */
function mirrored(generation: number): number {
  return NOT_CHARGED - 1 - generation;
}

function mirror<Identified extends ChargeId>(stamped: Identified | undefined): Identified | undefined {
  return stamped && { ...stamped, generation: mirrored(stamped.generation) };
}

export function isLocal({ generation }: ChargeId): boolean {
  return generation < NOT_CHARGED;
}

function hasSameLimits(a: readonly Limit[], b: readonly Limit[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ name, algorithm }, index) => name === b[index].name && algorithm === b[index].algorithm)
  );
}

/**
 * The store may know a tenant that is new here, so every bucket starts full. And each maximum becomes a
 * function, so that the store ranks and refills by the share in each charge, never by the whole budget.
 */
function localLimits(limits: readonly Limit[]): Limit[] {
  return limits.map(({ maximum, ...limit }) => ({
    ...limit,
    maximum: typeof maximum === "number" ? (): number => maximum : maximum,
    initial: undefined,
  }));
}

/** Decides in place of a store, as `onStoreError` says. */
export class Fallback {
  readonly #policy: FallbackPolicy;
  #options: OpenStoreOptions;
  /** Outlives an outage, so that a store that comes and goes does not hand out a fresh budget each time. */
  #store: FullMemoryStore | undefined;
  #usedAt = 0;

  constructor(policy: FallbackPolicy, options: OpenStoreOptions) {
    this.#policy = policy;
    this.#options = { ...options, limits: localLimits(options.limits) };
  }

  /** `limits` are those that the charge was made under, which an update may have replaced since. */
  decide(charge: Charge, limits: readonly Limit[]): StoreDecision {
    const policy = this.#policy;
    const isCurrent = hasSameLimits(limits, this.#options.limits);
    const store = isCurrent
      ? this.#open()
      : new FullMemoryStore({ ...this.#options, limits: localLimits(limits) });
    if (typeof policy === "number" && isCurrent) {
      // A charge that the store holds is out of reach, as it would be for a refund.
      const replaces = charge.replaces && isLocal(charge.replaces) ? mirror(charge.replaces) : undefined;
      const decision = store.decide({ ...charge, ...this.#shares(charge, charge.amount, policy), replaces });
      return { ...decision, generation: mirrored(decision.generation), degraded: true };
    }
    // This store has no usage, so it refuses only the blocked and what no store would accept.
    const probed = store.decide({
      ...charge,
      mode: "probe",
      ahead: 0,
      replaces: undefined,
      lockout: undefined,
    });
    const decision: StoreDecision = { ...probed, generation: NOT_CHARGED, degraded: true };
    if (charge.mode === "force") return { ...decision, reason: "accepted", retryInMs: 0, violated: 0 };
    if (policy !== "deny" || decision.reason !== "accepted" || charge.amount === 0) return decision;
    const waitMs = TRIAL_EVERY_MS;
    return { ...decision, reason: "store-unavailable", retryInMs: waitMs, remaining: 0, resetInMs: waitMs };
  }

  correct(correction: ChargeChange): ChargeId | undefined {
    const shares = this.#shares(correction, 0, Number(this.#policy));
    return mirror(
      this.#open().correct({ ...correction, ...shares, generation: mirrored(correction.generation) }),
    );
  }

  /** Counts debt that the store failed to take, or metered work would be free throughout an outage. */
  keepDebt(correction: ChargeChange, limits: readonly Limit[]): ChargeId | undefined {
    const counts = typeof this.#policy === "number" && hasSameLimits(limits, this.#options.limits);
    return counts && correction.change > 0 ? this.correct(correction) : undefined;
  }

  reset(key: string): void {
    this.#store?.reset(key);
  }

  change(key: string, change: TenantChange): void {
    // An override in here would not be cut to the local share.
    if (change.kind !== "override") this.#store?.change(key, change);
  }

  clear(): void {
    this.#store?.clear();
  }

  /** Copies a block that the store has, or its end, so that an outage does not lift it. */
  block(key: string, durationMs: number): void {
    // A clock that throws has failed the store's own call, or will fail the next.
    if (durationMs > 0 || this.#store)
      runDetached(
        () => (durationMs > 0 ? this.#open() : this.#store)?.block(key, durationMs),
        () => {},
      );
  }

  configure(settings: StoreSettings): void {
    this.#options = { ...this.#options, ...settings, limits: localLimits(settings.limits) };
    this.#store?.configure(this.#options);
  }

  /** Frees the usage of a past outage once none of it can count. */
  tidy(): void {
    if (this.#store === undefined) return;
    const idleMs = performance.now() - this.#usedAt;
    const isPast = this.#options.limits.every(({ windowMs }) => idleMs > 2 * windowMs);
    if (isPast && this.#store.drain()) this.close();
  }

  close(): void {
    this.#store = undefined;
  }

  #open(): FullMemoryStore {
    this.#usedAt = performance.now();
    this.#store ??= new FullMemoryStore(this.#options);
    return this.#store;
  }

  /** A load that fits the whole budget can pass alone, so that it is never told that it cannot fit. */
  #shares({ maxima, rates }: LimitSizes, amount: number, share: number): LimitSizes {
    const cut = (whole: number, least: number): number =>
      Math.max(Math.round(whole * share), Math.min(least, whole));
    return {
      maxima: maxima.map((maximum) => cut(maximum, amount)),
      rates: rates?.map((rate) => cut(rate, 1)),
    };
  }
}
