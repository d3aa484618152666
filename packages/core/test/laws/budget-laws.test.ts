import {
  type BudgetLaw,
  createLimiter,
  createSemaphore,
  type LatencyLawOptions,
  type LimitChange,
  latencyLaw,
  type ProcessingTimeLawOptions,
  processingTimeLaw,
  resourceLaw,
} from "@loadgate/core";
import * as fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";

beforeEach(() => void vi.useFakeTimers({ now: Date.UTC(2030, 0, 1) }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const POINTS = { fast: { latency: 300, maxLoad: 240 }, slow: { latency: "18s", maxLoad: 4 } };
const SAMPLES = fc.array(
  fc.record({ latencyMs: fc.double({ min: 0, max: 1e9, noNaN: true }), failed: fc.boolean() }),
);

function changesOf(law: BudgetLaw): LimitChange[] {
  const changes: LimitChange[] = [];
  law.on("limitChanged", (change) => changes.push(change));
  return changes;
}

describe("latencyLaw", () => {
  test.for([
    [0, 240],
    [300, 240],
    [5000, 177],
    [18_000, 4],
    [90_000, 4],
  ])("a mean of %d ms allows %d", ([latencyMs, maxLoad]) => {
    const law = latencyLaw(POINTS);
    law.observe({ tenant: "a", latencyMs });
    expect([law("a"), law("b")]).toEqual([maxLoad, 240]);
  });

  test("the mean moves, and only a change is announced", () => {
    const law = latencyLaw({ ...POINTS, meanOver: 2 });
    const changes = changesOf(law);
    for (const latencyMs of [100, 9900, 100, 100]) law.observe({ tenant: "a", latencyMs });
    expect(changes).toEqual([
      { tenant: "a", previous: 240, maxLoad: 177 },
      { tenant: "a", previous: 177, maxLoad: 240 },
    ]);
  });

  test.for<[LatencyLawOptions["per"], number[], object]>([
    ["all", [177, 177], {}],
    [(tenant) => tenant.split("|")[0], [177, 240], { group: "/a" }],
  ])("tenants can share a mean: %s", ([per, limits, whose]) => {
    const law = latencyLaw({ ...POINTS, per });
    const changes = changesOf(law);
    law.observe({ tenant: "/a|1", latencyMs: 5000 });
    expect([law("/a|2"), law("/b|1")]).toEqual(limits);
    expect(changes).toEqual([{ previous: 240, maxLoad: 177, ...whose }]);
  });

  test("a failure counts only when it is slow", () => {
    const law = latencyLaw(POINTS);
    for (const latencyMs of [5000, 1, 1]) law.observe({ tenant: "a", latencyMs, failed: true });
    expect(law("a")).toBe(177);
  });

  test("a limit of 0 recovers once its mean is stale, also for a long tenant", () => {
    const law = latencyLaw({ ...POINTS, slow: { latency: 400, maxLoad: 0 } });
    const tenant = "x".repeat(1000);
    law.observe({ tenant, latencyMs: 400 });
    const changes = changesOf(law);
    vi.advanceTimersByTime(59_999);
    expect(law(tenant)).toBe(0);
    vi.advanceTimersByTime(1);
    expect([law(tenant), changes]).toEqual([240, [{ tenant, previous: 0, maxLoad: 240 }]]);
  });

  test("keeps at most maxMeans, dropping the least recent", () => {
    const law = latencyLaw({ ...POINTS, maxMeans: 3 });
    for (const tenant of "abcad") law.observe({ tenant, latencyMs: 5000 });
    expect([..."abcd"].map(law)).toEqual([177, 240, 177, 177]);
  });

  test("stays between its points", async () => {
    const check = fc.property(SAMPLES, (samples) => {
      const law = latencyLaw({ ...POINTS, per: "all" });
      return samples.every((sample) => {
        law.observe(sample);
        return law("a") >= 4 && law("a") <= 240;
      });
    });
    await fc.assert(check, { seed: 1 });
  });
});

describe("resourceLaw", () => {
  function start(initial = 100) {
    const readings = { cpu: 0, memory: 0 };
    const resources = {
      cpu: { signal: () => readings.cpu, target: 0.5 },
      memory: { signal: () => readings.memory, target: 0.9 },
    };
    const law = resourceLaw({ resources, min: 70, max: 120, initial, interval: "1s" });
    law();
    const after = (now: Partial<typeof readings>, hasDemand = false): number => {
      Object.assign(readings, now);
      if (hasDemand) law.noteDemand();
      vi.advanceTimersByTime(1000);
      return law();
    };
    return { law, after };
  }

  test("falls 10% an interval while any resource is over its target, down to min", () => {
    const { law, after } = start();
    const changes = changesOf(law);
    expect([after({ cpu: 0.51 }), law(), after({ cpu: 0, memory: 0.95 }, true)]).toEqual([90, 90, 81]);
    expect([after({}), after({}), after({})]).toEqual([72.9, 70, 70]);
    expect(changes.map(({ maxLoad }) => maxLoad)).toEqual([90, 81, 72.9, 70]);
  });

  test("rises 10% only with demand and with all under 80% of target, up to max", () => {
    const { after } = start();
    const resting = [after({}), after({ cpu: 0.4 }, true), after({ cpu: 0, memory: 0.72 }, true)];
    expect(resting).toEqual([100, 100, 100]);
    expect([after({ cpu: 0.39, memory: 0 }, true), after({}), after({}, true)]).toEqual([110, 110, 120]);
  });

  test("takes one step after a pause", () => {
    const { after } = start();
    vi.advanceTimersByTime(60_000);
    expect(after({ cpu: 1 })).toBe(90);
  });

  test("a broken signal warns once and stops a rise, but not a fall", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { after } = start();
    expect([after({ cpu: Number.NaN }, true), after({ memory: 1 })]).toEqual([100, 90]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"cpu" signal failed'), expect.any(Error)]]);
  });

  test("hears of demand from its limiter, and only when its own limit is the one in the way", () => {
    const { law, after } = start();
    const limits = [
      { maxLoad: law, window: "1s" },
      { maxLoad: (tenant: string) => (tenant === "small" ? 1 : 1000), window: "1m" },
    ];
    const limiter = createLimiter({ limits });
    limiter.submit("small", 2);
    limiter.probe("a", 101);
    expect(after({})).toBe(100);
    limiter.submit("a", 100);
    limiter.submit("a");
    expect(after({})).toBe(110);
  });

  test("in a closed loop it comes to rest just under the target", () => {
    let accepted = 0;
    const resources = { cpu: { signal: () => accepted / 200, target: 0.7 } };
    const law = resourceLaw({ resources, min: 1, max: 300, interval: "1s" });
    const limiter = createLimiter({ maxLoad: law, window: "1s" });
    const seconds = Array.from({ length: 30 }, () => {
      accepted = Array.from({ length: 300 }).filter(() => limiter.submit("all").accepted).length;
      vi.advanceTimersByTime(1000);
      return accepted;
    });
    expect(new Set(seconds.slice(10))).toEqual(new Set([Math.floor(300 * 0.9 ** 8)]));
  });
});

describe("processingTimeLaw", () => {
  const create = (options: Partial<ProcessingTimeLawOptions> = {}) =>
    processingTimeLaw({ estimate: "2s", maxLoad: 30, burst: 8, parallelism: 16, ...options });

  test("the rate follows at once; burst and parallelism trail, and do arrive", () => {
    const law = create();
    const changes = changesOf(law);
    law.observe({ latencyMs: 8000 });
    expect(law.stats()).toMatchObject({ factor: 0.25, maxLoad: 7.5, burst: 5, parallelism: 10 });
    expect(changes).toEqual([{ previous: 30, maxLoad: 7.5 }]);
    for (let count = 0; count < 10; count++) law.observe({ latencyMs: 8000 });
    expect([law(), law.burst?.("a"), law.parallelism?.limit(0)]).toEqual([7.5, 2, 4]);
    vi.advanceTimersByTime(60_000);
    expect(law.stats()).toMatchObject({ meanMs: undefined, maxLoad: 30, burst: 8, parallelism: 16 });
  });

  test("uses the mean of the last ten, and failures only when slow", () => {
    const law = create();
    law.observe({ latencyMs: 60_000, failed: true });
    expect(law()).toBe(1);
    for (let count = 0; count < 10; count++) law.observe({ latencyMs: 1000 });
    law.observe({ latencyMs: 1, failed: true });
    expect(law()).toBe(60);
  });

  test("stays within maxFactor and its own bounds", async () => {
    const check = fc.property(SAMPLES, (samples) => {
      const law = create({ maxFactor: 10, meanOver: 1, parallelism: { base: 16, min: 4, max: 20 } });
      return samples.every((sample) => {
        law.observe(sample);
        const { maxLoad, burst = 0, parallelism = 0 } = law.stats();
        return (
          maxLoad >= 3 && maxLoad <= 300 && burst >= 1 && burst <= 80 && parallelism >= 4 && parallelism <= 20
        );
      });
    });
    await fc.assert(check, { seed: 1 });
  });

  test("stands at its highest, with no minimum wait, while it learns", () => {
    const law = create({ learningSamples: 2, maxFactor: 4, minWait: 100 });
    law.observe({ latencyMs: 4000 });
    expect([law(), law.stats().isLearning, law.minWaitMs]).toEqual([120, true, 0]);
    law.observe({ latencyMs: 4000 });
    expect([law(), law.stats().isLearning, law.minWaitMs]).toEqual([15, false, 100]);
  });

  test("makes its limit a token bucket whose burst moves", () => {
    const law = create();
    const limiter = createLimiter({ maxLoad: law, window: "1m" });
    expect([limiter.submit("a", 8).accepted, limiter.submit("a").retryInMs]).toEqual([true, 2000]);
    law.observe({ latencyMs: 8000 });
    expect(limiter.stats("b").limits).toMatchObject([{ maxLoad: 7.5, burst: 5 }]);
  });

  test("its parallelism learns from a semaphore, unless the law is fed directly", () => {
    const law = create();
    const semaphore = createSemaphore({ limit: law.parallelism ?? 0 });
    const work = (ms: number): void => {
      const permit = semaphore.tryAcquire();
      vi.advanceTimersByTime(ms);
      permit?.release();
    };
    work(8000);
    expect(semaphore.stats().limit).toBe(10);
    law.observe({ latencyMs: 8000 });
    work(1);
    expect(law.stats().meanMs).toBe(8000);
  });

  test("in a closed loop parallelism comes to rest", () => {
    const law = create({ estimate: 100, parallelism: 64 });
    // Each request in flight adds 25 ms, so the goal is where 64 × 100 / (25 × n) = n.
    const limits = Array.from({ length: 300 }, () => {
      law.observe({ latencyMs: 25 * (law.stats().parallelism ?? 0) });
      return law.stats().parallelism;
    });
    expect(new Set(limits.slice(100))).toEqual(new Set([16]));
  });
});

describe("a limiter under a law", () => {
  const steep = (per: "tenant" | "all") =>
    latencyLaw({ fast: { latency: 0, maxLoad: 10 }, slow: { latency: 10, maxLoad: 0 }, meanOver: 1, per });

  test("repeats the event, until the law is replaced or the limiter closed", () => {
    const [first, second] = [steep("tenant"), steep("tenant")];
    const limiter = createLimiter({ name: "api", maxLoad: first, window: "1m" });
    const heard = vi.fn();
    limiter.on("limitChanged", heard);
    first.observe({ tenant: "a", latencyMs: 1 });
    limiter.update({ maxLoad: second });
    first.observe({ tenant: "a", latencyMs: 2 });
    second.observe({ tenant: "a", latencyMs: 3 });
    limiter.close();
    second.observe({ tenant: "a", latencyMs: 4 });
    expect(heard.mock.calls).toEqual(
      [9, 7].map((maxLoad) => [{ limit: "api", tenant: "a", previous: 10, maxLoad }]),
    );
  });

  test.for(["tenant", "all"] as const)("wakes waiters on each rise, with a mean for %s", async (per) => {
    const law = steep(per);
    const limiter = createLimiter({ maxLoad: law, window: "1h" });
    law.observe({ tenant: "a", latencyMs: 9 });
    limiter.submit("a");
    const waits = [limiter.submitUntil("a"), limiter.submitUntil("a")];
    for (const latencyMs of [8, 7]) law.observe({ tenant: "a", latencyMs });
    await vi.advanceTimersByTimeAsync(50);
    expect(await Promise.all(waits)).toMatchObject([{ accepted: true }, { accepted: true }]);
    expect(vi.getTimerCount()).toBe(0);
  });
});

const cpu = { signal: (): number => 0, target: 1 };

test.for<[string, () => unknown]>([
  ['"slow" must be an object', () => latencyLaw({ fast: POINTS.fast } as never)],
  [
    '"slow.latency" must be a duration from 18001 ms',
    () => latencyLaw({ fast: POINTS.slow, slow: POINTS.fast }),
  ],
  [
    '"slow.maxLoad" must be a number from 0 to 240',
    () => latencyLaw({ ...POINTS, slow: { latency: 400, maxLoad: 241 } }),
  ],
  ['"per" must be', () => latencyLaw({ ...POINTS, per: "route" as never })],
  ["The tenant must be a string", () => latencyLaw(POINTS).observe({ latencyMs: 1 })],
  ['"latencyMs" must be', () => latencyLaw(POINTS).observe({ tenant: "a", latencyMs: Number.NaN })],
  ['"resources" must be at least one', () => resourceLaw({ resources: {}, min: 1, max: 2 })],
  [
    '"resources.cpu.target"',
    () => resourceLaw({ resources: { cpu: { ...cpu, target: 0 } }, min: 1, max: 2 }),
  ],
  ['"max" must be a number from 5', () => resourceLaw({ resources: { cpu }, min: 5, max: 2 })],
  ['"burst.min"', () => processingTimeLaw({ estimate: 1, maxLoad: 1, burst: { base: 2, min: 3 } })],
  ['"maxWait"', () => processingTimeLaw({ estimate: 1, maxLoad: 1, minWait: "2s", maxWait: "1s" })],
  ['Did you mean "maxLoad"?', () => processingTimeLaw({ estimate: 1, rate: 1 } as never)],
])("bad input: %s", ([message, act]) => {
  expect(act).toThrow(message);
});
