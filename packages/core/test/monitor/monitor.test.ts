import * as fc from "fast-check";
import { expect, test } from "vitest";
import { openGuards } from "../../src/http/open-guards.js";
import { checkWatcher } from "../../src/http/watcher.js";
import {
  createLimiter,
  createMonitor,
  createSemaphore,
  createShedder,
  createThrottle,
} from "../../src/index.js";
import { createSharedSemaphore } from "../../src/internal.js";
import { TopTenants } from "../../src/monitor/top-tenants.js";

function watched(maxLoad: number, topTenants?: number) {
  const monitor = createMonitor({ topTenants });
  const limiter = createLimiter({ maxLoad, window: "1m", now: () => 0 });
  return { monitor, limiter, stop: monitor.watch(limiter) };
}

test("a snapshot gives totals, the refusal rate and the heaviest tenants", () => {
  const { monitor, limiter } = watched(10, 2);
  for (let count = 0; count < 3; count++) limiter.submit("small", 0.1);
  for (const load of [8, 8, 1]) limiter.submit("big", load);
  limiter.submit("huge", 11);
  limiter.submit("huge", 11);
  limiter.probe("nobody");
  const big = { tenant: "big", decisions: 3, refused: 1, load: 17 };
  const huge = { tenant: "huge", decisions: 2, refused: 2, load: 22 };
  expect(monitor.snapshot()).toMatchObject({
    decisions: 8,
    accepted: 5,
    refused: 3,
    refusalRate: 3 / 8,
    reasons: { "over-limit": 1, "never-fits": 2 },
    acceptedLoad: 9.3,
    refusedLoad: 30,
    heaviest: [huge, big],
    mostRefused: [huge, { tenant: "big", refused: 1 }],
  });
  monitor.reset();
  expect(monitor.snapshot()).toMatchObject({ decisions: 0, refusalRate: 0, heaviest: [], mostRefused: [] });
});

test("a steady tenant stands out of a flood of tenants seen once", () => {
  const { monitor, limiter } = watched(Infinity);
  for (let index = 0; index < 50_000; index++) {
    limiter.submit(`visitor ${index}`);
    if (index >= 25_000 && index % 100 === 0) limiter.submit("steady");
  }
  expect(monitor.snapshot().heaviest[0]).toEqual({ tenant: "steady", decisions: 250, refused: 0, load: 250 });
});

test("the table stays within its size, and its counts within their error", async () => {
  const charges = fc.array(fc.tuple(fc.integer({ min: 0, max: 40 }), fc.constantFrom(1, 1, 1, 3, 50)), {
    minLength: 100,
    maxLength: 500,
  });
  const property = fc.property(charges, fc.integer({ min: 1, max: 12 }), (sequence, kept) => {
    const table = new TopTenants("load", kept);
    const truth = new Map<string, number>();
    for (const [tenant, load] of sequence) {
      table.add(String(tenant), load, false);
      truth.set(String(tenant), (truth.get(String(tenant)) ?? 0) + load);
    }
    const counts = new Map(table.top(Infinity).map(({ tenant, load }) => [tenant, load]));
    const total = sequence.reduce((sum, [, load]) => sum + load, 0);
    expect(counts.size).toBeLessThanOrEqual(2 * kept);
    for (const [tenant, load] of truth) {
      const missed = load - (counts.get(tenant) ?? 0);
      expect(missed >= 0 && missed <= total / kept).toBe(true);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

test("keeps no long tenant's name, and with topTenants 0 none at all", () => {
  const { monitor, limiter } = watched(9);
  for (const length of [5000, 20_000]) limiter.submit("x".repeat(length));
  expect(monitor.snapshot()).toMatchObject({
    decisions: 2,
    heaviest: [{ tenant: expect.stringMatching(/^#.{32}$/) }],
  });
  const blind = watched(0, 0);
  blind.limiter.submit("acme");
  expect(blind.monitor.snapshot()).toMatchObject({ refused: 1, heaviest: [], mostRefused: [] });
});

test("watching twice counts once, and stopping ends it", async () => {
  const { monitor, limiter, stop } = watched(9);
  monitor.watch(limiter, "renamed");
  limiter.submit("a");
  expect(await monitor.levels()).toMatchObject([{ name: "renamed" }]);
  stop();
  limiter.submit("a");
  expect([monitor.snapshot().decisions, await monitor.levels()]).toEqual([1, []]);
});

test("levels leave out a maxLoad that depends on the tenant, and parts that are closed", async () => {
  const monitor = createMonitor();
  const limits = [
    { name: "plan", maxLoad: (): number => 5, window: "1m" },
    { name: "burst", maxLoad: 2.5, window: "1s" },
  ];
  const semaphore = createSemaphore({ limit: 4 });
  const parts = [createLimiter({ limits }), semaphore, createShedder({ eventLoop: false })];
  for (const part of parts) monitor.watch(part);
  semaphore.tryAcquire({ weight: 3 });
  expect(await monitor.levels()).toMatchObject([
    { kind: "limiter", limits: [{ name: "burst", maxLoad: 2.5 }], queued: 0 },
    { kind: "cap", maxInFlight: 4, inFlight: 3 },
    { kind: "shedder", maxInFlight: Infinity, overloaded: false },
  ]);
  for (const part of parts) part.close();
  expect(await monitor.levels()).toEqual([]);
});

test("levels leave out a shared semaphore and tenants' caps once they are closed", async () => {
  const monitor = createMonitor();
  const shared = createSharedSemaphore({
    request: () => expect.unreachable(),
    stats: async () => ({ limit: 2, inFlight: 0, queued: 0, degraded: false }),
    close: async () => {},
  });
  const [{ guard: caps }] = openGuards({ concurrency: { limit: 1, perTenant: true } });
  monitor.watch(shared);
  checkWatcher(monitor)?.adopt([], [caps]);
  expect(await monitor.levels()).toHaveLength(2);
  await shared.close();
  caps.close();
  expect(await monitor.levels()).toEqual([]);
});

test("closed parts make room in the levels for new ones", async () => {
  const monitor = createMonitor();
  for (let count = 0; count < 1000; count++) {
    const semaphore = createSemaphore({ limit: 1 });
    monitor.watch(semaphore);
    semaphore.close();
  }
  monitor.watch(createSemaphore({ limit: 1 }), "open");
  expect(await monitor.levels()).toMatchObject([{ name: "open" }]);
});

test("levels show a throttle's pressure, delays and waiters until it is closed", async () => {
  const monitor = createMonitor();
  const throttle = createThrottle({ memory: () => 0.5, write: { maxDelay: "1h" } });
  monitor.watch(throttle, "ingest");
  throttle.forceEmergency(true);
  const waiter = throttle.wait("write").catch(() => {});
  expect(await monitor.levels()).toEqual([
    {
      name: "ingest",
      kind: "throttle",
      limits: [],
      queued: 1,
      emergency: true,
      pressure: 0.5,
      delayMs: { read: 0, write: 3_600_000 },
    },
  ]);
  throttle.close();
  await waiter;
  expect(await monitor.levels()).toEqual([]);
});

test("names a wrong option or argument", () => {
  expect(() => createMonitor({ topTenants: -1 })).toThrow(/"topTenants"/);
  expect(() => createMonitor({ topTenant: 1 } as never)).toThrow(/Did you mean "topTenants"/);
  expect(() => createMonitor().watch({} as never)).toThrow(/a limiter, a semaphore/);
  expect(() => createMonitor().watch(createSemaphore({ limit: 1 }), "")).toThrow(/"name"/);
});
