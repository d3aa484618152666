import { beforeEach, describe, expect, test } from "vitest";
import { createLimiter, type Limiter, type LimiterOptions } from "../../src/index.js";
import { databaseStore } from "../../src/store.js";
import { START } from "../support/clock.js";
import { MapDatabase } from "../support/databases.js";

let database: MapDatabase;
let time: number;
let calls: number;

const LIMIT = { name: "api", maxLoad: 10, window: "1m" };

function open(options: object = {}): Limiter<true> {
  const limiter = createLimiter({
    ...LIMIT,
    now: () => time,
    ...options,
    store: databaseStore({ database }),
  });
  limiter.on("storeCall", () => calls++);
  return limiter;
}

/** Spends 8 of the budget, and is refused a load of 5 until that takes no call. */
async function flooded(
  options: object = {},
): Promise<[Limiter<true>, Awaited<ReturnType<Limiter<true>["submit"]>>]> {
  const limiter = open(options);
  const spent = await limiter.submit("a", 8);
  for (let call = 0; call < 12; call++) await limiter.submit("a", 5);
  calls = 0;
  expect([(await limiter.submit("a", 5)).reason, calls]).toEqual(["over-limit", 0]);
  return [limiter, spent];
}

beforeEach(() => {
  database = new MapDatabase();
  time = START;
  calls = 0;
});

describe("a tenant that sends a hundred times its budget", () => {
  test.for<[string, object, number]>([
    ["a sliding window", {}, 0.05],
    ["a token bucket", { algorithm: "token-bucket" }, 0.05],
    ["an approximate window", { algorithm: "approximate-window" }, 0.05],
    ["an overstep fine", { penalties: { overstep: 0.2 } }, 0.05],
    ["an overhead fine", { penalties: { overstep: 0.2, overhead: 0.5 } }, 0.6],
    ["a lockout", { lockout: { for: "3s", after: 50 } }, 0.1],
  ])("under %s is decided as in memory, with few calls", async ([, options, share]) => {
    const limit = { name: "api", maxLoad: 20, window: "4s", ...options };
    const limiter = open(limit);
    const model = createLimiter({ ...limit, now: () => time } as LimiterOptions & { store?: undefined });
    const REQUESTS = 5000;
    for (let request = 0; request < REQUESTS; request++, time += 2) {
      const [actual, expected] = [await limiter.submit("a"), model.submit("a")].map(
        ({ reason, retryInMs, remaining }) => `${request}: ${reason} ${retryInMs} ${Math.floor(remaining)}`,
      );
      if (actual !== expected) expect(actual).toBe(expected);
    }
    expect(calls).toBeLessThanOrEqual(REQUESTS * share);
    expect(await limiter.stats("a")).toEqual(model.stats("a"));
  });
});

test("refusals at an ordinary pace always ask the store", async () => {
  const limiter = open();
  await limiter.submit("a", 10);
  for (let request = 0; request < 100; request++, time += 125) await limiter.submit("a");
  expect(calls).toBe(101);
});

test("a refusal stands although the clock fails while it is on its way", async () => {
  let readings = Infinity;
  const limiter = open({ now: () => (readings-- > 0 ? time : Number.NaN) });
  await limiter.submit("a", 10);
  readings = 1;
  expect((await limiter.submit("a")).reason).toBe("over-limit");
});

test("a change made by another process shows within a second", async () => {
  const [limiter] = await flooded();
  database.rows.clear();
  time += 999;
  expect((await limiter.submit("a", 5)).accepted).toBe(false);
  time += 1;
  expect((await limiter.submit("a", 5)).accepted).toBe(true);
});

test.for<[string, (...flood: Awaited<ReturnType<typeof flooded>>) => unknown]>([
  ["a refund", (limiter, spent) => limiter.settle(spent, 0)],
  ["a reset", (limiter) => limiter.reset("a")],
  ["a reset through another store object", () => open().reset("a")],
  ["an adjustment", (limiter) => limiter.adjust("a", -5)],
  ["an override", (limiter) => limiter.override("a", 100, { for: "1h" })],
  ["an update", (limiter) => limiter.update({ maxLoad: 100 })],
])("%s in this process shows at once", async ([, change]) => {
  const [limiter, spent] = await flooded();
  await change(limiter, spent);
  expect((await limiter.submit("a", 5)).accepted).toBe(true);
});

test("a smaller load and a changed plan show at once", async () => {
  const [limiter] = await flooded();
  expect((await limiter.submit("a", 2)).accepted).toBe(true);
  expect(await limiter.submit("a", 5)).toMatchObject({ accepted: false, remaining: 0 });
  expect((await limiter.submit("a", 5, { plan: 100 })).accepted).toBe(true);
});

test("a refusal that was on its way during a reset is not repeated", async () => {
  const [limiter] = await flooded();
  time += 1000;
  await Promise.all([limiter.submit("a", 5), limiter.reset("a")]);
  expect((await limiter.submit("a", 5)).accepted).toBe(true);
});
