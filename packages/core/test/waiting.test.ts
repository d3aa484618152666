import { getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import {
  createLimiter,
  type Limiter,
  type LimiterOptions,
  memoryStore,
  type WaitOptions,
} from "../src/index.js";
import { START } from "./support/clock.js";
import { record } from "./support/record.js";
import { pass, type Wait, watch } from "./support/waits.js";

beforeEach(() => {
  vi.useFakeTimers({ now: START });
});

afterEach(() => {
  const timers = vi.getTimerCount();
  vi.useRealTimers();
  expect(timers, "timers left").toBe(0);
});

describe.each([
  ["without a store", (): undefined => undefined],
  ["with a store", memoryStore],
])("submitUntil, %s", (_, makeStore) => {
  let limiter: Limiter<boolean>;

  /** Opens a limiter of 10 a second, of which tenant "a" has used `load`. */
  async function open(options: Partial<LimiterOptions> = {}, load = 10): Promise<void> {
    limiter = createLimiter({ maxLoad: 10, window: "1s", store: makeStore(), ...options } as LimiterOptions);
    await limiter.submit("a", load);
  }

  const join = (load: number, options?: WaitOptions, tenant = "a"): Promise<Wait> =>
    watch(limiter.submitUntil(tenant, load, options));
  const usedNow = async (): Promise<number> => (await limiter.stats("a")).limits[0].used;

  test("a load that fits passes at once, and starts no wait", async () => {
    await open({}, 5);
    const [started, accepted] = [record(limiter, "waitStarted"), record(limiter, "accepted")];
    expect((await join(5)).decision).toMatchObject({ accepted: true, attempts: 1, waitedMs: 0 });
    expect([started.length, accepted.length]).toEqual([0, 1]);
  });

  test("passes at the very time that the load fits, unfined, and can be settled", async () => {
    await open({ penalties: { overstep: 0.5, overhead: 1 } });
    const [started, succeeded] = [record(limiter, "waitStarted"), record(limiter, "waitSucceeded")];
    const waited = limiter.submitUntil("a", 4, { timeout: "1s" });
    const wait = await watch(waited);
    await pass(999);
    expect([wait.decision, await usedNow()]).toEqual([undefined, 10]);
    await pass(1);
    expect(wait.decision).toMatchObject({ accepted: true, attempts: 2, waitedMs: 1000, remaining: 6 });
    expect(started).toEqual([{ tenant: "a", load: 4, expectedMs: 1000 }]);
    expect(succeeded).toEqual([{ tenant: "a", load: 4, decision: wait.decision }]);
    await limiter.settle(await waited, 1);
    expect(await usedNow()).toBe(1);
  });

  test("light waiters do not overtake a heavy one, but other tenants and load 0 do", async () => {
    await open({}, 5);
    const waits = [
      await join(10),
      await join(1),
      await join(9),
      await join(1),
      await join(0),
      await join(1, {}, "b"),
    ];
    await pass(3000);
    expect(waits.map(({ decision }) => decision?.waitedMs)).toEqual([1000, 2000, 2000, 3000, 0, 0]);
  });

  test("waiters that arrive in one tick pass in order", async () => {
    await open();
    const order: number[] = [];
    for (let index = 0; index < 50; index++) void limiter.submitUntil("a").then(() => order.push(index));
    await pass(4999);
    expect(order).toHaveLength(40);
    await pass(1);
    expect(order).toEqual([...new Array(50).keys()]);
  });

  test("gives up at once when the wait would pass the timeout, counting those ahead", async () => {
    await open();
    const refused = record(limiter, "refused");
    const gaveUp = { accepted: false, reason: "wait-timeout", waitedMs: 0 };
    expect((await join(1, { timeout: 999 })).decision).toMatchObject({ ...gaveUp, retryInMs: 1000 });
    await join(10);
    expect((await join(1, { timeout: 1999 })).decision).toMatchObject({ ...gaveUp, retryInMs: 2000 });
    expect((await join(11)).decision).toMatchObject({ reason: "never-fits", retryInMs: null });
    expect(refused).toHaveLength(3);
    await pass(1000);
  });

  test("gives up as soon as other traffic pushes the wait past the timeout", async () => {
    await open();
    const timedOut = record(limiter, "waitTimedOut");
    const waits = [await join(1), await join(1, { timeout: "2s" })];
    await pass(100);
    await limiter.block("a", "5s");
    await pass(0);
    expect(waits[1].decision).toMatchObject({ reason: "wait-timeout", waitedMs: 100, retryInMs: 5000 });
    expect(timedOut).toHaveLength(1);
    await pass(5000);
    expect(waits[0].decision).toMatchObject({ accepted: true, waitedMs: 5100 });
  });

  test.each<[string, () => unknown]>([
    ["reset", (): unknown => limiter.reset("a")],
    ["a higher maxLoad", (): unknown => limiter.update({ maxLoad: 20 })],
  ])("%s lets a waiter pass early, even in the tick of its arrival", async (_, makeRoom) => {
    await open();
    const waited = limiter.submitUntil("a", 5);
    makeRoom();
    expect((await watch(waited)).decision).toMatchObject({ accepted: true, waitedMs: 0 });
  });

  test("a refund lets a waiter pass early", async () => {
    await open({}, 0);
    const charge = await limiter.submit("a", 10);
    const wait = await join(5);
    await pass(300);
    await limiter.settle(charge, 5);
    await pass(0);
    expect(wait.decision).toMatchObject({ accepted: true, waitedMs: 300 });
  });

  test("a load that stops fitting at all leaves the line", async () => {
    await open();
    const waits = [await join(8), await join(2)];
    limiter.update({ maxLoad: 5 });
    await pass(1000);
    expect(waits.map(({ decision }) => decision?.reason)).toEqual(["never-fits", "accepted"]);
  });

  test("an abort rejects at once, charges nothing and lets the next pass", async () => {
    await open({}, 5);
    const cancelled = record(limiter, "waitCancelled");
    const controller = new AbortController();
    const [heavy, light] = [await join(10, { signal: controller.signal }), await join(1)];
    await pass(100);
    controller.abort("gone");
    await pass(0);
    expect([heavy.error, light.decision?.waitedMs, await usedNow()]).toEqual(["gone", 100, 6]);
    expect(cancelled).toEqual([{ tenant: "a", load: 10, waitedMs: 100 }]);
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  test("one signal that aborts a whole line charges none of it", async () => {
    await open({}, 5);
    const controller = new AbortController();
    const { signal } = controller;
    const waits = [await join(10, { signal }), await join(1, { signal })];
    controller.abort("gone");
    await pass(0);
    expect([...waits.map(({ error }) => error), await usedNow()]).toEqual(["gone", "gone", 5]);
  });

  test("a signal aborted beforehand rejects without a charge", async () => {
    await open({}, 0);
    expect([(await join(1, { signal: AbortSignal.abort("gone") })).error, await usedNow()]).toEqual([
      "gone",
      0,
    ]);
  });

  test("a finished wait leaves no listener on its signal", async () => {
    await open();
    const { signal } = new AbortController();
    await join(1, { signal });
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    await pass(1000);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("waiters are bounded for each tenant and in all, and places come back", async () => {
    await open({ maxWaiters: 3, maxWaitersPerTenant: 2 });
    await limiter.submit("b", 10);
    for (let round = 0; round < 2; round++) {
      const waits: Wait[] = [];
      for (const tenant of ["a", "a", "a", "b", "b"]) waits.push(await join(10, {}, tenant));
      await pass(2000);
      const [yes, no] = ["accepted", "too-many-waiters"];
      expect(waits.map(({ decision }) => decision?.reason)).toEqual([yes, yes, no, yes, no]);
      await limiter.submit("b", 10);
    }
  });

  test("a timeout holds under a stopped clock", async () => {
    await open({ now: () => START });
    const waits = [await join(1, { timeout: 2500 }), await join(1, { timeout: 3500 })];
    await pass(3500);
    expect(waits.map(({ decision }) => [decision?.reason, decision?.waitedMs])).toEqual([
      ["wait-timeout", 2000],
      ["wait-timeout", 3000],
    ]);
  });

  test("a wait longer than a timer can hold does not spin", async () => {
    await open({ window: "60d", strict: true });
    const wait = await join(1);
    await pass(63 * 86_400_000);
    expect(wait.decision).toMatchObject({ accepted: true, attempts: 2 });
  });

  test.each(["maxLoad", "now"])("a %s that starts to throw rejects the waiters", async (option) => {
    let isBroken = false;
    const callback = (): number => {
      if (isBroken) throw new Error("broken");
      return option === "now" ? Date.now() : 10;
    };
    await open({ [option]: callback });
    const waits = [await join(1), await join(1)];
    isBroken = true;
    await pass(1000);
    expect(waits.map(({ error }) => error)).toEqual([new Error("broken"), new Error("broken")]);
  });

  test("listeners may abort, join and close from inside a wait's events", async () => {
    await open();
    const controller = new AbortController();
    const off = limiter.on("waitStarted", () => controller.abort("gone"));
    expect((await join(1, { signal: controller.signal })).error).toBe("gone");
    off();
    let joined: Promise<unknown> | undefined;
    limiter.on("waitSucceeded", () => {
      joined = limiter.submitUntil("a");
      return limiter.close();
    });
    const waits = [await join(1), await join(1)];
    await pass(1000);
    expect(waits.map(({ decision }) => decision?.reason)).toEqual(["accepted", "closed"]);
    expect(await joined).toMatchObject({ reason: "closed" });
  });

  test("close releases every waiter", async () => {
    await open();
    const cancelled = record(limiter, "waitCancelled");
    const waits = [await join(1), await join(1)];
    await limiter.close();
    await pass(0);
    expect(waits.map(({ decision }) => decision?.reason)).toEqual(["closed", "closed"]);
    expect(cancelled).toHaveLength(2);
  });

  test.each([{ timeout: -1 }, { signal: {} }, { timeoutMs: 5 }, null])(
    "the options %o reject",
    async (options) => {
      await open();
      expect((await join(1, options as WaitOptions)).error).toMatchObject({ name: "LoadgateError" });
    },
  );
});
