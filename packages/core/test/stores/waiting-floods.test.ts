import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createLimiter, type Limiter } from "../../src/index.js";
import { databaseStore } from "../../src/store.js";
import { START } from "../support/clock.js";
import { MapDatabase } from "../support/databases.js";

const REQUESTS = 3000;
const GAP_MS = 2;

beforeEach(() => void vi.useFakeTimers({ now: START }));
afterEach(() => void vi.useRealTimers());

function open(options: object, isShared: boolean): Limiter<boolean> {
  const store = isShared ? databaseStore({ database: new MapDatabase() }) : undefined;
  return createLimiter({ maxLoad: 20, window: "4s", ...options, now: () => Date.now(), store });
}

test.for<[string, object, number]>([
  ["no time to wait", {}, 0],
  ["less than a window to wait", {}, 1000],
  ["more than a window to wait", {}, 5000],
  ["a full line", { maxWaitersPerTenant: 5 }, 60_000],
  ["a token bucket", { algorithm: "token-bucket" }, 1000],
  ["a line that is longer than a token bucket", { algorithm: "token-bucket", burst: 3 }, 1000],
  ["penalties, which never fine it", { penalties: { overstep: 0.2, overhead: 0.5 } }, 1000],
  ["a lockout", { lockout: { for: "3s", after: 20 } }, 1000],
])("a flood that may wait, with %s, is decided as in memory with few calls", async ([, options, timeout]) => {
  const limiters = [open(options, true), open(options, false)];
  let calls = 0;
  limiters[0].on("storeCall", () => calls++);
  const answers: Promise<string>[][] = [[], []];
  for (let request = 0; request < REQUESTS; request++) {
    for (const [index, limiter] of limiters.entries()) {
      const decision = limiter.submitUntil("a", 1, { timeout });
      answers[index].push(
        decision.then(({ reason, retryInMs, waitedMs }) => `${request}: ${reason} ${retryInMs} ${waitedMs}`),
      );
    }
    await vi.advanceTimersByTimeAsync(GAP_MS);
  }
  expect(calls).toBeLessThanOrEqual(REQUESTS / 20);
  await vi.runAllTimersAsync();
  expect(await Promise.all(answers[0])).toEqual(await Promise.all(answers[1]));
});

test("a refusal that drew no fine because it might wait is not repeated for one that may not", async () => {
  const limiter = open({ penalties: { overstep: 0.5 } }, true);
  await limiter.submit("a", 20);
  for (let request = 0; request < 20; request++) await limiter.submitUntil("a", 1, { timeout: 0 });
  expect((await limiter.submit("a")).used).toBe(30);
});

test("a refund in this process lets a waiter pass at once", async () => {
  const limiter = open({}, true);
  const spent = await limiter.submit("a", 20);
  for (let request = 0; request < 20; request++) await limiter.submitUntil("a", 1, { timeout: 0 });
  const waiting = limiter.submitUntil("a");
  await limiter.settle(spent, 0);
  expect(await waiting).toMatchObject({ accepted: true, waitedMs: 0 });
});

test("a probe always asks the store", async () => {
  const limiter = open({}, true);
  await limiter.submit("a", 20);
  for (let request = 0; request < 20; request++) await limiter.submit("a");
  const onCall = vi.fn();
  limiter.on("storeCall", onCall);
  for (let request = 0; request < 20; request++) await limiter.probe("a");
  expect(onCall).toHaveBeenCalledTimes(20);
});
