import type { LimiterOptions, LimiterUpdate, LimitOptions, Plan } from "../../limiter/types.js";

/** Limits, and the values that seeded traffic against them is drawn from. */
export interface Scenario {
  readonly name: string;
  /** A function gets the clock, for limits that change over time. */
  readonly options: LimiterOptions | ((now: () => number) => LimiterOptions);
  readonly loads: readonly number[];
  /** Steps of the clock, in milliseconds. */
  readonly ticks: readonly number[];
  readonly tenants?: readonly string[];
  readonly blocks?: readonly number[];
  /** Applied in order, at even intervals. */
  readonly updates?: readonly LimiterUpdate[];
  /** The longest delays of reservations, which only token buckets take. */
  readonly maxDelays?: readonly number[];
  /** A store changes a tenant's window or rate at its next charge, so every tenant is charged after each update. */
  readonly reshapes?: boolean;
  /** Lists of limits to leave out. With these, charges are also raised and amended, as the adapters do. */
  readonly skips?: readonly (readonly string[])[];
  /** With these, calls bring plans, and tenants are also overridden, adjusted and forgiven. */
  readonly plans?: readonly (Plan | null)[];
}

const LOADS = [0, 0.001, 0.1, 1, 1, 2, 3, 5, 7.5, 20, 21];
const TICKS = [1, 7, 250, 999, 1000, 1000, 3000, 9000, 25_000];
const PENALTIES = { overstep: 0.2, overstepSpread: 0.3, overhead: 0.5, overheadSpread: 0.15, cap: 0.29 };
const BURST: LimitOptions = { name: "burst", maxLoad: 20, window: "10s", segments: 5 };
const MINUTE: LimitOptions = { name: "minute", maxLoad: 45, window: "1m" };
const BUCKET: LimitOptions = { algorithm: "token-bucket", maxLoad: 7, window: 3001, burst: 20 };
const APPROXIMATE: LimitOptions = { algorithm: "approximate-window", maxLoad: 20, window: 19_997 };
const MAX_DELAYS = [0, 400, 3000, 20_000, Infinity];
const LARGE_LOADS = [0.001, 1, 123_456_789_012.345, 333_333_333_333.333, 999_999_999_999.999, 1e12, 2e12];
const LONG_TICKS = [1, 3_600_000, 86_399_999, 86_400_000, 900_000_000];
const USUAL = { loads: LOADS, ticks: TICKS };

export const SCENARIOS: readonly Scenario[] = [
  { ...USUAL, name: "a sliding window", options: { maxLoad: 20, window: "20s" } },
  { ...USUAL, name: "a fixed window", options: { maxLoad: 20, window: "20s", segments: 1 } },
  { ...USUAL, name: "a strict window", options: { maxLoad: 20, window: "20s", segments: 4, strict: true } },
  { ...USUAL, name: "penalties", options: { maxLoad: 20, window: "40s", penalties: PENALTIES } },
  {
    ...USUAL,
    name: "several limits",
    options: {
      limits: [
        { ...BURST, penalties: { overhead: 1 } },
        { ...MINUTE, strict: true, penalties: PENALTIES },
        { name: "hour", maxLoad: 400, window: "1h", segments: 60 },
      ],
    },
  },
  {
    name: "segments that are not whole milliseconds",
    options: {
      limits: [
        { maxLoad: 20, window: 10_007, segments: 13, penalties: PENALTIES },
        { maxLoad: 12, window: 7, segments: 20, strict: true },
      ],
    },
    loads: LOADS,
    ticks: [1, 1, 2, 3, 769, 770, 4000, 10_006],
  },
  {
    ...USUAL,
    name: "a maxLoad for each tenant",
    options: { maxLoad: (tenant) => Number(tenant), window: "20s", penalties: PENALTIES },
    tenants: ["0", "0.3", "7", "25", "Infinity"],
  },
  {
    name: "very large loads and long windows",
    options: { maxLoad: 1e12, window: "30d", segments: 30, penalties: PENALTIES },
    loads: LARGE_LOADS,
    ticks: LONG_TICKS,
  },
  {
    // Nothing expires here: whether expired load returns when the clock does is left to the store.
    name: "a clock that steps back",
    options: { maxLoad: 40, window: "10d", segments: 2000, penalties: PENALTIES },
    loads: LOADS,
    ticks: [-900_000, -432_000, -1, 1, 432_000, 1_000_000],
    blocks: [0, 0, 0, Infinity],
  },
  {
    ...USUAL,
    name: "odd tenant names",
    options: { maxLoad: 20, window: "1h" },
    tenants: [
      ...[
        "",
        " ",
        "a",
        "A",
        "a ",
        "a:b",
        "{",
        "}",
        "{}",
        "{a}",
        "a\0",
        "a\0b",
        "\r\n",
        "%",
        "%7B",
        "*",
        "'\"\\",
      ],
      ...["__proto__", "\u00e9", "e\u0301", "\u{1f600}", "\ud800", "\ud801", "\ufffd"],
      ...["k".repeat(64), "k".repeat(65), "k".repeat(5000)],
    ],
  },
  {
    ...USUAL,
    name: "updates of maxLoad, penalties and the list of limits",
    options: { limits: [BURST] },
    updates: [
      { maxLoad: 8 },
      { maxLoad: (tenant) => (tenant === "a" ? 30 : 15), penalties: PENALTIES },
      { limits: [{ ...BURST, penalties: { overhead: 2 } }, MINUTE] },
      { limits: [MINUTE, BURST] },
      { limits: [{ ...MINUTE, maxLoad: 25 }] },
    ],
  },
  {
    ...USUAL,
    name: "updates of the window",
    options: { maxLoad: 20, window: "20s" },
    updates: [{ window: "1m" }, { segments: 7 }, { strict: true }, { window: "5s", segments: 10 }],
    reshapes: true,
  },
  { ...USUAL, name: "an approximate window", options: APPROXIMATE },
  { ...USUAL, name: "a token bucket", options: BUCKET, maxDelays: MAX_DELAYS },
  {
    name: "token buckets that do not start full",
    options: {
      limits: [
        { ...BUCKET, initial: 2.5, lowBalance: 5 },
        { algorithm: "token-bucket", maxLoad: 45, window: "1m", initial: 0 },
      ],
    },
    loads: LOADS,
    ticks: [...TICKS, 86_400_000, 86_500_000],
    maxDelays: MAX_DELAYS,
  },
  {
    ...USUAL,
    name: "a maxLoad and a burst that change over time",
    options: (now) => ({
      ...BUCKET,
      maxLoad: () => [7, 2, 30, 0, 7, 0.5, Infinity][Math.floor(now() / 1700) % 7],
      burst: (tenant: string) =>
        [20, 3, 12.5, tenant === "a" ? 0 : Infinity, 25][Math.floor(now() / 900) % 5],
    }),
    ticks: [1, 7, 250, 999, 1000, 3000],
    maxDelays: MAX_DELAYS,
  },
  {
    ...USUAL,
    name: "all three algorithms at once",
    options: {
      limits: [
        { ...BUCKET, initial: 5 },
        { ...MINUTE, penalties: PENALTIES },
        { ...APPROXIMATE, maxLoad: 25 },
      ],
    },
  },
  {
    name: "very large loads in a token bucket",
    options: { algorithm: "token-bucket", maxLoad: 777_777_777_777.777, burst: 1e12, window: 2_591_999_999 },
    loads: LARGE_LOADS,
    ticks: LONG_TICKS,
    maxDelays: [0, 3_000_000_000],
  },
  {
    name: "very large loads in an approximate window",
    options: { ...APPROXIMATE, maxLoad: 1e12, window: 2_591_999_999 },
    loads: LARGE_LOADS,
    ticks: LONG_TICKS,
  },
  {
    name: "a clock that steps back, under the other algorithms",
    options: {
      limits: [
        { ...BUCKET, maxLoad: 1, burst: 40, window: "1000d", initial: 30 },
        { ...APPROXIMATE, maxLoad: 45, window: "1001d" },
      ],
    },
    loads: LOADS,
    ticks: [-900_000, -432_000, -1, 1, 432_000, 1_000_000],
    blocks: [0, 0, 0, Infinity],
  },
  {
    ...USUAL,
    name: "updates of a token bucket",
    options: BUCKET,
    updates: [
      { maxLoad: 2 },
      { burst: 6 },
      { window: "10s", burst: 25 },
      { initial: 1 },
      { limits: [{ ...BUCKET, name: "new" }] },
    ],
    ticks: [1, 7, 250, 999, 3000],
    reshapes: true,
    maxDelays: MAX_DELAYS,
  },
  {
    ...USUAL,
    name: "updates of the algorithm",
    options: { maxLoad: 20, window: "60s", penalties: PENALTIES },
    updates: [
      { algorithm: "token-bucket", burst: 15 },
      { algorithm: "approximate-window", window: "50s" },
      { algorithm: "sliding-window", segments: 7 },
      { algorithm: "approximate-window", window: "40s" },
      { algorithm: "token-bucket", initial: 3 },
      { algorithm: "sliding-window" },
    ],
    ticks: [1, 7, 250, 999, 3000, 9000],
    reshapes: true,
  },
  {
    ...USUAL,
    name: "charges in windows that are raised, amended or leave limits out",
    options: { limits: [{ ...BURST, penalties: PENALTIES }, MINUTE] },
    skips: [[], [], ["burst"], ["minute"]],
  },
  {
    ...USUAL,
    name: "charges in every algorithm that are raised, amended or leave limits out",
    options: { limits: [{ ...BUCKET, name: "bucket" }, { ...APPROXIMATE, name: "estimate" }, MINUTE] },
    skips: [[], [], ["bucket"], ["estimate"], ["bucket", "minute"], ["estimate", "minute"]],
  },
  {
    name: "penalties for a client that hammers",
    options: { maxLoad: 20, window: "10s", segments: 10, penalties: { ...PENALTIES, overheadSpread: 0.2 } },
    loads: [1, 1, 2, 5],
    ticks: [250, 999, 1000, 3000],
    tenants: ["a"],
    blocks: [0],
  },
  {
    ...USUAL,
    name: "plans, overrides and lockouts in a window",
    options: {
      maxLoad: 20,
      window: "20s",
      penalties: PENALTIES,
      lockout: { for: "2s", growth: 1.7, max: "9s", forgetAfter: "30s" },
    },
    ticks: [1, 7, 250, 999, 3000, 9000],
    tenants: ["a", "b"],
    plans: [null, null, 0, 5, 7.5, 40, Infinity],
  },
  {
    ...USUAL,
    name: "plans, overrides and lockouts in every algorithm",
    options: {
      limits: [
        { ...BUCKET, name: "bucket", initial: 15 },
        { ...APPROXIMATE, name: "estimate" },
        { ...MINUTE, penalties: PENALTIES },
        { name: "day", maxLoad: 150, calendar: "day" },
      ],
      lockout: { for: "3s", after: 2, growth: 2, forgetAfter: "1m" },
    },
    tenants: ["a", "b"],
    plans: [
      null,
      { bucket: 2 },
      { bucket: Infinity, minute: 9 },
      { estimate: 6, day: 500 },
      { day: 12 },
      { bucket: 0 },
    ],
    skips: [[], [], ["bucket"], ["day"], ["estimate", "minute"]],
  },
  {
    ...USUAL,
    name: "plans, overrides and lockouts in a token bucket",
    options: { ...BUCKET, burst: undefined, lockout: { for: 700, after: 3 } },
    ticks: [1, 7, 250, 999, 3000],
    plans: [null, 0, 3, 21, 1000],
    maxDelays: MAX_DELAYS,
  },
  {
    name: "calendar quotas",
    options: {
      limits: [
        { maxLoad: 20, calendar: "day", timeZone: "America/Santiago" },
        { maxLoad: 45, calendar: "month", timeZone: "Asia/Kolkata", startDay: (tenant) => Number(tenant) },
      ],
    },
    loads: LOADS,
    ticks: LONG_TICKS,
    tenants: ["1", "15", "31"],
    plans: [null, null, { month: 25 }, { day: 5, month: Infinity }],
  },
  {
    name: "updates to and from a calendar",
    options: { maxLoad: 40, window: "30d" },
    updates: [
      { calendar: "month", startDay: (tenant) => (tenant === "a" ? 20 : 3) },
      { timeZone: "Asia/Tokyo", startDay: 1 },
      { calendar: "week" },
      { algorithm: "token-bucket", window: "20d" },
      { calendar: "year" },
      { window: "40d" },
    ],
    loads: LOADS,
    ticks: [1, 3_600_000, 86_400_000],
    reshapes: true,
  },
];
