import { redisStore } from "@loadgate/redis";
import { expect, onTestFinished, test, vi } from "vitest";
import { hasRedis } from "../packages/redis/test/support/available.ts";
import { connect } from "../packages/redis/test/support/clients.ts";
import { startServer } from "../packages/redis/test/support/servers.ts";
import { DRIVERS } from "./conformance/drivers/all.ts";
import { get, serve } from "./conformance/fixtures.ts";

test.skipIf(!hasRedis)(
  "an app that is built again, with a new store on the same client, goes on from its usage",
  async () => {
    const redis = await startServer();
    onTestFinished(() => redis.stop());
    const { client, close } = await connect("ioredis", redis.address);
    onTestFinished(close);
    const logger = { warn: vi.fn() };
    for (const driver of DRIVERS) {
      const statuses = [];
      for (let build = 0; build < 3; build++) {
        const store = redisStore({ client, timeout: "20s" });
        const site = await serve(driver, { name: driver.name, maxLoad: 2, window: "1h", store, logger }, [
          get("/"),
        ]);
        statuses.push((await site.get("/")).status);
      }
      expect(statuses, driver.name).toEqual([200, 200, 429]);
    }
    expect(logger.warn).not.toHaveBeenCalled();
  },
);
