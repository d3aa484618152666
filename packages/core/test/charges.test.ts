import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import {
  createLimiter,
  type LimiterOptions,
  memoryStore,
  type Store,
  type WaitDecision,
} from "../src/index.js";
import { openLimiter } from "../src/limiter/create-limiter.js";
import { LimiterDecision } from "../src/limiter/decision.js";
import { policiesOf } from "../src/limiter/limit-policies.js";
import type { PublicLimiter } from "../src/limiter/public-limiter.js";
import { databaseStore } from "../src/store.js";
import { START } from "./support/clock.js";
import { MapDatabase } from "./support/databases.js";
import { faultyStore } from "./support/faulty-store.js";
import { pass } from "./support/waits.js";

const TEN = { maxLoad: 10, window: "10s", segments: 10 };
const TWO_LIMITS = {
  limits: [
    { name: "burst", maxLoad: 5, window: "1s", penalties: { overstep: 0.2 } },
    { name: "hour", maxLoad: 8, window: "1h" },
  ],
};
const patience = { timeoutMs: Infinity, signal: (): undefined => undefined };

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function used(limiter: PublicLimiter): Promise<number[]> {
  return (await limiter.stats("a")).limits.map((limit) => limit.used);
}

describe.each<[string, () => Store | undefined]>([
  ["memory", () => undefined],
  ["memoryStore", memoryStore],
  ["a database", () => databaseStore({ database: new MapDatabase() })],
])("in %s", (_, createStore) => {
  const open = (options: LimiterOptions): PublicLimiter => openLimiter({ ...options, store: createStore() });

  test("ten charges of 1 that are raised to 5 serve two, without a second accepted event or a fine", async () => {
    const limiter = open({ ...TEN, penalties: { overstep: 0.5, overhead: 1 } });
    const events: string[] = [];
    const first = await Promise.all(Array.from({ length: 10 }, () => limiter.submit("a")));
    for (const name of ["accepted", "refused", "penalized"] as const)
      limiter.on(name, () => events.push(name));
    const raised = await Promise.all(first.map((decision) => limiter.raise(decision, 5)));
    expect(raised.filter(({ accepted }) => accepted)).toHaveLength(2);
    expect(await used(limiter)).toEqual([10]);
    expect(events).toEqual(Array(8).fill("refused"));
  });

  test("a refused raise has the exact wait, and leaves nothing to settle", async () => {
    const limiter = open(TEN);
    await limiter.submit("a", 3);
    await pass(2000);
    await limiter.submit("a", 4);
    const first = await limiter.submit("a");
    expect(await limiter.raise(first, 6)).toMatchObject({
      reason: "over-limit",
      retryInMs: 8000,
      remaining: 3,
    });
    await limiter.settle(first, 0);
    await limiter.refund(first);
    expect(await used(limiter)).toEqual([7]);
  });

  test("a load no higher than before passes debt, a block and a closed limiter", async () => {
    const limiter = open(TEN);
    const first = await limiter.submit("a", 4);
    await limiter.settle(await limiter.submit("a"), 30);
    await limiter.block("a", "1h");
    const same = await limiter.raise(first, 4);
    const lower = await limiter.raise(same, 2);
    expect([same.accepted, lower.accepted, lower.retryInMs, await used(limiter)]).toEqual([
      true,
      true,
      0,
      [32],
    ]);
    const other = await limiter.submit("b", 2);
    expect(await limiter.raise(lower, 3)).toMatchObject({ reason: "blocked" });
    expect(await used(limiter)).toEqual([30]);
    await limiter.close();
    expect((await limiter.raise(other, 1)).accepted).toBe(true);
  });

  test("a raise does not queue behind waiters, who cannot take its room", async () => {
    const limiter = open(TEN);
    const first = await limiter.submit("a", 6);
    const waiting = limiter.submitUntil("a", 8);
    await pass(0);
    expect((await limiter.raise(first, 9)).accepted).toBe(true);
    await pass(10_000);
    expect(await waiting).toMatchObject({ accepted: true, waitedMs: 10_000 });
  });

  test("raises wait in the order of their first arrival, between earlier and later waiters", async () => {
    const limiter = open(TEN);
    const order: string[] = [];
    const note = async (name: string, answer: unknown): Promise<unknown> =>
      order.push(`${name} ${((await answer) as WaitDecision).accepted}`);
    await limiter.submit("a", 8);
    void note("earlier", limiter.submitUntil("a", 10));
    await pass(0);
    const [first, second] = [await limiter.submit("a"), await limiter.submit("a")];
    void note("later", limiter.submitUntil("a", 10));
    await pass(0);
    void note("second", limiter.raise(second, 10, { patience }));
    void note("first", limiter.raise(first, 10, { patience }));
    await pass(40_000);
    expect(order).toEqual(["earlier true", "first true", "second true", "later true"]);
  });

  test("what a refused raise gives back goes to the waiters at once", async () => {
    const limiter = open(TEN);
    const first = await limiter.submit("a", 6);
    const waiting = limiter.submitUntil("a", 8);
    await pass(0);
    expect((await limiter.raise(first, 11)).reason).toBe("never-fits");
    expect(await waiting).toMatchObject({ accepted: true, waitedMs: 0 });
  });

  test("amend goes up and down, and takes each part from the segment that it was charged to", async () => {
    const limiter = open(TEN);
    const decision = await limiter.submit("a", 2);
    await limiter.submit("a", 3);
    await pass(1000);
    await limiter.amend(decision, 12);
    await limiter.amend(decision, 4);
    expect((await limiter.stats("a")).limits[0].segments.slice(-2)).toEqual([5, 2]);
    await pass(9000);
    await limiter.refund(decision);
    expect(await used(limiter)).toEqual([0]);
  });

  test("amendments that overlap, or start from nothing, end at the last load", async () => {
    const limiter = open(TEN);
    const decision = await limiter.submit("a", 0);
    const loads = [...Array.from({ length: 40 }, (_, index) => index + 1), 0, 3, 2];
    await Promise.all(loads.map((load) => limiter.amend(decision, load)));
    expect(await used(limiter)).toEqual([2]);
    expect((await limiter.raise(decision, 9)).remaining).toBe(1);
  });

  test("amend and settle shut each other out", async () => {
    const limiter = open(TEN);
    const [amended, settled] = [await limiter.submit("a"), await limiter.submit("a")];
    await limiter.amend(amended, 1);
    await limiter.settle(amended, 7);
    await limiter.settle(settled, 2);
    await limiter.amend(settled, 7);
    expect(await used(limiter)).toEqual([3]);
  });

  test("a skipped limit neither counts, refuses nor fines, but a block refuses", async () => {
    const limiter = open(TWO_LIMITS);
    const decision = await limiter.submitSkipping("a", 6, ["burst", "unknown"]);
    expect(decision).toMatchObject({ accepted: true, limit: "hour", remaining: 2 });
    const refusal = await limiter.submitSkipping("a", 6, ["burst"]);
    expect(LimiterDecision.violatedLimits(refusal)).toEqual(["hour"]);
    expect((await limiter.probeSkipping("a", 5, ["hour"])).accepted).toBe(true);
    await limiter.submit("a", 2);
    await limiter.amend(decision, 1);
    expect(await used(limiter)).toEqual([2, 3]);
    await limiter.block("a", "1s");
    expect((await limiter.submitSkipping("a", 1, ["burst"])).reason).toBe("blocked");
  });

  test("a raise moves a charge out of a limit, and a limit that it enters may refuse it", async () => {
    const limiter = open(TWO_LIMITS);
    const moved = await limiter.raise(await limiter.submit("a", 2), 2, { skipped: ["burst"] });
    expect(await used(limiter)).toEqual([0, 2]);
    await limiter.submit("a", 5);
    expect(await limiter.raise(moved, 2)).toMatchObject({ accepted: false, limit: "burst" });
    expect(await used(limiter)).toEqual([5, 5]);
  });

  test("a skipped limit is still left alone after an update has moved it", async () => {
    const limiter = open(TWO_LIMITS);
    const decision = await limiter.submitSkipping("a", 1, ["burst"]);
    limiter.update({ limits: [...TWO_LIMITS.limits].reverse() });
    await limiter.settle(decision, 4);
    expect(await used(limiter)).toEqual([4, 0]);
  });

  test("a charge does not wait behind one that is held up by a limit which it skips", async () => {
    const limiter = open(TWO_LIMITS);
    await limiter.settle(await limiter.submit("a"), 8);
    void limiter.submitUntil("a");
    await pass(0);
    const waited = limiter.submitOrWait("a", 1, { ...patience, timeoutMs: 2000 }, ["hour"]);
    await pass(1000);
    expect(await waited).toMatchObject({ accepted: true, waitedMs: 1000 });
    await limiter.close();
  });
});

describe("store calls", () => {
  test("a raise takes one, and none is made when nothing changes", async () => {
    const store = faultyStore();
    const limiter = openLimiter({ ...TWO_LIMITS, store });
    const same = await limiter.raise(await limiter.submit("a"), 1);
    expect(store.calls).toHaveLength(1);
    await limiter.amend(await limiter.raise(same, 3, { skipped: ["hour"] }), 3);
    expect(store.calls).toHaveLength(2);
    expect(await used(limiter)).toEqual([3, 0]);
  });

  test("while the store fails, raises and amendments count in this process", async () => {
    const store = Object.assign(faultyStore(), { health: "rejects" });
    const limiter = openLimiter({ ...TEN, store });
    const first = await Promise.all(Array.from({ length: 10 }, () => limiter.submit("a")));
    const raised = await Promise.all(first.map((decision) => limiter.raise(decision, 5)));
    const served = raised.filter(({ accepted }) => accepted);
    expect(served).toHaveLength(2);
    for (const load of [9, 1]) await limiter.amend(served[0], load);
    expect(await limiter.probe("a", 0)).toMatchObject({ remaining: 4, degraded: true });
  });

  test("a charge made during an outage is taken back here when the store decides its raise", async () => {
    const store = faultyStore();
    const limiter = openLimiter({ ...TEN, store });
    store.health = "rejects";
    const first = await limiter.submit("a", 2);
    store.health = "well";
    expect((await limiter.raise(first, 5)).remaining).toBe(5);
    store.health = "rejects";
    expect((await limiter.probe("a", 0)).remaining).toBe(10);
  });

  test('"deny" refuses a higher load and not a lower one, and a late answer leaves nothing charged', async () => {
    const store = faultyStore();
    const limiter = openLimiter({ ...TEN, store, onStoreError: "deny" });
    const [first, second] = [await limiter.submit("a", 2), await limiter.submit("a", 2)];
    store.health = "frozen";
    const raised = Promise.all([limiter.raise(first, 5), limiter.raise(second, 1)]);
    await pass(1000);
    expect((await raised).map(({ reason }) => reason)).toEqual(["store-unavailable", "accepted"]);
    store.thaw();
    await pass(0);
    expect(await used(limiter)).toEqual([0]);
  });
});

test("refund warns where amend would throw", () => {
  const limiter = openLimiter(TEN);
  limiter.refund(openLimiter(TEN).submit("a") as LimiterDecision);
  expect(vi.mocked(console.warn).mock.calls.join()).toContain("LOADGATE_REFUND_FAILED");
});

test("the public submit and probe ignore a third argument", () => {
  const limiter = createLimiter(TWO_LIMITS);
  for (const method of [limiter.probe, limiter.submit])
    expect(Reflect.apply(method, limiter, ["a", 6, ["burst"]]).reason).toBe("never-fits");
});

test("currentOptions follows updates and names each limit", () => {
  const fixed = { name: "api", store: memoryStore(), onStoreError: "deny", now: Date.now } as const;
  const bounds = { maxTenants: 7, maxWaiters: 10_000, maxWaitersPerTenant: 1000 };
  const limiter = openLimiter({ ...fixed, ...TEN });
  limiter.update({ algorithm: "token-bucket", maxTenants: 7 });
  expect(limiter.currentOptions()).toStrictEqual({
    ...fixed,
    ...bounds,
    maxLoad: 10,
    window: "10s",
    algorithm: "token-bucket",
  });
  for (const limits of [[{ ...TEN, name: "own" }], [TEN, { ...TEN, name: "own" }]]) {
    limiter.update({ limits });
    const named = limits.map((limit) => ({ name: "10s", ...limit }));
    expect(limiter.currentOptions()).toStrictEqual({ ...fixed, ...bounds, limits: named });
  }
});

test("policiesOf gives the limits decided under, as one array while their sizes stay", () => {
  const limiter = openLimiter({
    limits: [
      { name: "plan", maxLoad: (tenant) => (tenant === "big" ? 50 : 2.5), window: "1s" },
      { name: "bucket", algorithm: "token-bucket", maxLoad: 10, burst: 30, window: "1m" },
      { name: "open", maxLoad: Infinity, window: "1h" },
    ],
  });
  const policies = (tenant: string, skipped?: string[]): unknown =>
    policiesOf(limiter.submitSkipping(tenant, 1, skipped) as LimiterDecision);
  const bucket = { name: "bucket", quota: 30, windowMs: 180_000 };
  const first = policies("a");
  expect(first).toEqual([{ name: "plan", quota: 2.5, windowMs: 1000 }, bucket]);
  expect(policies("a", ["plan"])).toEqual([bucket]);
  expect(policies("b")).toBe(first);
  expect(policies("big")).toEqual([{ name: "plan", quota: 50, windowMs: 1000 }, bucket]);
});
