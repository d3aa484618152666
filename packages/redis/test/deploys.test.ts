import { createLimiter, type Limiter, type LimiterOptions } from "@loadgate/core";
import { beforeEach, describe, expect, test } from "vitest";
import { redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { useServer } from "./support/fixture.ts";
import { usedBy } from "./support/traffic.ts";

describe.skipIf(!hasRedis)("two configurations side by side", () => {
  const redis = useServer();
  let time = 0;
  beforeEach(() => {
    time = 1_800_000_000_000;
  });
  const open = (options: LimiterOptions): Limiter<true> =>
    createLimiter({
      now: () => time,
      ...options,
      store: redisStore({ client: redis.client, timeout: "20s" }),
    });

  test("share one budget, though their windows differ", async () => {
    const both = [open({ maxLoad: 10, window: "1m" }), open({ maxLoad: 10, window: "2m", segments: 7 })];
    const accepted: boolean[] = [];
    for (let call = 0; call < 12; call++) accepted.push((await both[call % 2].submit("a")).accepted);
    expect(accepted).toEqual([...Array(10).fill(true), false, false]);
  });

  test("share one budget, though their algorithms differ", async () => {
    const all = (["token-bucket", "sliding-window", "approximate-window"] as const).map((algorithm) =>
      open({ algorithm, maxLoad: 10, window: "1m" }),
    );
    const decisions = [];
    for (let call = 0; call < 12; call++) decisions.push(await all[call % 3].submit("a"));
    expect(decisions.map(({ accepted }) => accepted)).toEqual([...Array(10).fill(true), false, false]);
    await all[1].settle(decisions[7], 0);
    time += 6000;
    expect(await Promise.all(all.map((limiter) => usedBy(limiter, "a")))).toEqual([8, 9, 9]);
  });

  test("each see all the traffic through their own window", async () => {
    const shapes = [{ window: "1m" }, { window: "5s", segments: 7, strict: true }];
    const shared = shapes.map((shape) => open({ maxLoad: 1e6, ...shape }));
    const alone = shapes.map((shape) => createLimiter({ maxLoad: 1e6, ...shape, now: () => time }));
    for (let call = 0; call < 200; call++) {
      const decision = await shared[call % 2].submit("a", call + 1);
      const own = alone.map((limiter) => limiter.submit("a", call + 1));
      if (call % 7 === 6) {
        await shared[call % 2].settle(decision, 1);
        for (const [index, limiter] of alone.entries()) limiter.settle(own[index], 1);
      }
      for (const index of [0, 1]) expect(await shared[index].stats("a")).toEqual(alone[index].stats("a"));
      if (call > 0) time += 700;
    }
  });

  test("keep a limit that only one of them has, and its penalty record", async () => {
    const minute = { name: "minute", maxLoad: 10, window: "1m" };
    const newer = open({
      limits: [
        { ...minute, penalties: { overhead: 1 } },
        { maxLoad: 99, window: "1d" },
      ],
    });
    const older = open({ limits: [minute] });
    await newer.submit("a", 8);
    await newer.submit("a", 3);
    await older.submit("a", 1);
    await newer.submit("a", 3);
    expect((await newer.stats("a")).limits.map(({ used }) => used)).toEqual([8 + 1 + 3, 8 + 1]);
  });

  test("a shorter window that starts from a longer one's usage keeps its retry time", async () => {
    const [long, short] = [open({ maxLoad: 99, window: "1h" }), open({ maxLoad: 10, window: "1s" })];
    await long.submit("a", 50);
    expect((await short.submit("a")).retryInMs).toBe(1000);
    time += 1000;
    await long.submit("a");
    expect((await short.submit("a")).remaining).toBe(8);
  });

  test("the one that has left is dropped from the value", async () => {
    await open({ maxLoad: 10, window: "1m" }).submit("moved");
    const limiter = open({ maxLoad: 10, window: "1h" });
    for (const tenant of ["moved", "new"]) await limiter.submit(tenant);
    time += 11 * 60_000;
    for (const tenant of ["moved", "new"]) await limiter.submit(tenant);
    const keys = await redis.client.keys("*}b:*");
    expect(await Promise.all(keys.map((key) => redis.client.strlen(key)))).toEqual([69, 69]);
    expect(await usedBy(limiter, "moved")).toBe(3);
  });

  test("a value keeps only the 48 windows that were written last", async () => {
    const hours = (count: number): Limiter<true> => open({ maxLoad: 99, window: `${count}h` });
    for (let count = 1; count <= 60; count++) await hours(count).submit("a");
    const [key] = await redis.client.keys("*}b:*");
    expect(await redis.client.strlen(key)).toBe(5 + (1 + 48) * 54);
    expect([await usedBy(hours(60), "a"), await usedBy(hours(1), "a")]).toEqual([60, 60]);
  });

  test("an update keeps usage on the server's clock, however many follow", async () => {
    const limiter = open({ maxLoad: 10, window: "1h", now: undefined });
    const decision = await limiter.submit("a", 7);
    for (let hours = 2; hours < 40; hours++) limiter.update({ window: `${hours}h` });
    expect((await limiter.submit("a")).remaining).toBe(2);
    await limiter.settle(decision, 0);
    expect(await usedBy(limiter, "a")).toBe(1);
  });
});
