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

export interface Charge extends TenantSizes {
  readonly amount: number;
  readonly mode: ChargeMode;
  /** In a probe, the amount that waits in line before this one. */
  readonly ahead: number;
  /** In a reservation, the longest delay. May be `Infinity`. */
  readonly maxDelayMs?: number;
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
  /** One bit for each limit that the amount does not fit now, also when it is reserved. */
  violated: number;
  fines: readonly LimitFine[] | undefined;
  /** If the charge wants it: the amount in use under each limit, after the decision. */
  used?: readonly number[] | undefined;
  /** Set when the store failed and `onStoreError` decided. */
  degraded?: true;
}

/** One tenant's usage under one limit. */
export interface LimitUsage {
  readonly used: number;
  /** The amount in each segment that still counts, oldest first. */
  readonly segments: readonly number[];
}

export function blankDecision(at = 0): StoreDecision {
  return {
    reason: "accepted",
    retryInMs: 0,
    tightest: 0,
    remaining: 0,
    resetInMs: 0,
    violated: 0,
    fines: undefined,
    at,
    generation: 0,
  };
}
