import { createLimiter, type Duration, type Limiter } from "@loadgate/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { redisSemaphore, redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { LIBRARIES, type Library, openClient } from "./support/clients.ts";
import { startRelay } from "./support/relay.ts";
import {
  type Address,
  type Deployment,
  freePort,
  RedisServer,
  startCluster,
  startSentinel,
  startServer,
  until,
} from "./support/servers.ts";
import { Traffic, usedBy } from "./support/traffic.ts";

/** For tests in which no call may pass its deadline, however busy the machine. */
const PATIENT = "20s";
const BRIEF = 100;

function open(library: Library, address: Address, timeout: Duration): Limiter<true> {
  const { client, close } = openClient(library, address);
  const store = redisStore({ client, timeout });
  const limiter = createLimiter({ maxLoad: 1e9, window: "1h", store, onStoreError: "deny" });
  limiter.on("storeError", () => {});
  onTestFinished(async () => {
    await limiter.close();
    await close();
  });
  return limiter;
}

async function own<Started extends Deployment>(starting: Started | Promise<Started>): Promise<Started> {
  const started = await starting;
  onTestFinished(() => started.stop());
  return started;
}

function drive(limiter: Limiter<true>, tenant = "a"): Traffic {
  const traffic = new Traffic(limiter, tenant);
  onTestFinished(() => traffic.stop());
  return traffic;
}

async function reachRedis(limiter: Limiter<true>): Promise<void> {
  await until("Redis decides", async () => !(await limiter.probe("a")).degraded);
}

/** Charges that Redis made after their deadline are taken back, so in the end only its answers count. */
async function expectUsage(limiter: Limiter<true>, traffic: Traffic): Promise<void> {
  await traffic.stop();
  await expect.poll(() => usedBy(limiter, "a"), { timeout: 10_000 }).toBe(traffic.counted);
}

describe.skipIf(!hasRedis).each(LIBRARIES)("with %s", (library) => {
  const resends = library !== "node-redis";

  test("SCRIPT FLUSH under load: each request counts once", async () => {
    const server = await own(startServer());
    const limiter = open(library, server.address, PATIENT);
    const traffic = drive(limiter);
    for (let flush = 0; flush < 5; flush++) {
      await traffic.more("counted");
      await server.call("SCRIPT", "FLUSH");
    }
    await traffic.more("counted");
    await expectUsage(limiter, traffic);
    expect(traffic.errors).toEqual([]);
  });

  test("killed and restarted under load: recovers, and no request counts twice", async () => {
    const server = await own(startServer(["appendonly yes", "appendfsync no"]));
    const limiter = open(library, server.address, PATIENT);
    const traffic = drive(limiter);
    await traffic.more("counted");
    // The calls that are out when it dies are then certain to be unanswered.
    server.freeze();
    await server.kill();
    await server.start();
    await traffic.more("counted");
    await traffic.stop();
    // Each of the 24 callers had at most one call out, which a client that does not resend gives up on.
    const unanswered = (await usedBy(limiter, "a")) - traffic.counted;
    expect(unanswered).toBeGreaterThanOrEqual(0);
    expect(unanswered).toBeLessThanOrEqual(Math.min(24, traffic.degraded));
  });

  test("a reply lost after the charge: it is charged once", async () => {
    const server = await own(startServer());
    const relay = await startRelay(server.port);
    onTestFinished(relay.stop);
    const limiter = open(library, relay.address, PATIENT);
    await limiter.submit("a", 1);
    relay.loseNextReply();
    const decisions = await Promise.all([limiter.submit("a", 10), limiter.submit("a", 100)]);
    expect(decisions.map(({ reason, remaining }) => [reason, remaining])).toEqual(
      resends ? [11, 111].map((used) => ["accepted", 1e9 - used]) : Array(2).fill(["store-unavailable", 0]),
    );
    expect(await usedBy(limiter, "a")).toBe(111);
  });

  test("frozen under load: the policy answers, and late charges are taken back", async () => {
    const server = await own(startServer());
    const limiter = open(library, server.address, BRIEF);
    const traffic = drive(limiter);
    await traffic.more("counted");
    server.freeze();
    await traffic.more("degraded", 2000);
    expect(traffic.errors[0]).toMatchObject({ code: "LOADGATE_STORE_TIMEOUT" });
    server.thaw();
    await traffic.more("counted");
    await expectUsage(limiter, traffic);
  });

  test("down at boot: the policy answers while the client queues, then Redis does", async () => {
    const server = await own(new RedisServer(await freePort()));
    const limiter = open(library, server.address, BRIEF);
    expect(await limiter.submit("a")).toMatchObject({ reason: "store-unavailable", degraded: true });
    const traffic = drive(limiter);
    await traffic.more("degraded", 2000);
    expect(traffic.counted).toBe(0);
    await server.start();
    await traffic.more("counted");
    await expectUsage(limiter, traffic);
  });
});

describe.skipIf(!hasRedis)("a server with restrictions", () => {
  test("that is out of memory charges nothing, and still refuses what is over the limit", async () => {
    const server = await own(startServer());
    const limiter = open("ioredis", server.address, PATIENT);
    await limiter.submit("full", 1e9);
    await server.call("CONFIG", "SET", "maxmemory", 1);
    expect(await limiter.submit("a")).toMatchObject({ reason: "store-unavailable" });
    expect(await limiter.submit("full")).toMatchObject({ reason: "over-limit" });
    await server.call("CONFIG", "SET", "maxmemory", 0);
    expect((await limiter.submit("a")).remaining).toBe(1e9 - 1);
  });

  test("needs only the commands and keys that the manual lists", async () => {
    const commands = "+evalsha +eval +time +mget +set +del +hgetall +hset +hdel +pexpire";
    const server = await own(startServer([`user default on nopass ~loadgate:* ${commands}`]));
    const { client, close } = openClient("node-redis", server.address);
    onTestFinished(close);
    const options = { client, timeout: PATIENT };
    const limiter = createLimiter({ maxLoad: 10, window: "1h", store: redisStore(options) });
    await limiter.settle(await limiter.submit("a", 5), 2);
    expect(await usedBy(limiter, "a")).toBe(2);
    await limiter.reset("a");
    const onError = vi.fn();
    const semaphore = redisSemaphore({ ...options, name: "work", limit: 1, onError });
    await semaphore.run(() => semaphore.stats());
    await semaphore.close();
    expect(onError).not.toHaveBeenCalled();
  });
});

describe.skipIf(!hasRedis)("with every client at once", { timeout: 90_000 }, () => {
  test("a Sentinel failover under load keeps what was replicated, and counts on", async () => {
    const redis = await own(startSentinel());
    const [master, replica] = redis.nodes;
    const limiters = LIBRARIES.map((library) => open(library, redis.address, 500));
    for (const limiter of limiters) await reachRedis(limiter);
    const traffic = limiters.map((limiter, index) => drive(limiter, LIBRARIES[index]));
    for (const each of traffic) await each.more("counted");
    const replicated = traffic.map(({ counted }) => counted);
    await master.call("SET", "mark", "1");
    await until("the replica has caught up", () => replica.call("GET", "mark"));

    await master.kill();
    for (const each of traffic) await each.more("degraded", 1);
    await until("the replica is master", async () => /role:master/.test(`${await replica.call("INFO")}`));
    const beforeRecovery = traffic.map(({ counted }) => counted);
    for (const each of traffic) await each.more("counted");
    for (const each of traffic) await each.stop();

    for (const [index, limiter] of limiters.entries()) {
      await reachRedis(limiter);
      const { counted } = traffic[index];
      const used = await usedBy(limiter, LIBRARIES[index]);
      expect(used).toBeGreaterThanOrEqual(replicated[index] + counted - beforeRecovery[index]);
      // Only calls that the old master applied and never answered can be counted without an acceptance.
      expect(used).toBeLessThanOrEqual(counted + 24);
    }
  });

  test("a frozen cluster node degrades only its own tenants", async () => {
    const redis = await own(startCluster());
    const limiters = LIBRARIES.map((library) => open(library, redis.address, 1500));
    for (const limiter of limiters) await reachRedis(limiter);
    const tenants = Array.from({ length: 30 }, (_, index) => `tenant${index}`);
    for (const limiter of limiters) await Promise.all(tenants.map((tenant) => limiter.submit(tenant)));
    const keys = (await redis.nodes[0].call("KEYS", "*}b:*")) as string[];
    const onFrozenNode = tenants.map((tenant) => keys.some((key) => key.endsWith(`:${tenant}`)));
    expect(onFrozenNode).toContain(true);
    redis.nodes[0].freeze();
    const ask = (limiter: Limiter<true>): Promise<boolean[]> =>
      Promise.all(tenants.map(async (tenant) => (await limiter.submit(tenant)).degraded === true));
    expect(await Promise.all(limiters.map(ask))).toEqual(limiters.map(() => onFrozenNode));
    redis.nodes[0].thaw();
  });
});
