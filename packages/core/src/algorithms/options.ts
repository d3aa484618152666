import type { Duration } from "../shared/duration.js";

/**
 * Extra load charged to a tenant that is refused. A refusal draws one fine at most, and only from the limits that the
 * load did not fit. Probes, waits, loads that can never fit and blocked tenants are not fined.
 */
export interface Penalties {
  /**
   * Share of `maxLoad` fined for going over the limit, at most once in any window. Default 0. An early retry renews
   * the fine, so that it lasts a window from then.
   */
  overstep?: number;
  /** Share of the window, counted back from now, that an overstep fine is spread over. Default 0. */
  overstepSpread?: number;
  /** Share of its own load fined to a request that comes back before it was told to. Default 0. */
  overhead?: number;
  /** Share of the window, counted back from now, that an overhead fine is spread over. Default 0. */
  overheadSpread?: number;
  /** Fines never take the used load above `maxLoad × (1 + cap)`. Default 0.5. */
  cap?: number;
}

export type Algorithm = "sliding-window" | "token-bucket" | "approximate-window" | "calendar";

/** A week starts on Monday. */
export type Calendar = "day" | "week" | "month" | "year";

/** Blocks a tenant that is refused. */
export interface LockoutOptions {
  /** How long the first lockout lasts. */
  for: Duration;
  /**
   * The number of the refusal that starts a lockout. Default 1. They are counted within `forgetAfter` of the first. A
   * probe, a load that can never fit and a wait within its timeout do not count.
   */
  after?: number;
  /** Each further lockout lasts this many times as long. Default 1. */
  growth?: number;
  /** The longest lockout. Default: no limit. */
  max?: Duration;
  /** Lockouts are forgotten this long after the last one ended. Default a day. */
  forgetAfter?: Duration;
}

/** The fields of every kind of limit. */
export interface LimitFields {
  /** Load allowed per window. 0 refuses all; `Infinity` admits all. */
  maxLoad: number | ((tenant: string) => number);
  window?: Duration;
  /**
   * In place of `window`: a quota that is whole again when each such period starts. Debt ends with its period, and a
   * refund goes only to the period that was charged.
   */
  calendar?: Calendar;
  /** Calendar: the IANA zone in which periods start at midnight. Default `"UTC"`. */
  timeZone?: string;
  /** Calendar: the day on which a month starts, from 1 to 31. A shorter month uses its last day. Default 1. */
  startDay?: number | ((tenant: string) => number);
  /** Default `"sliding-window"`. A field that belongs to another algorithm is an error. */
  algorithm?: Algorithm;
  /**
   * Sliding window: it slides in this many steps. 1 makes a fixed window. Default 20. More segments make finer steps
   * and more state for a busy tenant. A day in 20 moves in steps of 72 minutes.
   */
  segments?: number;
  /** Sliding window: keep load one segment longer, so that no span of one window ever admits more than `maxLoad`. */
  strict?: boolean;
  /** Sliding window: fines for refused load. */
  penalties?: Penalties;
  /**
   * Token bucket: the most load that it holds. Default `maxLoad`. A larger load never fits, so set it when `maxLoad`
   * is under 1. When it changes, the balance moves by as much, but a burst that shrinks and grows again makes no load
   * from nothing.
   */
  burst?: number | ((tenant: string) => number);
  /**
   * Token bucket: the load that a new tenant starts with. Default: full. The bucket starts to fill at the tenant's
   * first `submit`, and starts here again a day after it has filled. While a store fails, buckets start full.
   */
  initial?: number;
  /**
   * Token bucket: the balance at which the event `lowBalance` fires. Default: a tenth of `burst`. It fires again only
   * after the balance has been above the mark, and once in each process.
   */
  lowBalance?: number;
  /**
   * Shown in headers and events. Default: the limiter's name or, among several limits, the window or period, such as
   * `1m`.
   */
  name?: string;
}

/** One limit: so much load in so much time. */
export interface LimitOptions extends LimitFields {
  window: Duration;
}

/** One quota: so much load in each day, week, month or year. */
export interface CalendarLimitOptions extends LimitFields {
  calendar: Calendar;
}

export type AnyLimitOptions = LimitOptions | CalendarLimitOptions;
