import { afterEach, describe, expect, test, vi } from "vitest";
import { createLimiter, type LimiterOptions, type LimitOptions } from "../src/index.js";
import { onClock, START, used } from "./support/clock.js";
import { faultyStore } from "./support/faulty-store.js";
import { record } from "./support/record.js";

const BUCKET: LimitOptions = { algorithm: "token-bucket", maxLoad: 10, window: "10s" };
const DAY_MS = 86_400_000;

afterEach(() => {
  vi.useRealTimers();
});

test("it starts full, refills evenly and holds no more than its burst", () => {
  const { limiter, clock } = onClock({ ...BUCKET, burst: 4 });
  expect(limiter.submit("a", 4)).toMatchObject({ accepted: true, remaining: 0, resetInMs: 1000 });
  clock.time += 1250;
  expect(limiter.submit("a", 2)).toMatchObject({ reason: "over-limit", retryInMs: 750, remaining: 1.25 });
  expect(limiter.stats("a").limits).toEqual([
    { name: "default", maxLoad: 10, burst: 4, used: 2.75, remaining: 1.25, resetInMs: 750, segments: [] },
  ]);
  clock.time += DAY_MS;
  expect(limiter.submit("a")).toMatchObject({ accepted: true, remaining: 3 });
});

test("a load above the burst never fits, and one above maxLoad can", () => {
  expect(onClock({ ...BUCKET, burst: 4 }).limiter.submit("a", 5)).toMatchObject({
    reason: "never-fits",
    retryInMs: null,
  });
  expect(onClock({ ...BUCKET, burst: 40 }).limiter.submit("a", 40).accepted).toBe(true);
});

test("a maxLoad of 0 refuses all and Infinity admits all, whatever the burst", () => {
  expect(onClock({ ...BUCKET, maxLoad: 0, burst: 5 }).limiter.submit("a").reason).toBe("never-fits");
  const { limiter } = onClock({ ...BUCKET, maxLoad: Infinity, burst: 5, initial: 0 });
  expect([limiter.submit("a", 1e9).accepted, used(limiter, "a")]).toEqual([true, [0]]);
});

test("a rate that no millisecond divides does not drift", () => {
  const { limiter, clock } = onClock({ ...BUCKET, maxLoad: 1, window: 7001, burst: 3 });
  limiter.submit("a", 3);
  let accepted = 0;
  for (let step = 0; step < 7001; step++) {
    clock.time += 100;
    accepted += Number(limiter.submit("a").accepted);
  }
  expect([accepted, used(limiter, "a")]).toEqual([100, [3]]);
});

test("a refusal of part of a load does not reset later than it may retry", () => {
  const { limiter } = onClock(BUCKET);
  limiter.submit("a", 10);
  expect(limiter.submit("a", 0.25)).toMatchObject({ retryInMs: 250, resetInMs: 250 });
});

describe("initial", () => {
  test("starts to fill at the first submit, even a refused one, and not at a probe", () => {
    const { limiter, clock } = onClock({ ...BUCKET, initial: 2 });
    limiter.probe("a");
    clock.time += 5000;
    expect(limiter.submit("a", 10)).toMatchObject({ remaining: 2, retryInMs: 8000 });
    clock.time += 8000;
    expect(limiter.submit("a", 10).accepted).toBe(true);
  });

  test("applies again after a reset, or a day of being full", () => {
    const { limiter, clock } = onClock({ ...BUCKET, initial: 2 });
    for (const tenant of ["a", "b"]) limiter.submit(tenant, 2);
    clock.time += 10_000 + DAY_MS - 1;
    limiter.reset("b");
    expect([used(limiter, "a"), used(limiter, "b")]).toEqual([[0], [8]]);
    clock.time += 1;
    expect(used(limiter, "a")).toEqual([8]);
  });

  test.each(["local", "allow"] as const)('does not apply under onStoreError "%s"', async (onStoreError) => {
    const store = Object.assign(faultyStore(), { health: "rejects" as const });
    const limiter = createLimiter({ ...BUCKET, initial: 0, store, onStoreError });
    record(limiter, "storeError");
    expect(await limiter.submit("a", 10)).toMatchObject({ accepted: true, degraded: true });
  });
});

test("a local share cuts both the burst and the rate", async () => {
  const store = Object.assign(faultyStore(), { health: "rejects" as const });
  const limiter = createLimiter({
    ...BUCKET,
    burst: 8,
    store,
    onStoreError: { local: 0.25 },
    now: () => START,
  });
  record(limiter, "storeError");
  await limiter.submit("a", 2);
  expect(await limiter.submit("a")).toMatchObject({ reason: "over-limit", retryInMs: 4000 });
});

describe("settle", () => {
  test("gives back, or makes debt that delays the next load", () => {
    const { limiter } = onClock(BUCKET);
    limiter.settle(limiter.submit("a", 8), 3);
    limiter.settle(limiter.submit("a", 7), 12);
    expect(limiter.submit("a")).toMatchObject({ remaining: 0, retryInMs: 6000 });
  });

  test("gives nothing back once the bucket has filled since", () => {
    const { limiter, clock } = onClock(BUCKET);
    const early = limiter.submit("a", 4);
    clock.time += 4000;
    limiter.submit("a", 10);
    limiter.settle(early, 0);
    expect(used(limiter, "a")).toEqual([10]);
  });
});

describe("a maxLoad and a burst that move", () => {
  function moving(): ReturnType<typeof onClock> & { law: { value: number } } {
    const law = { value: 240 };
    return { law, ...onClock({ ...BUCKET, window: "1s", maxLoad: () => law.value }) };
  }

  test("leave an empty bucket empty, not in debt, when they fall", () => {
    const { limiter, law } = moving();
    limiter.submit("a", 240);
    law.value = 4;
    expect(limiter.submit("a")).toMatchObject({ remaining: 0, retryInMs: 250 });
  });

  test("keep real debt", () => {
    const { limiter, law } = moving();
    limiter.reserve("a", 240);
    limiter.reserve("a", 2);
    law.value = 4;
    expect(limiter.submit("a").retryInMs).toBe(750);
  });

  test("make no load by falling and rising", () => {
    const { limiter, law } = moving();
    limiter.submit("a", 240);
    for (law.value of [4, 240, 100, 240]) expect(limiter.submit("a").accepted).toBe(false);
    law.value = 250;
    expect(limiter.submit("a", 10)).toMatchObject({ accepted: true, remaining: 0 });
  });

  test("do not rewrite the time before the bucket saw them", () => {
    let rate = 10;
    const { limiter, clock } = onClock({ ...BUCKET, maxLoad: () => rate, burst: 100 });
    limiter.submit("a", 100);
    clock.time += 3000;
    rate = 1000;
    expect(limiter.submit("a", 5)).toMatchObject({ remaining: 3, retryInMs: 20 });
    clock.time += 20;
    expect(limiter.submit("a", 5).accepted).toBe(true);
  });

  test("fail clearly on a result that is no load", () => {
    expect(() => onClock({ ...BUCKET, burst: () => -1 }).limiter.submit("a")).toThrow(
      'The result of "burst"',
    );
  });
});

test("an update changes the rate from that moment on", () => {
  const { limiter, clock } = onClock({ ...BUCKET, burst: 100 });
  limiter.submit("a", 100);
  clock.time += 2000;
  limiter.update({ maxLoad: 100 });
  clock.time += 2000;
  expect(used(limiter, "a")).toEqual([78]);
});

test("waiters pass at the rate of the refill, and one that cannot make it gives up at once", async () => {
  vi.useFakeTimers({ now: START });
  const limiter = createLimiter({ ...BUCKET, burst: 2 });
  const waits = [2, 2, 1, 2].map((load) => limiter.submitUntil("a", load));
  expect(await limiter.submitUntil("a", 1, { timeout: 5999 })).toMatchObject({
    reason: "wait-timeout",
    retryInMs: 6000,
  });
  await vi.advanceTimersByTimeAsync(5000);
  expect((await Promise.all(waits)).map(({ waitedMs }) => waitedMs)).toEqual([0, 2000, 3000, 5000]);
});

test.each<[string, LimitOptions]>([
  ["a token bucket", { ...BUCKET, maxLoad: 1, burst: 10 }],
  ["a burst for each tenant", { ...BUCKET, maxLoad: 1, burst: () => 10 }],
  ["an approximate window", { ...BUCKET, algorithm: "approximate-window" }],
])("%s outlasts a flood of new tenants when empty, and is forgotten once it has recovered", (_, limit) => {
  const { limiter, clock } = onClock({ ...limit, maxTenants: 50 } as LimiterOptions);
  const evicted = record(limiter, "evicted");
  limiter.submit("heavy", 10);
  for (let index = 0; index < 500; index++) limiter.submit(`flood${index}`, 2);
  expect([limiter.submit("heavy").reason, evicted.splice(0).length]).toEqual(["over-limit", 451]);
  clock.time += 100_000;
  for (let index = 0; index < 50; index++) limiter.submit(`later${index}`);
  expect(evicted).toEqual([]);
});

describe("the lowBalance event", () => {
  test("fires once at a tenth of the burst, and again after the balance has recovered", () => {
    const { limiter, clock } = onClock(BUCKET);
    const events = record(limiter, "lowBalance");
    for (const load of [8, 1, 1, 1]) limiter.submit("a", load);
    expect(events).toEqual([{ tenant: "a", limit: "default", balance: 1 }]);
    clock.time += 10_000;
    limiter.probe("a", 10);
    limiter.submit("a", 9.5);
    expect(events.map(({ balance }) => balance)).toEqual([1, 0.5]);
  });

  test("names a bucket that is not the tightest limit, and no window", () => {
    const daily: LimitOptions = { ...BUCKET, name: "daily", maxLoad: 100, window: "1d", lowBalance: 95 };
    const { limiter } = onClock({ limits: [{ maxLoad: 5, window: "1s" }, daily] });
    const events = record(limiter, "lowBalance");
    limiter.submit("a", 5);
    expect(events).toEqual([{ tenant: "a", limit: "daily", balance: 95 }]);
  });

  test("reports debt from settle at the next decision", () => {
    const { limiter } = onClock(BUCKET);
    const events = record(limiter, "lowBalance");
    limiter.settle(limiter.submit("a"), 13);
    limiter.submit("a");
    expect(events).toMatchObject([{ balance: -3 }]);
  });
});
