import { createLimiter } from "@loadgate/core";
import { redisSemaphore, redisStore } from "@loadgate/redis";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { useServer } from "../../packages/redis/test/support/fixture.ts";
import { CASES, LEASE } from "./cases.ts";
import { readFixture, releasedAnswers } from "./fixtures.ts";
import { answersOf } from "./play.ts";
import { loadSlots, loadValues, SLOTS } from "./redis.ts";

describe.skipIf(!hasRedis)("Redis", () => {
  const redis = useServer();

  test.each([...CASES, LEASE])("opens the release's value of $title", async (each) => {
    await loadValues(redis.client, readFixture("redis", each.title));
    const store = redisStore({ client: redis.client, timeout: "20s", leases: each === LEASE });

    expect(await answersOf(createLimiter, store, each, each.after)).toEqual(releasedAnswers(each.title));
  });

  test("counts the slots that a process of the release holds", async () => {
    await loadSlots(redis.client, readFixture("redis-slots", "held slots"), 0);
    const semaphore = redisSemaphore({ client: redis.client, ...SLOTS });
    onTestFinished(() => semaphore.close());

    expect(await semaphore.stats()).toMatchObject({ inFlight: 2, degraded: false });
    expect(await semaphore.stats("acme")).toMatchObject({ inFlight: 1, degraded: false });
    const [last, beyond] = [await semaphore.tryAcquire(), await semaphore.tryAcquire()];
    last?.release();
    expect(last).toBeDefined();
    expect(beyond).toBeUndefined();
  });

  test("frees those slots when their lease has ended", async () => {
    await loadSlots(redis.client, readFixture("redis-slots", "held slots"), 3_660_000);
    const semaphore = redisSemaphore({ client: redis.client, ...SLOTS });
    onTestFinished(() => semaphore.close());

    expect(await semaphore.stats()).toMatchObject({ inFlight: 0, degraded: false });
  });
});
