import { redisStore } from "@loadgate/redis";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../packages/redis/test/support/available.ts";
import { connect } from "../packages/redis/test/support/clients.ts";
import { type RedisServer, startServer } from "../packages/redis/test/support/servers.ts";
import { Checkpoint } from "./conformance/checkpoint.ts";
import { remaining } from "./conformance/client.ts";
import { DRIVERS } from "./conformance/drivers/all.ts";
import { get, serve } from "./conformance/fixtures.ts";

describe.skipIf(!hasRedis)("an app's limit and a route's load on Redis", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startServer();
  });
  afterAll(() => redis?.stop());

  async function scriptCalls(): Promise<number> {
    const stats = String(await redis.call("INFO", "commandstats"));
    const lines = [...stats.matchAll(/^cmdstat_(?:eval|fcall)\w*:calls=(\d+)/gm)];
    return lines.reduce((sum, [, calls]) => sum + Number(calls), 0);
  }

  test.for(DRIVERS)("take one script call in $name", async (driver) => {
    const { client, close } = await connect("ioredis", redis.address);
    onTestFinished(close);
    const store = redisStore({ client, prefix: `${driver.name}:`, timeout: "20s" });
    const site = await serve(driver, { maxLoad: 20, window: "1h", store }, [get("/export", { load: 5 })], {
      between: new Checkpoint(driver).between,
      routers: [{ prefix: "/orgs/:org", limit: { load: 2 }, routes: [get("/export", { load: 7 })] }],
    });
    // The first request loads the script.
    await site.get("/export");
    const seen = [];
    for (const path of ["/export", "/orgs/acme/export", "/export"]) {
      const before = await scriptCalls();
      const answer = await site.get(path);
      seen.push({ status: answer.status, left: remaining(answer), calls: (await scriptCalls()) - before });
    }
    expect(seen).toEqual([
      { status: 200, left: 10, calls: 1 },
      { status: 200, left: 3, calls: 1 },
      { status: 429, left: 3, calls: 1 },
    ]);
  });
});
