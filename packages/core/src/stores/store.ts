import type { Rule } from "../algorithms/compile-limit.js";
import type { MaybePromise } from "../shared/maybe-promise.js";

/**
 * A place to keep usage. Several limiters can share one under different names.
 * Its members are internal and may change in any release: make your own with `databaseStore`.
 */
export interface Store {
  readonly kind: string;
  /** The deadline of each call, which the limiter enforces. Default 250; `Infinity` sets none. */
  readonly timeoutMs?: number;
  /** Runs while a limiter is constructed, so it must start no I/O and no timer. */
  open(options: LedgerOptions): Ledger;
}

export interface LedgerSettings {
  readonly rules: readonly Rule[];
  readonly maxTenants: number;
}

export interface LedgerOptions extends LedgerSettings {
  readonly name: string;
  /** Absent when the store should use its own clock. */
  readonly now: (() => number) | undefined;
  readonly onEvicted: (key: string) => void;
}

/**
 * `"submit"` charges or fines, `"wait"` charges but never fines, `"probe"` changes nothing. `"reserve"` comes
 * only when every rule is a token bucket, and also charges an amount that fits within `maxDelayMs`.
 * `"force"` charges whatever is in use and despite a block: its amount was accepted before.
 */
export type Mode = "submit" | "wait" | "probe" | "reserve" | "force";

/**
 * What the rules allow one tenant, since callbacks run in the limiter and never in a store. Like every amount,
 * these are loads in whole thousandths. They may be `Infinity`.
 */
export interface Allowance {
  /** The most that may be in use under each rule: its `maxLoad`, or a token bucket's `burst`. */
  readonly maxima: readonly number[];
  /** Each rule's `maxLoad`, if any of them is a token bucket. */
  readonly rates?: readonly number[] | undefined;
  /** One bit for each limit that is left out: it is not charged, and neither refuses nor fines. */
  readonly skipped?: number | undefined;
}

export interface Query extends Allowance {
  /** Any string of up to 64 UTF-16 units, which may be empty or hold NUL or a lone surrogate. */
  readonly key: string;
}

export interface Claim extends Query {
  readonly amount: number;
  readonly mode: Mode;
  /** In a probe, the amount that waits in line before this one. */
  readonly ahead: number;
  /** In a reservation, the longest delay. May be `Infinity`. */
  readonly maxDelayMs?: number;
  /** Asks for `Outcome.used`. It comes only with `rates`. */
  readonly wantsUsed?: boolean;
  /** An earlier charge to take back first, in the same atomic step and whatever is then decided. */
  readonly replaces?: Refund | undefined;
}

export interface Refund extends Readonly<Stamp> {
  /** Below 0. */
  readonly change: number;
  /** The limits that the charge left out. */
  readonly skipped: number;
}

export interface Fine {
  readonly rule: number;
  readonly kind: "overstep" | "overhead";
  readonly amount: number;
}

/** Identifies a charge, so that it can be corrected later. */
export interface Stamp {
  /** The store's time of the decision. */
  at: number;
  /** Changes when a tenant is forgotten, so that an old refund cannot touch new usage. 0 or more. */
  generation: number;
}

/** A synchronous ledger reuses one outcome, so read it before the next call. */
export interface Outcome extends Stamp {
  reason: "accepted" | "over-limit" | "never-fits" | "blocked";
  /** `Infinity` when the amount can never fit. In a reservation that is accepted, its delay. */
  retryInMs: number;
  /** The index of the rule that `remaining` and `resetInMs` describe. */
  tightest: number;
  remaining: number;
  resetInMs: number;
  /** One bit for each rule that the amount does not fit now, also when it is reserved. */
  violated: number;
  fines: readonly Fine[] | undefined;
  /** If the claim wants it: the amount in use under each rule, after the decision. */
  used?: readonly number[] | undefined;
}

/** One tenant's usage under one rule. */
export interface Usage {
  readonly used: number;
  /** The amount in each segment that still counts, oldest first. A token bucket has none. */
  readonly segments: readonly number[];
}

export interface Correction extends Query, Readonly<Stamp> {
  /** Below 0 takes back from the charge, and needs no `rates`; above 0 adds debt now. */
  readonly change: number;
}

/** Tells a ledger whether the limiter still waits for a call. */
export interface Deadline {
  /** Once this is true, work that has not been sent must not be: reject instead, with any error. */
  readonly expired: boolean;
}

/**
 * One limiter's usage in a store. Each method is one atomic step over all of a tenant's limits, and
 * takes only plain data, so a remote store needs one round trip for it.
 *
 * A ledger reports a failure by throwing or rejecting, and needs no timer: the limiter applies the deadline
 * and `onStoreError`. An outcome that comes late is still wanted, so that its charge can be taken back.
 */
export interface Ledger {
  decide(claim: Claim, deadline: Deadline): MaybePromise<Outcome>;
  /** Debt is a charge of its own, so it is answered with the stamp by which it can be taken back. */
  correct(correction: Correction, deadline: Deadline): MaybePromise<Stamp | undefined>;
  read(query: Query, deadline: Deadline): MaybePromise<Usage[]>;
  block(key: string, durationMs: number, deadline: Deadline): MaybePromise<void>;
  reset(key: string, deadline: Deadline): MaybePromise<void>;
  /** Calls made before this one keep the rules that they were made under. */
  configure(settings: LedgerSettings): void;
  close(): MaybePromise<void>;
}

/** An outcome, or what `onStoreError` gave in its place. */
export interface Ruling extends Omit<Outcome, "reason"> {
  reason: Outcome["reason"] | "store-unavailable";
  degraded?: true;
}

/** A ledger as the limiter sees it: in memory, or behind the guard that adds the deadlines. */
export interface Books extends Pick<Ledger, "configure" | "close"> {
  decide(claim: Claim): MaybePromise<Ruling>;
  correct(correction: Correction): MaybePromise<Stamp | undefined>;
  read(query: Query): MaybePromise<Usage[]>;
  block(key: string, durationMs: number): MaybePromise<void>;
  reset(key: string): MaybePromise<void>;
}
