import type {
  Charge,
  ChargeChange,
  ChargeId,
  LimitUsage,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "../algorithms/charge.js";
import type { Limit } from "../algorithms/limit.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import type { Warnings } from "../shared/warnings.js";

/**
 * A place to keep usage. Several limiters can share one under different names.
 * Its members are internal and may change in any release: make your own with `databaseStore`.
 */
export interface Store {
  readonly kind: string;
  /** The deadline of each call, which the limiter enforces. Default 250; `Infinity` sets none. */
  readonly timeoutMs?: number;
  /** Runs while a limiter is constructed, so it must start no I/O and no timer. */
  open(options: OpenStoreOptions): OpenStore;
}

export interface StoreSettings {
  readonly limits: readonly Limit[];
  readonly maxTenants: number;
}

export interface OpenStoreOptions extends StoreSettings {
  readonly name: string;
  /** Absent when the store should use its own clock. */
  readonly now: (() => number) | undefined;
  readonly onEvicted: (key: string) => void;
  /** The limiter's own, so that they reach its logger. */
  readonly warnings?: Warnings;
}

/** Tells a store whether the limiter still waits for a call. */
export interface Deadline {
  /** Once this is true, work that has not been sent must not be: reject instead, with any error. */
  readonly expired: boolean;
  /** Starts the deadline again, for a call that waits its turn behind others that are getting through. */
  renew?(): void;
}

/**
 * One limiter's usage in a store. Each method is one atomic step over all of a tenant's limits, and
 * takes only plain data, so a remote store needs one round trip for it.
 *
 * A store reports a failure by throwing or rejecting, and needs no timer: the limiter applies the deadline
 * and `onStoreError`. A decision that comes late is still wanted, so that its charge can be taken back.
 */
export interface OpenStore {
  decide(charge: Charge, deadline: Deadline): MaybePromise<StoreDecision>;
  /** Debt is a charge of its own, so it is answered with the id by which it can be taken back. */
  correct(correction: ChargeChange, deadline: Deadline): MaybePromise<ChargeId | undefined>;
  read(query: TenantSizes, deadline: Deadline): MaybePromise<LimitUsage[]>;
  block(key: string, durationMs: number, deadline: Deadline): MaybePromise<void>;
  /** Forgets all but the tenant's override. */
  reset(key: string, deadline: Deadline): MaybePromise<void>;
  /** A store of release 0.1.0 lacks this. */
  change?(key: string, change: TenantChange, deadline: Deadline): MaybePromise<void>;
  /** Forgets every tenant. A store that other processes share leaves this out. */
  clear?(): MaybePromise<void>;
  /** Calls made before this one keep the limits that they were made under. */
  configure(settings: StoreSettings): void;
  close(): MaybePromise<void>;
  /** A decision that needs no call, and so holds whatever the store's health. */
  recall?(charge: Charge): StoreDecision | undefined;
  /** Hears each refusal that `decide` gave, so that `recall` knows whom to watch. */
  noteRefusal?(charge: Charge): void;
  /** For a store of several servers: which one has the key. Each gets a breaker of its own. */
  shardOf?(key: string): number | undefined;
}
