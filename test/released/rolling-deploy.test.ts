import { createLimiter, type Limiter, type LimiterOptions, type Store } from "@loadgate/core";
import { databaseStore } from "@loadgate/core/store";
import { redisStore } from "@loadgate/redis";
import { beforeAll, describe, expect, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { useServer } from "../../packages/redis/test/support/fixture.ts";
import { compareAndSetOn } from "./database.ts";
import { type Build, buildRelease, hasHistory } from "./from-history.ts";

const START = 1_800_000_000_000;
const MINUTE = { name: "minute", maxLoad: 20, window: "1m" };

/** `share` gives a way for each build to open a store on the same, empty data. */
function describeDeploy(share: () => (build: Build) => Store): void {
  let release: Build;
  beforeAll(async () => {
    release = await buildRelease();
  });

  function deploy(before: LimiterOptions, after = before) {
    const [storeOf, clock] = [share(), { time: START }];
    const open = (build: Build, options: LimiterOptions): Limiter<true> =>
      build.createLimiter({ ...options, store: storeOf(build), onStoreError: "deny", now: () => clock.time });
    return {
      old: open(release, before),
      next: open({ createLimiter, databaseStore, redisStore }, after),
      clock,
    };
  }

  test.each<LimiterOptions>([
    MINUTE,
    { ...MINUTE, algorithm: "token-bucket" },
    { ...MINUTE, algorithm: "approximate-window" },
    { ...MINUTE, penalties: { overstep: 0.2 } },
  ])("both releases serve one budget, as one limiter in memory does: %j", async (options) => {
    const { old, next, clock } = deploy(options);
    const alone = createLimiter({ ...options, store: undefined, now: () => clock.time });
    for (let step = 0; step < 120; step++) {
      const { accepted, retryInMs, remaining, resetInMs } = alone.submit("a", 1 + (step % 4));
      expect(await (step % 3 === 0 ? old : next).submit("a", 1 + (step % 4))).toMatchObject({
        accepted,
        retryInMs,
        remaining,
        resetInMs,
      });
      // The release renews no fines, so this client waits as told.
      clock.time += retryInMs || 700;
    }
  });

  test("the release reads a fine that was renewed", async () => {
    const { old, next, clock } = deploy({ ...MINUTE, segments: 2, penalties: { overstep: 0.5 } });
    await old.submit("a", 20);
    await old.submit("a");
    clock.time += 30_000;
    await next.submit("a");
    expect((await old.stats("a")).limits[0].segments).toEqual([20, 10]);
  });

  test("the release obeys a lockout, and carries it, a quota and an override along", async () => {
    const { old, next, clock } = deploy(
      { limits: [MINUTE] },
      { limits: [MINUTE, { maxLoad: 100, calendar: "month" }], lockout: { for: "10s", after: 2, growth: 2 } },
    );
    await next.override("a", { month: 500 });
    for (const waitMs of [10_000, 20_000]) {
      await next.submit("a", 10);
      await next.submit("a", 15);
      expect(await old.submit("a", 10)).toMatchObject({ accepted: true, remaining: 0 });
      expect(await next.submit("a")).toMatchObject({ reason: "blocked", retryInMs: waitMs });
      expect(await old.submit("a")).toMatchObject({ reason: "blocked", retryInMs: waitMs });
      clock.time += waitMs;
    }
    clock.time += 86_400_000;
    await old.submit("a", 3);
    expect((await next.stats("a")).limits).toMatchObject([{ used: 3 }, { maxLoad: 500, used: 20 }]);
  });

  test("a window that becomes a calendar quota keeps its usage, and can be rolled back", async () => {
    const { old, next } = deploy({ maxLoad: 20, window: "30d" }, { maxLoad: 20, calendar: "month" });
    await old.submit("a", 12);
    expect(await next.submit("a", 3)).toMatchObject({ used: 15 });
    expect(await old.submit("a", 9)).toMatchObject({ reason: "over-limit" });
  });
}

describe.skipIf(!hasHistory)("a database", () =>
  describeDeploy(() => {
    const database = compareAndSetOn(new Map());
    return (build) => build.databaseStore({ database, timeout: "20s" });
  }),
);

describe.skipIf(!hasHistory || !hasRedis)("Redis", () => {
  const redis = useServer();
  describeDeploy(() => (build) => build.redisStore({ client: redis.client, timeout: "20s" }));
});
