import { fork } from "node:child_process";
import { once } from "node:events";
import { createLimiter } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { useServer } from "../../packages/redis/test/support/fixture.ts";

describe.skipIf(!hasRedis)("on one Redis", () => {
  const redis = useServer();

  test("of fifty wrong passwords at once over four processes, five reach the handler, and there is one lockout", {
    timeout: 60_000,
  }, async () => {
    const servers = [1, 2, 3, 4].map(() =>
      fork(new URL("login-server.ts", import.meta.url), [String(redis.server.port)], { execArgv: [] }),
    );
    onTestFinished(() => {
      for (const server of servers) server.kill();
    });
    const hear = async <Message>(): Promise<Message[]> =>
      (await Promise.all(servers.map((server) => once(server, "message")))).flatMap(([message]) => message);
    const ports = await hear<number>();
    const responses = await Promise.all(
      Array.from({ length: 50 }, (_, index) =>
        fetch(`http://127.0.0.1:${ports[index % 4]}/login`, { method: "POST" }),
      ),
    );
    for (const server of servers) server.send("counts");
    const counts = await hear<{ guesses: number; lockouts: number }>();
    expect(counts.reduce((sum, { guesses }) => sum + guesses, 0)).toBe(5);
    expect(counts.reduce((sum, { lockouts }) => sum + lockouts, 0)).toBe(1);
    const waits = responses
      .filter(({ status }) => status === 429)
      .map(({ headers }) => Number(headers.get("retry-after")));
    expect(waits.filter((seconds) => seconds > 840 && seconds <= 900)).toHaveLength(45);
  });

  test("a decision with a plan, a calendar quota, an override and a lockout is one round trip", async () => {
    let calls = 0;
    const send = ([command, ...rest]: string[]): Promise<unknown> => {
      calls++;
      return redis.client.call(command, ...rest);
    };
    const limiter = createLimiter({
      limits: [
        { name: "burst", maxLoad: 1, window: "1h" },
        { maxLoad: 10, calendar: "month", timeZone: "Asia/Tokyo", startDay: () => 31 },
      ],
      lockout: { for: "1m" },
      store: redisStore({ send, timeout: "20s" }),
    });
    await limiter.override("a", { month: 100 });
    calls = 0;
    const reasons: string[] = [];
    while (reasons.length < 2) reasons.push((await limiter.submit("a", 20, { plan: { burst: 30 } })).reason);
    expect([reasons, calls]).toEqual([["accepted", "blocked"], 2]);
  });
});
