import { describe, expect, test } from "vitest";
import { createLimiter, type Limiter, type LimitOptions, memoryStore, reserveAll } from "../src/index.js";
import { onClock, START, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";
import { faultyStore } from "./support/faulty-store.js";
import { record } from "./support/record.js";

const BUCKET: LimitOptions = { algorithm: "token-bucket", maxLoad: 10, window: "10s" };

describe("reserve", () => {
  test("charges at once, and says how long each has to wait", () => {
    const { limiter } = onClock(BUCKET);
    expect([8, 4, 3].map((load) => limiter.reserve("a", load).delayMs)).toEqual([0, 2000, 5000]);
    expect(limiter.submit("a").retryInMs).toBe(6000);
    expect(JSON.parse(JSON.stringify(limiter.forTenant("a").reserve()))).toEqual({
      accepted: true,
      reason: "accepted",
      retryInMs: 0,
      remaining: 0,
      resetInMs: 7000,
      limit: "default",
      maxLoad: 10,
      used: 16,
      delayMs: 6000,
    });
  });

  test("refuses a delay past the maximum, and charges nothing", () => {
    const { limiter } = onClock(BUCKET);
    limiter.submit("a", 10);
    const refused = limiter.reserve("a", 3, { maxDelay: 2999 });
    expect(refused).toMatchObject({ accepted: false, reason: "wait-timeout", retryInMs: 3000, delayMs: 0 });
    refused.cancel();
    expect(used(limiter, "a")).toEqual([10]);
    expect(limiter.reserve("a", 3, { maxDelay: "3s" }).delayMs).toBe(3000);
  });

  test("cancel gives the load back once, and not after settle", () => {
    const { limiter } = onClock(BUCKET);
    const [first, second] = [limiter.reserve("a", 10), limiter.reserve("a", 4)];
    const { cancel } = second;
    cancel();
    cancel();
    limiter.settle(first, 7);
    first.cancel();
    expect(used(limiter, "a")).toEqual([7]);
  });

  test("no delay helps a load above the burst, a blocked tenant or a closed limiter", () => {
    const { limiter } = onClock(BUCKET);
    limiter.block("b", "1s");
    expect([limiter.reserve("a", 11).reason, limiter.reserve("b").reason]).toEqual(["never-fits", "blocked"]);
    limiter.close();
    expect(limiter.reserve("a").reason).toBe("closed");
  });

  test("raises the events of a decision", () => {
    const { limiter } = onClock(BUCKET);
    const [accepted, refused] = [record(limiter, "accepted"), record(limiter, "refused")];
    const low = record(limiter, "lowBalance");
    for (const load of [5, 7, 9]) limiter.reserve("a", load, { maxDelay: "2s" });
    expect([accepted, refused, low]).toMatchObject([
      [{ load: 5 }, { load: 7 }],
      [{ load: 9 }],
      [{ balance: -2 }],
    ]);
  });

  test("names a limit that is no token bucket, and a bad option", () => {
    const { limiter } = onClock({ limits: [BUCKET, { maxLoad: 5, window: "1m" }] });
    expect(failureOf(() => limiter.reserve("a"))).toMatchObject({
      code: "LOADGATE_UNSUPPORTED",
      message: expect.stringContaining('the limit "1m" is "sliding-window"'),
    });
    expect(() => onClock(BUCKET).limiter.reserve("a", 1, { maxDelay: "soon" })).toThrow('"maxDelay" must be');
  });

  test("is decided and cancelled in this process while the store fails", async () => {
    const store = Object.assign(faultyStore(), { health: "rejects" as const });
    const limiter = createLimiter({ ...BUCKET, store, now: () => START });
    record(limiter, "storeError");
    await limiter.reserve("a", 10);
    await (await limiter.reserve("a", 5)).cancel();
    expect(await limiter.reserve("a", 2)).toMatchObject({ delayMs: 2000, degraded: true });
  });
});

describe.each([
  ["without a store", (): undefined => undefined],
  ["with one store among them", memoryStore],
])("reserveAll, %s", (_, makeStore) => {
  function open(): [Limiter<boolean>, Limiter<boolean>] {
    return [createLimiter({ ...BUCKET, now: () => START, store: makeStore() }), onClock(BUCKET).limiter];
  }

  const usedIn = (limiters: Limiter<boolean>[]): Promise<number[]> =>
    Promise.all(limiters.map(async (limiter) => (await limiter.stats("a")).limits[0].used));

  test("gives the longest delay, and cancels every part", async () => {
    const limiters = open();
    await limiters[0].submit("a", 10);
    const answer = reserveAll(limiters.map((limiter) => ({ limiter, tenant: "a", load: 3 })));
    expect(answer instanceof Promise).toBe(makeStore() !== undefined);
    const joint = await answer;
    expect([joint, await usedIn(limiters)]).toMatchObject([
      { accepted: true, delayMs: 3000, retryInMs: 0 },
      [13, 3],
    ]);
    await limiters[1].settle(joint.decisions[1], 1);
    await joint.cancel();
    expect(await usedIn(limiters)).toEqual([10, 1]);
  });

  test("returns all when one refuses", async () => {
    const limiters = open();
    await limiters[1].submit("a", 10);
    const parts = [...limiters, limiters[0]].map((limiter) => ({ limiter, tenant: "a", load: 3 }));
    const joint = await reserveAll(parts, { maxDelay: "1s" });
    expect(joint).toMatchObject({ accepted: false, reason: "wait-timeout", retryInMs: 3000, delayMs: 0 });
    expect([joint.decisions.length, await usedIn(limiters)]).toEqual([2, [0, 10]]);
  });

  test("returns all when one throws", async () => {
    const limiters = open();
    const parts = limiters.map((limiter, index) => ({ limiter, tenant: "a", load: 1 - 2 * index }));
    await expect(async () => reserveAll(parts)).rejects.toThrow("The load must be");
    expect(await usedIn(limiters)).toEqual([0, 0]);
  });
});

test("reserveAll accepts an empty list, and names a bad part", () => {
  expect(reserveAll([])).toMatchObject({ accepted: true, delayMs: 0 });
  const { limiter } = onClock(BUCKET);
  expect(() => reserveAll([{ limiter: limiter.forTenant() as never, tenant: "a" }])).toThrow(
    '"parts[0].limiter"',
  );
  expect(() => reserveAll([{ limiter, tenant: "a", cost: 2 } as never])).toThrow('Did you mean "load"');
});
