import type { SharedSemaphore } from "@loadgate/core";
import { redisSemaphore } from "@loadgate/redis";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../packages/redis/test/support/available.ts";
import { connect } from "../packages/redis/test/support/clients.ts";
import { type RedisServer, startServer } from "../packages/redis/test/support/servers.ts";
import type { Options } from "./conformance/driver.ts";
import { DRIVERS } from "./conformance/drivers/all.ts";
import { expressDriver } from "./conformance/drivers/express.ts";
import {
  eventually,
  get,
  latch,
  limiterOf,
  perMinute,
  type Site,
  serve,
  used,
} from "./conformance/fixtures.ts";

const failing = (): Promise<never> => Promise.reject(new Error("The server is down."));

describe.skipIf(!hasRedis)("slots shared by two servers", () => {
  let redis: RedisServer;
  let names = 0;
  beforeAll(async () => {
    redis = await startServer();
  });
  afterAll(() => redis?.stop());

  describe.for(DRIVERS)("$name", (driver) => {
    /** Two servers with one slot between them. `/slow` holds it until `finish`. */
    async function start(optionsOf: (slots: SharedSemaphore) => Options) {
      const name = `http-${names++}`;
      const [entered, finished] = [latch(), latch()];
      const slow = get("/slow", undefined, () => {
        entered.open();
        return finished.opened;
      });
      const open = async (): Promise<{ site: Site; slots: SharedSemaphore }> => {
        const { client, close } = await connect("ioredis", redis.address);
        onTestFinished(close);
        const slots = redisSemaphore({
          client,
          name,
          limit: 1,
          timeout: "20s",
          lease: "1m",
          onError: () => {},
        });
        const site = await serve(driver, { limiter: false, ...optionsOf(slots) }, [get("/"), slow]);
        return { site, slots };
      };
      const [first, second] = [await open(), await open()];
      onTestFinished(finished.open);
      return { first, second, entered: entered.opened, finish: finished.open };
    }

    const inFlight = (slots: SharedSemaphore, count: number): Promise<unknown> =>
      eventually(async () => expect((await slots.stats()).inFlight).toBe(count));

    test("an overall cap answers 503 on the other server, and takes back the charge", async () => {
      const limiter = limiterOf(perMinute(10));
      const { first, second, entered, finish } = await start((concurrency) => ({ limiter, concurrency }));
      const slow = first.site.get("/slow");
      await entered;
      const refusal = await second.site.get();
      expect([refusal.status, JSON.parse(refusal.body).reason]).toEqual([503, "at-capacity"]);
      expect(await used(limiter)).toBe(1);
      finish();
      expect((await slow).status).toBe(200);
      await inFlight(second.slots, 0);
      expect(await second.site.statuses("/")).toEqual([200]);
    });

    test("a cap for each tenant answers 429 to that tenant alone", async () => {
      const { first, second, entered, finish } = await start((limit) => ({
        key: { header: "x-user" },
        concurrency: { limit, perTenant: true },
      }));
      const slow = first.site.get("/slow", { "x-user": "ann" });
      await entered;
      expect(await second.site.statuses({ "x-user": "ann" }, { "x-user": "bob" })).toEqual([429, 200]);
      finish();
      await slow;
    });

    test("a request waits for the other server's slot, and one that hangs up leaves the line", async () => {
      const { first, second, entered, finish } = await start((limit) => ({
        concurrency: { limit, wait: "1m" },
      }));
      const queued = (count: number): Promise<unknown> =>
        eventually(async () => expect((await second.slots.stats()).queued).toBe(count));
      const slow = first.site.get("/slow");
      await entered;
      const [patient, impatient] = [second.site.get(), second.site.open()];
      await queued(2);
      impatient.hangUp();
      await queued(1);
      finish();
      expect([(await slow).status, (await patient).status]).toEqual([200, 200]);
      await inFlight(first.slots, 0);
    });

    test("a dry run refuses nothing", async () => {
      const { first, second } = await start((limit) => ({
        concurrency: { limit, wait: "1m" },
        dryRun: true,
      }));
      await first.slots.acquire();
      expect(await second.site.statuses("/")).toEqual([200]);
    });
  });
});

describe("a shared cap without its server", () => {
  const options = { send: failing, name: "down", limit: 1, onError: (): void => {} };

  test('"deny" answers 503, also for a cap per tenant', async () => {
    const limit = redisSemaphore({ ...options, onStoreError: "deny" });
    const answer = await (await serve(expressDriver, { concurrency: { limit, perTenant: true } })).get();
    expect([answer.status, JSON.parse(answer.body).reason]).toEqual([503, "store-unavailable"]);
  });

  test("a request passes a semaphore once, however many gates name it", async () => {
    const concurrency = redisSemaphore(options);
    const site = await serve(expressDriver, { concurrency }, [get("/", { concurrency })]);
    expect(await site.statuses("/")).toEqual([200]);
  });

  test("maxQueue belongs to the semaphore", async () => {
    const concurrency = { limit: redisSemaphore(options), maxQueue: 5 };
    await expect(serve(expressDriver, { concurrency })).rejects.toThrow(
      /Pass "maxQueue" to the shared semaphore/,
    );
  });
});
