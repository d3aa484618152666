import type {
  Algorithm,
  AnyLimitOptions,
  Calendar,
  CalendarLimitOptions,
  LimitOptions,
  LockoutOptions,
  Penalties,
} from "../algorithms/options.js";
import type { LimitChange } from "../laws/budget/budget-law.js";
import type { Duration } from "../shared/duration.js";
import type { Logger } from "../shared/warnings.js";
import type { StoreErrorPolicy } from "../stores/fallback/policy.js";
import type { StoreEvents } from "../stores/fallback/store-calls.js";
import type { Store } from "../stores/store.js";

export type {
  Algorithm,
  AnyLimitOptions,
  Calendar,
  CalendarLimitOptions,
  LimitOptions,
  LockoutOptions,
  Penalties,
  StoreErrorPolicy,
};

/** A tenant's `maxLoad` by limit name, or a number where there is one limit. What it leaves out keeps its default. */
export type Plan = number | Readonly<Record<string, number | undefined>>;

/** A plan as it may be given. TypeScript takes no interface for a record, so the fields of one are checked at run time. */
export type GivenPlan = Plan | (object & { readonly then?: never; readonly [Symbol.iterator]?: never });

/** A limiter's methods take any `GivenPlan` here. */
export interface PlanOptions<Given = Plan> {
  plan?: Given | null | undefined;
}

export interface OverrideOptions {
  /** How long the override lasts. Default: until it is removed. */
  for?: Duration;
}

/** Bounds on what a limiter holds in memory. */
export interface LimiterBounds {
  /**
   * Beyond this, the tenants with least to remember are forgotten. Default 250,000. Those with little of a window
   * used go first, then full windows, calendar quotas, lockouts, and last overrides and blocks. Keep it above the
   * number of customers that have a quota. It does not bound a shared store.
   */
  maxTenants?: number;
  /** Calls that may wait in `submitUntil` at once. Default 10,000. */
  maxWaiters?: number;
  /** Calls of one tenant that may wait at once. Default 1,000. */
  maxWaitersPerTenant?: number;
}

export interface LimiterSettings extends LimiterBounds {
  /** Default `"default"`. */
  name?: string;
  /** Blocks a tenant that is refused. Default `false`. */
  lockout?: LockoutOptions | false;
  /** Where usage is kept. With a store, the limiter's methods return promises. */
  store?: Store;
  /** Default `"local"`. */
  onStoreError?: StoreErrorPolicy;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
  /** The clock, in epoch milliseconds, for tests and simulation. */
  now?: () => number;
}

type NoLimitFields = { [Field in Exclude<keyof LimitOptions, "name">]?: undefined };

/** One limit's fields, or several `limits` that are charged all together or not at all. */
export type LimiterOptions = LimiterSettings &
  ((AnyLimitOptions & { limits?: undefined }) | (NoLimitFields & { limits: readonly AnyLimitOptions[] }));

/**
 * What `update` can change. `limits` replaces the list; single fields change the only limit. A new algorithm keeps
 * usage and drops the old one's fields, but charges from before a change to or from a token bucket or a calendar
 * quota can no longer be refunded. A lockout that has begun runs to its end.
 */
export interface LimiterUpdate extends LimiterBounds, Partial<Omit<LimitOptions, "name">> {
  limits?: readonly AnyLimitOptions[];
  lockout?: LockoutOptions | false;
}

/** Why a decision went as it did. Later releases may add reasons. */
export type Reason =
  | "accepted"
  | "over-limit"
  | "never-fits"
  | "blocked"
  | "key-too-long"
  | "wait-timeout"
  | "too-many-waiters"
  | "closed"
  | "store-unavailable"
  | "denied"
  | "client-gone"
  | "overloaded"
  | "queue-timeout"
  | "queue-full"
  | "at-capacity"
  | "too-many-in-flight";

export interface Decision {
  readonly accepted: boolean;
  readonly reason: Reason;
  /** When the same load will fit: 0 when accepted, `null` when it never can. */
  readonly retryInMs: number | null;
  /** Load left in the tightest limit. */
  readonly remaining: number;
  /** Time until `remaining` next grows, to a whole number where it grows evenly; 0 when nothing is used. */
  readonly resetInMs: number;
  /** The name of the tightest limit. */
  readonly limit: string;
  /** That limit's `maxLoad` for this tenant, after any plan or override. */
  readonly maxLoad: number;
  /** The load in use under that limit, with this one if it was accepted. Fines and debt can take it past `maxLoad`. */
  readonly used: number;
  /** Present when the store failed and `onStoreError` decided. */
  readonly degraded?: true;
  /** Who was decided on, as `block`, `reset` and `stats` take it. Left out of JSON and spreads. */
  readonly tenant: string;
}

export interface WaitDecision extends Decision {
  /** How often the budget was asked. */
  readonly attempts: number;
  readonly waitedMs: number;
}

export interface WaitOptions<Given = Plan> extends PlanOptions<Given> {
  /** The longest wait. Default: no limit. */
  timeout?: Duration;
  /** Aborting leaves the line at once and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ReserveOptions<Given = Plan> extends PlanOptions<Given> {
  /**
   * The longest delay to accept. Default: no limit. A longer one is refused as `"wait-timeout"`, and charges nothing.
   */
  maxDelay?: Duration;
}

/** Load that is charged now and may be spent after a delay. `settle` takes it like any decision. */
export interface Reservation<Async extends boolean = false> extends Decision {
  /** How long to wait before doing the work. 0 when refused. */
  readonly delayMs: number;
  /** Gives the load back, unless it is settled already. Later reservations keep their times. */
  cancel(): Answer<void, Async>;
}

export interface LimitStats {
  readonly name: string;
  readonly maxLoad: number;
  /** For a token bucket, what it lacks of being full. */
  readonly used: number;
  /** Load left in this limit, whether or not the tenant is blocked. */
  readonly remaining: number;
  /** Time until `remaining` next grows; 0 when nothing is used. */
  readonly resetInMs: number;
  /** The load in each segment that still counts, oldest first. A token bucket or a calendar quota has none. */
  readonly segments: number[];
  /** Only for a token bucket, whose balance is `burst - used`. */
  readonly burst?: number;
}

export interface Stats {
  readonly limits: LimitStats[];
  /** What is left of a block or a lockout: 0 if there is none, `Infinity` if it has no end. */
  readonly blockedForMs: number;
}

interface LoadEvent<Result> {
  readonly tenant: string;
  readonly load: number;
  readonly decision: Result;
}

/** Each `waitStarted` is followed by one of `waitSucceeded`, `waitTimedOut` and `waitCancelled`. */
export interface LimiterEvents extends StoreEvents {
  accepted: LoadEvent<Decision>;
  refused: LoadEvent<Decision>;
  penalized: {
    readonly tenant: string;
    readonly limit: string;
    readonly kind: "overstep" | "overhead";
    readonly fine: number;
    readonly degraded?: true;
  };
  /** A refusal has started a lockout. Only the process that was refused hears of it. */
  lockedOut: { readonly tenant: string; readonly forMs: number; readonly degraded?: true };
  waitStarted: { readonly tenant: string; readonly load: number; readonly expectedMs: number };
  waitSucceeded: LoadEvent<WaitDecision>;
  waitTimedOut: LoadEvent<WaitDecision>;
  waitCancelled: { readonly tenant: string; readonly load: number; readonly waitedMs: number };
  /** A token bucket has fallen to its `lowBalance`. The balance is below 0 in debt. */
  lowBalance: { readonly tenant: string; readonly limit: string; readonly balance: number };
  /** A law moved the `maxLoad` of the limit with this name. */
  limitChanged: LimitChange & { readonly limit: string };
  /** `maxTenants` forced out a tenant that still had usage. A long tenant appears as its digest. */
  evicted: { readonly tenant: string };
}

export type Answer<Value, Async extends boolean> = Async extends true ? Promise<Value> : Value;

/** A limiter's methods for one tenant. */
export interface TenantLimiter<Async extends boolean = false> {
  submit(load?: number, options?: PlanOptions<GivenPlan>): Answer<Decision, Async>;
  probe(load?: number, options?: PlanOptions<GivenPlan>): Answer<Decision, Async>;
  submitUntil(load?: number, options?: WaitOptions<GivenPlan>): Promise<WaitDecision>;
  reserve(load?: number, options?: ReserveOptions<GivenPlan>): Answer<Reservation<Async>, Async>;
  settle(decision: Decision, actualLoad: number): Answer<void, Async>;
  stats(options?: PlanOptions<GivenPlan>): Answer<Stats, Async>;
  block(duration: Duration): Answer<void, Async>;
  unblock(): Answer<void, Async>;
  override(plan: GivenPlan | null, options?: OverrideOptions): Answer<void, Async>;
  adjust(load: number, options?: PlanOptions<GivenPlan>): Answer<void, Async>;
  reset(): Answer<void, Async>;
}

/** A budget for each tenant. `Limiter<true>` has a store and returns promises. */
export interface Limiter<Async extends boolean = false> {
  readonly name: string;
  /** Decides, and charges the load if it fits. */
  submit(tenant: string, load?: number, options?: PlanOptions<GivenPlan>): Answer<Decision, Async>;
  /** Says what `submit` would, before any fine. Changes nothing. */
  probe(tenant: string, load?: number, options?: PlanOptions<GivenPlan>): Answer<Decision, Async>;
  /** Waits in line for the load to fit. Gives up at once if that would take longer than the timeout. */
  submitUntil(tenant: string, load?: number, options?: WaitOptions<GivenPlan>): Promise<WaitDecision>;
  /**
   * Charges token buckets ahead of their refill, and says how long to wait before spending the load. Reserved load is
   * debt, so `submit` is refused until it is paid. Every limit must be a token bucket.
   */
  reserve(
    tenant: string,
    load?: number,
    options?: ReserveOptions<GivenPlan>,
  ): Answer<Reservation<Async>, Async>;
  /**
   * Corrects an accepted charge, once: 0 refunds it, more adds debt. A refund goes to the segment that was charged,
   * if that still counts, and a token bucket that has been full since gives nothing back. Debt goes to the current
   * segment, even beyond `maxLoad`.
   */
  settle(decision: Decision, actualLoad: number): Answer<void, Async>;
  stats(tenant: string, options?: PlanOptions<GivenPlan>): Answer<Stats, Async>;
  /** Refuses the tenant for this long. 0 lifts a block; `Infinity` lasts until it is lifted. */
  block(tenant: string, duration: Duration): Answer<void, Async>;
  /** Ends a block or a lockout, and keeps the tenant's usage. */
  unblock(tenant: string): Answer<void, Async>;
  /**
   * Gives the tenant these sizes in every process, whatever its plan. It replaces any earlier override; `null`
   * removes that. It goes by the limits' names, so renaming a limit drops it.
   */
  override(tenant: string, plan: GivenPlan | null, options?: OverrideOptions): Answer<void, Async>;
  /**
   * Charges every limit without deciding. A negative load gives back, down to no usage. It takes the newest usage
   * first. Do not also settle that charge downwards, which could free later usage.
   */
  adjust(tenant: string, load: number, options?: PlanOptions<GivenPlan>): Answer<void, Async>;
  /** Forgets the tenant's usage, fines, block and lockouts. An override stays. */
  reset(tenant: string): Answer<void, Async>;
  /** Forgets every tenant, for tests. A store that processes share refuses. */
  clear(): Answer<void, Async>;
  /** The same methods without the tenant argument. The default tenant is `"default"`. */
  forTenant(tenant?: string): TenantLimiter<Async>;
  /** Changes limits or bounds live, keeping usage. Bad options change nothing. */
  update(options: LimiterUpdate): void;
  /** Returns a function that removes the listener. */
  on<Name extends keyof LimiterEvents>(
    event: Name,
    listener: (event: LimiterEvents[Name]) => unknown,
  ): () => void;
  /** Releases waiters, usage and listeners. Later decisions are refusals with the reason `"closed"`. */
  close(): Answer<void, Async>;
}
