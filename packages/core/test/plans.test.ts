import { describe, expect, test, vi } from "vitest";
import { createLimiter, type LimiterOptions, memoryStore, type Plan, reserveAll } from "../src/index.js";
import { openLimiter } from "../src/limiter/create-limiter.js";
import type { LimiterDecision } from "../src/limiter/decision.js";
import { policiesOf } from "../src/limiter/limit-policies.js";
import { onClock, START, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";

const ONE = { maxLoad: 10, window: "1m" };
const BURST = { name: "burst", maxLoad: 10, window: "1s" };
const HOUR = { name: "hour", maxLoad: 100, window: "1h" };
const TWO: LimiterOptions = { limits: [BURST, HOUR] };
const BUCKET: LimiterOptions = { algorithm: "token-bucket", maxLoad: 10, window: "1s" };

describe("a plan", () => {
  test("sizes the limits that it names, and usage survives a change", () => {
    const { limiter } = onClock(TWO);
    expect(limiter.submit("a", 40, { plan: { burst: 50 } })).toMatchObject({
      limit: "burst",
      maxLoad: 50,
      used: 40,
      remaining: 10,
    });
    expect(limiter.submit("a")).toMatchObject({ accepted: false, maxLoad: 10, used: 40, remaining: 0 });
    expect(limiter.probe("a", 1, { plan: { burst: Infinity, hour: undefined } })).toMatchObject({
      limit: "hour",
      maxLoad: 100,
      used: 41,
    });
    expect(limiter.stats("a", { plan: { hour: 500 } })).toMatchObject({
      blockedForMs: 0,
      limits: [
        { maxLoad: 10, used: 40, remaining: 0, resetInMs: 1000 },
        { maxLoad: 500, used: 40, remaining: 460, resetInMs: 3_600_000 },
      ],
    });
  });

  test("is read afresh from an object that has changed", () => {
    const { limiter } = onClock(ONE);
    const plan = { default: 5 };
    expect(limiter.submit("a", 1, { plan }).maxLoad).toBe(5);
    plan.default = 7;
    expect(limiter.submit("a", 1, { plan }).maxLoad).toBe(7);
  });

  test("is right for more sizes than are remembered", () => {
    const { limiter } = onClock(TWO);
    const sizes = Array.from({ length: 6000 }, (_, index) => index + 1);
    expect(sizes.map((hour) => limiter.stats("a", { plan: { burst: 3, hour } }).limits[1].maxLoad)).toEqual(
      sizes,
    );
  });

  test("spares the callback of a limit that it names", () => {
    const maxLoad = vi.fn(() => 3);
    const { limiter } = onClock({ ...ONE, maxLoad });
    expect(limiter.submit("a", 8, { plan: 9 }).accepted).toBe(true);
    expect(maxLoad).not.toHaveBeenCalled();
  });

  test("gives tenants on one plan the same policies for their headers", () => {
    const { limiter } = onClock(TWO);
    const [first, , second] = [50, 60, 50].map((burst) =>
      policiesOf(limiter.submit("a", 1, { plan: { burst } }) as LimiterDecision),
    );
    expect(first.map(({ quota }) => quota)).toEqual([50, 100]);
    expect(second).toBe(first);
  });

  test("holds for a waiter, also when an update moves its limit", async () => {
    const { limiter, clock } = onClock(TWO);
    const plan = { burst: 50 };
    limiter.submit("a", 50, { plan });
    const waiting = limiter.submitUntil("a", 30, { plan });
    clock.time += 1000;
    limiter.update({ limits: [HOUR, BURST] });
    expect(await waiting).toMatchObject({ accepted: true, attempts: 2 });
  });

  test("is a bucket's rate, in reservations and when they are settled", () => {
    const { limiter } = onClock(BUCKET);
    const { decisions } = reserveAll([{ limiter, tenant: "a", load: 100, plan: 100 }]);
    limiter.settle(decisions[0], 150);
    expect(limiter.reserve("a", 50, { plan: 100 }).delayMs).toBe(1000);
  });

  test("that differs from a provisional charge's decides again", async () => {
    const limiter = openLimiter({ ...ONE, now: () => START });
    expect(await limiter.raise(await limiter.submit("a", 5), 5, { plan: 4 })).toMatchObject({
      accepted: false,
      maxLoad: 4,
      used: 0,
    });
  });

  test.each<[LimiterOptions, unknown, string]>([
    [TWO, { burst: 5, mnth: 5 }, 'the name of a limit ("burst", "hour"); received "mnth"'],
    [TWO, 5, 'an object with sizes for "burst", "hour"; received 5'],
    [TWO, { hour: "500" }, 'size for "hour" must be a number from 0 to 10^12, or Infinity; received "500"'],
    [TWO, { hour: null }, "received null"],
    [TWO, new Map([["hour", 5]]), "received an object"],
    [TWO, [5, 5], "received a list of 2"],
    [ONE, Number.NaN, "received NaN"],
    [ONE, -1, "received -1"],
    [ONE, "pro", 'a number or an object with sizes for "default"; received "pro"'],
    [ONE, "", 'received ""'],
    [ONE, false, "received false"],
    [ONE, Promise.resolve(5), "received a promise"],
  ])("that is bad names the cause and charges nothing: %#", async (options, bad, cause) => {
    const { limiter } = onClock(options);
    const plan = bad as Plan;
    const error = failureOf(() => limiter.submit("a", 1, { plan }));
    expect([error.code, error.message]).toEqual([
      "LOADGATE_INVALID_ARGUMENT",
      expect.stringContaining(cause),
    ]);
    await expect(limiter.submitUntil("a", 1, { plan })).rejects.toThrow(cause);
    expect(() => limiter.override("a", plan)).toThrow(cause);
    expect(used(limiter, "a")[0]).toBe(0);
  });

  test("under another name throws, and the index from `map` does not", () => {
    const { limiter } = onClock(ONE);
    expect(failureOf(() => limiter.submit("a", 1, { maxLoad: 5 } as object)).code).toBe(
      "LOADGATE_UNKNOWN_OPTION",
    );
    const submit: (load: number) => { used: number } = limiter.forTenant("a").submit;
    expect([1, 2].map(submit).map((decision) => decision.used)).toEqual([1, 3]);
  });
});

describe("an override", () => {
  test("beats a plan for the limits that it names, outlasts a reset, and goes with null", () => {
    const { limiter } = onClock(TWO);
    const sizes = (): number[] =>
      limiter.stats("a", { plan: { burst: 20, hour: 200 } }).limits.map(({ maxLoad }) => maxLoad);
    limiter.override("a", { hour: 5 });
    limiter.reset("a");
    expect(sizes()).toEqual([20, 5]);
    expect(policiesOf(limiter.submit("a") as LimiterDecision).map(({ quota }) => quota)).toEqual([10, 5]);
    limiter.override("a", { burst: 99 });
    expect(sizes()).toEqual([99, 200]);
    limiter.override("a", null);
    expect(sizes()).toEqual([20, 200]);
  });

  test.each([
    { size: 0, spent: 0, load: 1, retryInMs: 10_000 },
    { size: 4, spent: 4, load: 1, retryInMs: 10_000 },
    { size: 50, spent: 50, load: 1, retryInMs: 60_000 },
    { size: 50, spent: 50, load: 20, retryInMs: null },
  ])(
    "of $size that ends during the wait for $load gives $retryInMs ms",
    ({ size, spent, load, retryInMs }) => {
      const { limiter } = onClock(ONE);
      limiter.override("a", size, { for: "10s" });
      limiter.submit("a", spent);
      expect(limiter.submit("a", load)).toMatchObject({
        retryInMs,
        reason: retryInMs ? "over-limit" : "never-fits",
      });
    },
  );

  test("lets a waiter in at once", async () => {
    const { limiter } = onClock(ONE);
    limiter.submit("a", 10);
    const waiting = limiter.submitUntil("a");
    limiter.override("a", 20);
    expect(await waiting).toMatchObject({ accepted: true, maxLoad: 20, used: 11 });
  });

  test("with a missing plan or a bad duration throws", () => {
    const { limiter } = onClock(ONE);
    expect(() => limiter.override("a", undefined as never)).toThrow("sizes, or null");
    expect(() => limiter.override("a", 5, { for: "soon" })).toThrow('"for"');
  });
});

test("adjust charges past the limit, and gives back the newest load down to nothing", () => {
  const { limiter, clock } = onClock({ ...ONE, segments: 2 });
  const segments = (): number[] => limiter.stats("a").limits[0].segments;
  limiter.adjust("a", 25);
  clock.time += 30_000;
  limiter.adjust("a", 5);
  limiter.adjust("a", -7);
  expect(segments()).toEqual([23, 0]);
  limiter.adjust("a", -1000);
  expect(limiter.submit("a")).toMatchObject({ used: 1, remaining: 9 });
  expect(() => limiter.adjust("a", Number.NaN)).toThrow("a finite number");
});

test("a charge can still be settled after some other load is given back", () => {
  const { limiter } = onClock(ONE);
  limiter.submit("a", 3);
  const decision = limiter.submit("a", 6);
  limiter.adjust("a", -2);
  limiter.settle(decision, 1);
  expect(used(limiter, "a")).toEqual([2]);
});

test.each([undefined, memoryStore()])("clear forgets every tenant, and its charges", async (store) => {
  const limiter = createLimiter({ ...ONE, store, now: () => START });
  const early = await limiter.submit("a", 4);
  await limiter.block("b", Infinity);
  await limiter.override("c", 0);
  await limiter.clear();
  for (const tenant of ["a", "b", "c"]) expect((await limiter.submit(tenant, 10)).accepted).toBe(true);
  await limiter.settle(early, 0);
  expect((await limiter.stats("a")).limits[0].used).toBe(10);
});
