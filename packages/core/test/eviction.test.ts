import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Limiter, LimitOptions } from "../src/index.js";
import { onClock, used } from "./support/clock.js";
import { record } from "./support/record.js";
import { SEEDED } from "./support/scenarios.js";

const OPTIONS = { maxLoad: 100, window: "20s", maxTenants: 100 };

function flood(limiter: Limiter, count: number, loads: number[], prefix = "flood"): string[] {
  const keys = Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  for (const key of keys) for (const load of loads) limiter.submit(key, load);
  return keys;
}

test("100,000 keys with maxTenants 10,000: the cap holds, and a tenant at its limit is still refused", () => {
  const { limiter } = onClock({ ...OPTIONS, maxTenants: 10_000 });
  const evicted = record(limiter, "evicted");
  limiter.submit("full", 100);
  const keys = flood(limiter, 100_000, [1]);
  expect(limiter.submit("full").accepted).toBe(false);
  expect(keys.filter((key) => limiter.probe(key, 0).remaining < 100)).toHaveLength(9999);
  expect(evicted).toHaveLength(90_001);
});

describe.each([
  ["heavy loads", [99]],
  ["loads that fill the limit", [100]],
  ["keys that use little and are refused", [1, 100]],
  ["keys that fill the limit and are refused", [100, 1]],
])("a flood of %s", (_, loads) => {
  test.each([100, 60])("does not free a tenant whose load of %d does not fit again", (load) => {
    const { limiter } = onClock(OPTIONS);
    limiter.submit("full", load);
    flood(limiter, 1000, loads);
    expect(limiter.submit("full", load).accepted).toBe(false);
  });

  test("leaves a newcomer time to be counted", () => {
    const { limiter } = onClock(OPTIONS);
    flood(limiter, 1000, loads);
    limiter.submit("late", 100);
    flood(limiter, 40, loads, "more");
    expect(limiter.submit("late").accepted).toBe(false);
  });

  test("lifts no block", () => {
    const { limiter } = onClock(OPTIONS);
    limiter.block("banned", Infinity);
    flood(limiter, 1000, loads);
    expect(limiter.submit("banned").reason).toBe("blocked");
  });
});

describe.each<[string, LimitOptions["maxLoad"]]>([
  ["one maxLoad", 100],
  ["a maxLoad for each tenant", (): number => 100],
])("ranks that have gone stale, with %s", (_, maxLoad) => {
  test("tenants whose load has mostly expired go before one at its limit", () => {
    const { limiter, clock } = onClock({ ...OPTIONS, maxLoad, maxTenants: 2000 });
    flood(limiter, 1999, [99], "old");
    clock.time += 10_000;
    flood(limiter, 1999, [1, 1], "old");
    clock.time += 10_000;
    limiter.submit("full", 100);
    flood(limiter, 1900, [100]);
    expect(limiter.submit("full").accepted).toBe(false);
  });

  test("a tenant that a lower maxLoad puts at its limit is kept", () => {
    const { limiter } = onClock({ ...OPTIONS, maxLoad });
    limiter.submit("full", 10);
    flood(limiter, 99, [1], "old");
    limiter.update({ maxLoad: 10 });
    flood(limiter, 1000, [5]);
    expect(limiter.submit("full").accepted).toBe(false);
  });

  test("tenants whose blocks have ended go before one at its limit", () => {
    const { limiter, clock } = onClock({ ...OPTIONS, maxLoad, maxTenants: 2000 });
    for (const key of flood(limiter, 1999, [1], "old")) limiter.block(key, "1s");
    clock.time += 1000;
    limiter.submit("full", 100);
    flood(limiter, 5000, [50]);
    expect(limiter.submit("full").accepted).toBe(false);
  });
});

test("each tenant is ranked against its own maxLoad", () => {
  const { limiter } = onClock({ ...OPTIONS, maxLoad: (tenant: string) => (tenant === "small" ? 2 : 1000) });
  limiter.submit("small", 2);
  flood(limiter, 1000, [400]);
  expect(limiter.submit("small").accepted).toBe(false);
});

test("probes, stats, load 0 and loads that never fit create no tenant", () => {
  const { limiter } = onClock({ ...OPTIONS, maxTenants: 1 });
  limiter.submit("a");
  limiter.probe("b");
  limiter.stats("b");
  limiter.submit("b", 0);
  limiter.submit("b", 101);
  limiter.block("b", 0);
  expect(used(limiter, "a")).toEqual([1]);
});

test("idle tenants make room without an eviction event", () => {
  const { limiter, clock } = onClock({ ...OPTIONS, maxTenants: 5000 });
  const evicted = record(limiter, "evicted");
  flood(limiter, 5000, [100], "old");
  clock.time += 20_000;
  flood(limiter, 5000, [1]);
  expect(evicted).toEqual([]);
});

test("idle tenants are forgotten a few at a time, by other tenants' decisions", () => {
  const { limiter, clock } = onClock({ ...OPTIONS, maxTenants: 10_000 });
  const keys = flood(limiter, 5000, [1]);
  const start = clock.time;
  // Turning the clock back shows which tenants are still held.
  const heldAfter = (decisions: number): number => {
    for (let step = 0; step < decisions; step++) {
      clock.time = start + 20_000 + step * 10;
      limiter.probe("other");
    }
    clock.time = start;
    return keys.filter((key) => used(limiter, key)[0] > 0).length;
  };
  const held = heldAfter(1);
  expect(held).toBeGreaterThan(4000);
  expect(held).toBeLessThan(5000);
  expect(heldAfter(10)).toBe(0);
});

test("a refund for an evicted tenant does not touch its new usage", () => {
  const { limiter } = onClock({ ...OPTIONS, maxTenants: 1 });
  const decision = limiter.submit("a", 5);
  limiter.submit("b");
  limiter.submit("a", 7);
  limiter.settle(decision, 0);
  expect(used(limiter, "a")).toEqual([7]);
});

test("under churn, a bounded limiter differs from an unbounded one only by the evictions it reports", async () => {
  const step = fc.record({ key: fc.nat(40), load: fc.nat(10), pause: fc.nat(30), action: fc.nat(15) });
  const steps = fc.array(step, { maxLength: 200, size: "max" });
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 24 }), steps, (maxTenants, calls) => {
      const options = {
        maxLoad: (key: string): number => 5 + Number(key),
        window: 1000,
        penalties: { overhead: 1 },
      };
      const both = [onClock({ ...options, maxTenants }), onClock(options)];
      const [bounded, unbounded] = both.map(({ limiter }) => limiter);
      bounded.on("evicted", ({ tenant }) => unbounded.reset(tenant));
      for (const { key, load, pause, action } of calls) {
        const [got, wanted] = both.map(({ limiter, clock }) => {
          clock.time += pause;
          if (action === 0) limiter.reset(`${key}`);
          if (action === 1) limiter.block(`${key}`, load * 50);
          return limiter.submit(`${key}`, load);
        });
        expect(got).toEqual(wanted);
      }
      const held = Array.from({ length: 41 }, (_, key) => used(bounded, `${key}`)[0]).filter(Boolean);
      expect(held.length).toBeLessThanOrEqual(maxTenants);
    }),
    SEEDED,
  );
});
