// What the release did to write the fixtures, and what is asked of them afterwards. The recorded answers
// belong to these steps, so a change here needs a new recording.
import type { LimiterOptions, LimiterUpdate } from "@loadgate/core";

/** Starts with the time in milliseconds. `settle` and `cancel` apply to the latest decision. */
export type Step =
  | readonly [at: number, method: "submit" | "probe" | "reserve" | "settle" | "block", amount: number]
  | readonly [at: number, method: "stats" | "cancel" | "reset"]
  | readonly [at: number, method: "update", options: LimiterUpdate];

export interface Case {
  readonly title: string;
  readonly options: LimiterOptions;
  readonly tenant: string;
  /** Taken by the release. */
  readonly before: readonly Step[];
  /** Taken by whatever opens the state that those left. */
  readonly after: readonly Step[];
}

const MINUTE = { maxLoad: 10, window: "1m" } as const;
const PENALTIES = { overstep: 0.2, overstepSpread: 0.5, overhead: 0.5, cap: 2 } as const;
const ALGORITHMS = ["sliding-window", "approximate-window", "token-bucket"] as const;

const plain = (algorithm: (typeof ALGORITHMS)[number]): Case => ({
  title: algorithm,
  options: { name: algorithm, algorithm, ...MINUTE },
  tenant: "203.0.113.7",
  // These straddle a minute, so that the approximate window has two counts.
  before: [
    [40_000, "submit", 3],
    [55_000, "submit", 2.5],
    [64_000, "submit", 4.125],
  ],
  after: [
    [65_000, "stats"],
    [65_000, "probe", 8],
    [65_000, "submit", 0.25],
    [66_000, "settle", 0.125],
    [66_000, "submit", 7],
    [103_000, "stats"],
    [103_000, "submit", 3],
    [200_000, "stats"],
  ],
});

/** Only sliding windows have penalties. */
const FINED: Case = {
  title: "a fine and a retry time",
  options: { name: "fined", ...MINUTE, penalties: PENALTIES },
  tenant: "203.0.113.7",
  before: [
    [1000, "submit", 6],
    [8000, "submit", 4],
    [9000, "submit", 4],
    [10_000, "submit", 3],
  ],
  // The first submit is early. Its fine shows that the retry time was read, and that no second overstep is due.
  after: [
    [11_000, "stats"],
    [11_000, "submit", 2],
    [11_000, "stats"],
    [62_000, "probe", 5],
    [150_000, "submit", 1],
  ],
};

const SEVERAL: Case = {
  title: "several limits",
  options: {
    name: "several",
    limits: [
      { name: "second", maxLoad: 5, window: "1s", segments: 4, strict: true, penalties: PENALTIES },
      { name: "minute", ...MINUTE, algorithm: "token-bucket", burst: 12 },
      { name: "hour", maxLoad: 20, window: "1h", algorithm: "approximate-window" },
    ],
  },
  tenant: "~key:acme|GET",
  before: [
    [0, "submit", 5],
    [2000, "submit", 4],
    [4000, "submit", 3],
    [4300, "submit", 2],
  ],
  after: [
    [4500, "stats"],
    [4500, "submit", 3],
    [120_000, "submit", 5],
    [120_500, "settle", 2],
    [123_000, "probe", 5],
    [123_000, "block", Infinity],
    [124_000, "submit", 1],
    [125_000, "reset"],
    [125_000, "stats"],
  ],
};

const RESERVED: Case = {
  title: "a token bucket in debt to a reservation",
  options: { name: "reserved", ...MINUTE, algorithm: "token-bucket", burst: 20, initial: 8, lowBalance: 2 },
  tenant: "203.0.113.7",
  before: [
    [0, "submit", 5],
    [1000, "reserve", 9],
  ],
  after: [
    [2000, "stats"],
    [2000, "reserve", 2],
    [3000, "cancel"],
    [3000, "submit", 1],
    [60_000, "submit", 1],
  ],
};

const RENAMED: Case = {
  title: "a limit that is renamed after the upgrade",
  options: { name: "renamed", limits: [{ name: "first", ...MINUTE }] },
  tenant: "203.0.113.7",
  before: [[0, "submit", 4]],
  after: [
    [1000, "update", { limits: [{ name: "second", ...MINUTE }] }],
    [1000, "submit", 1],
    [1000, "stats"],
  ],
};

const blocked = (title: string, durationMs: number): Case => ({
  title,
  options: { name: title, ...MINUTE },
  tenant: "203.0.113.7",
  before: [
    [0, "submit", 2],
    [1000, "block", durationMs],
  ],
  after: [
    [2000, "stats"],
    [2000, "submit", 1],
    [300_999, "submit", 1],
    [301_000, "submit", 1],
  ],
});

/** These pin how names become keys. */
const named = (title: string, name: string | undefined, tenant: string): Case => ({
  title,
  options: { name, ...MINUTE },
  tenant,
  before: [[0, "submit", 7]],
  after: [[1000, "submit", 1]],
});

export const CASES: readonly Case[] = [
  ...ALGORITHMS.map(plain),
  FINED,
  SEVERAL,
  RESERVED,
  RENAMED,
  blocked("a block of five minutes", 300_000),
  blocked("an endless block", Infinity),
  named("a limiter without a name", undefined, "2001:db8:1:200::/56"),
  named("names that need escaping", "a:b%{c}", "100% {é} \ud800:"),
  named("a long tenant", "long", "x".repeat(65)),
  named("a tenant that looks like a digest", "lookalike", `#${"a".repeat(32)}`),
];

/** Between them, these make a Worker send every kind of call. */
export const CALL_CASES: readonly Case[] = [SEVERAL, RESERVED, RENAMED];

/** For Redis alone: a process that stops while it holds a slice, which then counts as used. */
export const LEASE: Case = {
  title: "a lease",
  options: { name: "leased", maxLoad: 1000, window: "1h" },
  tenant: "203.0.113.7",
  before: Array.from({ length: 20 }, (_, index): Step => [index, "submit", 1]),
  after: [
    [1000, "stats"],
    [1000, "submit", 980],
    [1000, "submit", 900],
    [3_700_000, "stats"],
  ],
};
