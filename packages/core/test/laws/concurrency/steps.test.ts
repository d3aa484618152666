import * as fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  aimdLaw,
  bbrLaw,
  type ConcurrencyLaw,
  createSemaphore,
  fixedLaw,
  gradient2Law,
  type Sample,
  vegasLaw,
} from "../../../src/index.js";

afterEach(() => void vi.restoreAllMocks());

/** Reports like samples that end together, and gives the limit after them. */
function feed(law: ConcurrencyLaw, count: number, sample: Partial<Sample> & { now: number }): number {
  for (let done = 0; done < count; done++)
    law.observe({ latencyMs: 50, inFlight: 1000, dropped: false, ...sample });
  return law.limit(sample.now);
}

describe("AIMD", () => {
  test("gains one a round trip, and only while the limit is in use", () => {
    const law = aimdLaw();
    expect(feed(law, 100, { now: 50, inFlight: 9 })).toBe(20);
    expect(feed(law, 21, { now: 100 })).toBe(21);
  });

  test("cuts once for a burst of drops, and counts slow work as dropped", () => {
    const law = aimdLaw({ initial: 100, backoff: 0.5, timeout: "1s" });
    expect(feed(law, 100, { now: 50, dropped: true })).toBe(50);
    expect(feed(law, 1, { now: 2000, latencyMs: 1001 })).toBe(25);
  });
});

describe("Vegas", () => {
  test.each([
    [100, 26 + 6],
    [108, 26 + 1],
    [120, 26],
    [140, 26 - 1],
    [1000, 21],
  ])("after a baseline of 100 ms, %d ms gives %d", (latencyMs, limit) => {
    const law = vegasLaw();
    expect(feed(law, 10, { now: 1000, latencyMs: 100 })).toBe(26);
    expect(feed(law, 10, { now: 3000, latencyMs })).toBe(limit);
  });

  test.each([
    [0, 5],
    [1, 15],
  ])("with a random draw of %d it probes at half the limit after %d rounds", (draw, rounds) => {
    const law = vegasLaw({ probeEvery: 10, random: () => draw });
    const limits = Array.from({ length: rounds + 2 }, (_, round) =>
      feed(law, 10, { now: round * 100, inFlight: 1 }),
    );
    expect(limits.slice(-4)).toEqual([20, 10, 10, 20]);
  });
});

test("Gradient2 scales by tolerance × long-run ÷ present latency", () => {
  const law = gradient2Law({ initial: 100, smoothing: 1 });
  expect(feed(law, 10, { now: 1000, latencyMs: 100 })).toBe(110);
  expect(feed(law, 10, { now: 2000, latencyMs: 200 })).toBe(Math.floor(110 * 0.75 + 4));
  expect(feed(law, 10, { now: 3000, dropped: true })).toBe(43);
});

describe("BBR", () => {
  test("reports its estimate from finished buckets, and the semaphore's work in flight", () => {
    const law = bbrLaw({ cpu: () => 1, cpuQuota: 2 });
    feed(law, 40, { now: 50 });
    expect(law.stats().maxPass).toBe(0);
    createSemaphore({ limit: law, now: () => 100 }).tryAcquire({ weight: 3 });
    expect(law.stats()).toEqual({ cpu: 0.5, inFlight: 3, maxInFlight: 20, minRt: 50, maxPass: 40 });
  });

  test("a burst of slow work does not inflate the estimate", () => {
    const law = bbrLaw();
    feed(law, 200, { now: 1000, latencyMs: 1000 });
    law.limit(1100);
    expect(law.stats().maxInFlight).toBe(200);
  });

  test("high CPU engages it within half a second, and the cool-down runs from the latest strain", () => {
    let cpu = 0;
    const law = bbrLaw({ cpu: () => cpu, window: "100s", buckets: 1000 });
    const limits = Array.from({ length: 60 }, (_, bucket) => {
      cpu = bucket >= 10 && bucket < 40 ? 1 : 0;
      return feed(law, 40, { now: bucket * 100, inFlight: 10 });
    });
    expect([limits.indexOf(32), limits.lastIndexOf(32), limits[59]]).toEqual([14, 48, Infinity]);
  });

  test("high CPU with no finished work caps nothing", () => {
    expect(bbrLaw({ cpu: () => 1 }).limit(0)).toBe(Infinity);
  });

  test("a broken signal warns once, and latency still engages the cap", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const law = bbrLaw({ cpu: () => Number.NaN });
    feed(law, 40, { now: 0 });
    feed(law, 40, { now: 100, latencyMs: 150 });
    expect(law.limit(200)).toBe(32);
    expect(warn).toHaveBeenCalledOnce();
  });
});

test("no samples take a law out of its range", async () => {
  const sample = fc.record({
    gapMs: fc.oneof(fc.nat(50), fc.nat(20_000)),
    count: fc.integer({ min: 1, max: 40 }),
    latencyMs: fc.double({ min: 0, max: 1e6, noNaN: true }),
    inFlight: fc.integer({ min: 1, max: 100 }),
    dropped: fc.boolean(),
  });
  const property = fc.property(fc.array(sample, { maxLength: 100, size: "max" }), (samples) => {
    const range = { min: 3, max: 40 };
    const probing = { ...range, probeEvery: 4, random: (): number => 0.5 };
    const laws = [aimdLaw(range), vegasLaw(probing), gradient2Law(probing)];
    const bbr = bbrLaw();
    let now = 0;
    for (const { gapMs, count, ...rest } of samples) {
      now += gapMs;
      for (const law of laws) {
        expect(feed(law, count, { now, ...rest })).toSatisfy((limit: number) => limit >= 3 && limit <= 40);
      }
      expect(feed(bbr, count, { now, ...rest })).toBeGreaterThanOrEqual(1);
      expect(Object.values(bbr.stats()).every(Number.isFinite)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 20_260_102, numRuns: 200 });
});

test.each([
  [() => fixedLaw(0), /The limit must be a whole number from 1/],
  [() => aimdLaw({ backoff: 1 }), /"backoff" must be/],
  [() => aimdLaw({ min: 5, max: 4 }), /"max" must be a whole number from 5/],
  [() => vegasLaw({ initial: 50, max: 40 }), /"initial" must be a whole number from 1 to 40/],
  [() => vegasLaw({ random: 0.5 as never }), /"random" must be a function/],
  [() => gradient2Law({ tolerence: 1.2 } as never), /Did you mean "tolerance"/],
  [() => bbrLaw({ cpuThreshold: 800 }), /"cpuThreshold" must be a number from 0.01 to 1/],
  [() => bbrLaw({ cooldown: 5 } as never), /Did you mean "coolDown"/],
])("bad options name their cause: %#", (create, message) => {
  expect(create).toThrow(message);
});
