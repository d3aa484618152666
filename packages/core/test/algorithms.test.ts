import { describe, expect, test } from "vitest";
import { type Algorithm, createLimiter, type LimiterOptions, type LimitOptions } from "../src/index.js";
import { onClock, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";

const MINUTE = { maxLoad: 50, window: "1m" };
const ALGORITHMS: Algorithm[] = ["sliding-window", "token-bucket", "approximate-window"];

describe("an approximate window", () => {
  const APPROXIMATE: LimitOptions = { ...MINUTE, algorithm: "approximate-window" };

  test("counts 42 in the last minute and 18 in the first 15 s of this one as 49.5", () => {
    const { limiter, clock } = onClock(APPROXIMATE);
    limiter.submit("a", 42);
    clock.time += 75_000;
    expect(limiter.submit("a", 18)).toMatchObject({ accepted: true, remaining: 0.5 });
    expect(limiter.stats("a").limits).toEqual([
      { name: "default", maxLoad: 50, used: 49.5, remaining: 0.5, resetInMs: 715, segments: [42, 18] },
    ]);
    // Half a load fades in 0.5 / 42 of a minute.
    expect(limiter.submit("a")).toMatchObject({ reason: "over-limit", retryInMs: 715, resetInMs: 715 });
  });

  test("does not start afresh at a boundary", () => {
    const { limiter, clock } = onClock(APPROXIMATE);
    clock.time += 59_000;
    limiter.submit("a", 50);
    expect(limiter.submit("a", 5).retryInMs).toBe(7000);
    clock.time += 61_000;
    expect(used(limiter, "a")).toEqual([0]);
  });

  test("refunds the window that was charged", () => {
    const { limiter, clock } = onClock(APPROXIMATE);
    const early = limiter.submit("a", 40);
    clock.time += 90_000;
    limiter.submit("a", 5);
    limiter.settle(early, 10);
    expect(limiter.stats("a").limits).toMatchObject([{ used: 10, segments: [10, 5] }]);
  });
});

test("algorithms mix in one limiter, which names the one with the longest wait", () => {
  const { limiter, clock } = onClock({
    limits: [
      { name: "pace", algorithm: "token-bucket", maxLoad: 1, window: "1s", burst: 5 },
      { name: "minute", maxLoad: 8, window: "1m" },
      { name: "hour", algorithm: "approximate-window", maxLoad: 100, window: "1h" },
    ],
  });
  limiter.submit("a", 5);
  expect(limiter.submit("a", 2)).toMatchObject({ limit: "pace", retryInMs: 2000 });
  clock.time += 5000;
  expect(limiter.submit("a", 4)).toMatchObject({ limit: "minute", retryInMs: 55_000 });
  expect(used(limiter, "a")).toEqual([0, 5, 5]);
});

describe("an update", () => {
  test.each(ALGORITHMS.flatMap((from) => ALGORITHMS.map((to) => [from, to])))(
    "from %s to %s keeps usage",
    (from, to) => {
      const { limiter, clock } = onClock({ ...MINUTE, algorithm: from });
      limiter.submit("a", 30);
      limiter.update({ algorithm: to, window: "2m" });
      expect([used(limiter, "a"), used(limiter, "b")]).toEqual([[30], [0]]);
      expect(limiter.submit("a", 21).reason).toBe("over-limit");
      clock.time += 240_000;
      expect(used(limiter, "a")).toEqual([0]);
    },
  );

  test("drops the fields of the algorithm that it replaces, and refuses new ones that do not apply", () => {
    const { limiter } = onClock({ ...MINUTE, segments: 4, penalties: { overstep: 1 } });
    limiter.update({ algorithm: "token-bucket", burst: 5 });
    expect(failureOf(() => limiter.update({ segments: 3 })).code).toBe("LOADGATE_CONFLICTING_OPTIONS");
    limiter.update({ algorithm: "token-bucket", maxLoad: 70 });
    expect(limiter.stats("a").limits).toMatchObject([{ maxLoad: 70, burst: 5 }]);
    limiter.update({ algorithm: "sliding-window" });
    expect(limiter.stats("a").limits[0].segments).toHaveLength(20);
  });
});

describe("options", () => {
  const failureWith = (options: object): Error => failureOf(() => createLimiter(options as LimiterOptions));

  test.each([
    ["token-bucket", { segments: 5 }],
    ["token-bucket", { strict: false }],
    ["token-bucket", { penalties: {} }],
    ["approximate-window", { segments: 5 }],
    ["approximate-window", { strict: true }],
    ["approximate-window", { penalties: { overstep: 1 } }],
    ["approximate-window", { burst: 5 }],
    ["sliding-window", { burst: 5 }],
    ["sliding-window", { initial: 0 }],
    ["sliding-window", { lowBalance: 1 }],
  ])("%s refuses %o", (algorithm, field) => {
    expect(failureWith({ limits: [{ ...MINUTE, algorithm, ...field }] })).toMatchObject({
      code: "LOADGATE_CONFLICTING_OPTIONS",
      message: expect.stringContaining(
        `"limits[0].${Object.keys(field)}" does not apply to the algorithm "${algorithm}"`,
      ),
    });
  });

  test("a burst without an algorithm says which to set", () => {
    expect(failureWith({ ...MINUTE, burst: 5 }).message).toContain('set "algorithm" to "token-bucket"');
  });

  test.each([
    [{ burst: -1 }, '"burst" must be a number from 0 to 10^12'],
    [{ burst: "5" }, '"burst" must be'],
    [{ initial: 51 }, '"initial" must be a number from 0 to 50'],
    [{ burst: 5, initial: 6 }, '"initial" must be a number from 0 to 5;'],
    [{ lowBalance: null }, '"lowBalance" must be'],
  ])("a token bucket refuses %o", (field, message) => {
    expect(failureWith({ ...MINUTE, algorithm: "token-bucket", ...field }).message).toContain(message);
  });
});
