import type { Duration } from "../shared/duration.js";

/** Extra load charged to a tenant that is refused. */
export interface Penalties {
  /** Share of `maxLoad` fined for going over the limit, at most once in any window. Default 0. */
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
  /** The number of the refusal that starts a lockout. Default 1. */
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
  /** In place of `window`: a quota that is whole again when each such period starts. */
  calendar?: Calendar;
  /** Calendar: the IANA zone in which periods start at midnight. Default `"UTC"`. */
  timeZone?: string;
  /** Calendar: the day on which a month starts, from 1 to 31. A shorter month uses its last day. Default 1. */
  startDay?: number | ((tenant: string) => number);
  /** Default `"sliding-window"`. A field that belongs to another algorithm is an error. */
  algorithm?: Algorithm;
  /** Sliding window: it slides in this many steps. 1 makes a fixed window. Default 20. */
  segments?: number;
  /** Sliding window: keep load one segment longer, so that no span of one window ever admits more than `maxLoad`. */
  strict?: boolean;
  /** Sliding window: fines for refused load. */
  penalties?: Penalties;
  /** Token bucket: the most load that it holds. Default `maxLoad`. */
  burst?: number | ((tenant: string) => number);
  /** Token bucket: the load that a new tenant starts with. Default: full. */
  initial?: number;
  /** Token bucket: the balance at which the event `lowBalance` fires. Default: a tenth of `burst`. */
  lowBalance?: number;
  /** Shown in headers and events. */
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
