// What a store is asked and what it answers. All amounts are loads in whole thousandths. A Worker sends these
// shapes to its Durable Objects, which may run another release, so fields may only be added.

/**
 * - `"submit"` charges, or else fines.
 * - `"wait"` charges, but never fines.
 * - `"probe"` changes nothing.
 * - `"reserve"` also charges an amount that will fit within `maxDelayMs`.
 * - `"force"` charges whatever is in use, and despite a block: the amount was accepted before.
 */
export type ChargeMode = "submit" | "wait" | "probe" | "reserve" | "force";

/** What each limit allows one tenant, since callbacks run in the limiter and never in a store. */
export interface LimitSizes {
  /** The most that may be in use under each limit: its `maxLoad`, or its `burst`. May be `Infinity`. */
  readonly maxima: readonly number[];
  /** Each limit's `maxLoad`, if the algorithm of any of them has a `refill`. */
  readonly rates?: readonly number[] | undefined;
  /** Each limit's `parameter`, if that of any of them is a function. */
  readonly parameters?: readonly number[] | undefined;
  /** One bit for each limit that is left out: it is not charged, and neither refuses nor fines. */
  readonly skipped?: number | undefined;
}

export interface TenantSizes extends LimitSizes {
  /** Any string of up to 64 UTF-16 units, which may be empty or hold NUL or a lone surrogate. */
  readonly key: string;
}

/** Identifies a charge, so that it can be taken back later. */
export interface ChargeId {
  /** The store's time of the charge. */
  at: number;
  /** Changes when a tenant is forgotten, so that an old refund cannot touch new usage. A store's is 0 or more. */
  generation: number;
}

/** The generation of a decision that charged nothing. */
export const NOT_CHARGED = -1;

export interface ChargeChange extends TenantSizes, Readonly<ChargeId> {
  /** Below 0 takes back from the charge, and needs no `rates`; above 0 adds debt now. */
  readonly change: number;
}

/** The option `lockout` after validation. */
export interface Lockout {
  readonly forMs: number;
  readonly after: number;
  readonly growth: number;
  readonly maxMs: number;
  readonly forgetMs: number;
}

/** A limit's `maxLoad` for one tenant, and the most that may be in use if its algorithm has a `refill`. */
export type LimitOverride = readonly [name: string, rate: number, maximum: number];

/**
 * - `"override"` replaces the tenant's override. One without limits removes it. The duration may be `Infinity`.
 * - `"give-back"` takes up to an amount off the usage under every limit.
 * - `"forgive"` is a reset that leaves a block standing.
 */
export type TenantChange =
  | { readonly kind: "override"; readonly limits: readonly LimitOverride[]; readonly durationMs: number }
  | { readonly kind: "give-back"; readonly amount: number }
  | { readonly kind: "forgive" };

export interface Charge extends TenantSizes {
  readonly amount: number;
  readonly mode: ChargeMode;
  /** In a probe, the amount that waits in line before this one. */
  readonly ahead: number;
  /** The longest delay of a reservation, or the longest that the caller will wait. May be `Infinity`. */
  readonly maxDelayMs?: number;
  /** With this, a refusal as `"over-limit"` with a wait above `maxDelayMs` counts towards a lockout. Never in a probe. */
  readonly lockout?: Lockout | undefined;
  /** Asks for `StoreDecision.used`. It comes only with `rates`. */
  readonly wantsUsed?: boolean;
  /** An earlier charge to take back first, in the same atomic step and whatever is then decided. */
  readonly replaces?: (ChargeId & { readonly change: number; readonly skipped: number }) | undefined;
}

export interface LimitFine {
  /** The index of the limit. */
  readonly rule: number;
  readonly kind: "overstep" | "overhead";
  readonly amount: number;
}

/** A synchronous store reuses one such object, so read it before the next call. */
export interface StoreDecision extends ChargeId {
  reason: "accepted" | "over-limit" | "never-fits" | "blocked" | "store-unavailable";
  /** `Infinity` when the amount can never fit. In a reservation that is accepted, its delay. */
  retryInMs: number;
  /** The index of the limit that `remaining` and `resetInMs` describe. */
  tightest: number;
  remaining: number;
  resetInMs: number;
  /** The amount in use under that limit, as `remaining` counts it. A store of release 0.1.0 leaves it out. */
  inUse?: number | undefined;
  /** When the reason is `"blocked"`, what is left of the block. */
  blockedMs?: number | undefined;
  /** Set when this refusal has started a lockout. */
  isLockedOut?: true | undefined;
  /** The sizes that it was decided by, if the tenant has an override. */
  sizes?: LimitSizes | undefined;
  /** One bit for each limit that the amount does not fit now, also when it is reserved. */
  violated: number;
  fines: readonly LimitFine[] | undefined;
  /** If the charge wants it: the amount in use under each limit, after the decision. */
  used?: readonly number[] | undefined;
  /** Set when the store failed and `onStoreError` decided. */
  degraded?: true;
}

/** Takes a `StoreDecision` as arguments, for the memory store's shortcut, which makes no object of them. */
export type DecisionClass<Sizes, Result> = new (
  sizes: Sizes,
  key: string,
  amount: number,
  reason: StoreDecision["reason"],
  retryInMs: number,
  tightest: number,
  remaining: number,
  resetInMs: number,
  inUse: number,
  violated: number,
  at: number,
  generation: number,
) => Result;

/** One tenant's usage under one limit. */
export interface LimitUsage {
  readonly used: number;
  /** The amount in each segment that still counts, oldest first. */
  readonly segments: readonly number[];
  /** A store of release 0.1.0 leaves out the rest. The sizes are those of the tenant's override, if it has one. */
  readonly maximum?: number;
  readonly rate?: number | undefined;
  readonly resetInMs?: number;
  /** What is left of the tenant's block, which is the same under every limit. */
  readonly blockedMs?: number;
}

export function blankDecision(at = 0): StoreDecision {
  return {
    reason: "accepted",
    retryInMs: 0,
    tightest: 0,
    remaining: 0,
    resetInMs: 0,
    inUse: 0,
    violated: 0,
    fines: undefined,
    at,
    generation: 0,
  };
}
