import { createLimiter } from "@loadgate/core";
import { storeConformance } from "@loadgate/core/testing";
import { Redis as Upstash } from "@upstash/redis";
import { GlideClient, GlideClusterClient, Logger } from "@valkey/valkey-glide";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type RedisClient, redisSemaphore, redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { OTHER_SERVERS, REDIS } from "./support/binary.ts";
import { connect } from "./support/clients.ts";
import { isAvailable, type Program } from "./support/program.ts";
import { startRestFront } from "./support/rest-front.ts";
import { type Address, type Deployment, HOST, startCluster, startServer } from "./support/servers.ts";

type Connect = (address: Address) => Promise<{ client: RedisClient; close(): unknown }>;

const timeout = "20s";

// Glide logs every error that a server gives, NOSCRIPT included.
Logger.init("off");

const ioredis: Connect = (address) => connect("ioredis", address);

async function glide({
  kind,
  ports,
}: Address): Promise<{ client: GlideClient | GlideClusterClient; close(): void }> {
  const options = {
    addresses: ports.map((port) => ({ host: HOST, port })),
    requestTimeout: 20_000,
    advancedConfiguration: { connectionTimeout: 20_000 },
  };
  const client = await (kind === "cluster"
    ? GlideClusterClient.createClient(options)
    : GlideClient.createClient(options));
  return { client, close: () => client.close() };
}

function upstash(enableAutoPipelining: boolean): Connect {
  return async ({ ports }) => {
    const { url, stop } = await startRestFront(ports[0]);
    return {
      client: new Upstash({ url, token: "none", enableAutoPipelining, enableTelemetry: false }),
      close: stop,
    };
  };
}

function works(start: () => Promise<Deployment>, open: Connect, steps: number): void {
  let redis: Deployment;
  let opened: Awaited<ReturnType<Connect>>;
  beforeAll(async () => {
    redis = await start();
    opened = await open(redis.address);
  });
  afterAll(async () => {
    await opened?.close();
    await redis?.stop();
  });

  const createStore = (): ReturnType<typeof redisStore> => redisStore({ client: opened.client, timeout });
  for (const { name, run } of storeConformance({ createStore, steps })) test(name, run);

  test("slots are shared", async () => {
    const [a, b] = [0, 1].map(() =>
      redisSemaphore({ client: opened.client, name: "work", limit: 1, timeout }),
    );
    await a.run(async () =>
      expect([await b.tryAcquire(), (await b.stats()).degraded]).toEqual([undefined, false]),
    );
    await Promise.all([a.close(), b.close()]);
  });

  test("refusals stand while the server is full, however many writes fail", async () => {
    const limiter = createLimiter({
      name: "full",
      maxLoad: 10,
      window: "1h",
      store: createStore(),
      logger: { warn: () => {} },
    });
    // Another limiter sets the block, so that this one can learn of it only from Redis.
    await createLimiter({ name: "full", maxLoad: 10, window: "1h", store: createStore() }).block(
      "banned",
      "1h",
    );
    await limiter.submit("spent", 9);
    for (const node of redis.nodes) await node.call("CONFIG", "SET", "maxmemory", 1);
    for (let call = 0; call < 6; call++) expect((await limiter.submit(`new-${call}`)).degraded).toBe(true);
    const decisions = await Promise.all([
      limiter.submit("new"),
      limiter.submit("banned"),
      limiter.submit("spent", 1),
      limiter.submit("spent", 5),
    ]);
    expect(decisions.map(({ degraded, reason }) => degraded ?? reason)).toEqual([
      true,
      "blocked",
      true,
      "over-limit",
    ]);
  });
}

for (const [name, program] of Object.entries(OTHER_SERVERS)) {
  describe.skipIf(!isAvailable(program))(name, () => works(() => startServer([], program), ioredis, 60));
}

describe.skipIf(!hasRedis)("other clients", () => {
  const valkey: Program = isAvailable(OTHER_SERVERS.Valkey) ? OTHER_SERVERS.Valkey : REDIS;
  describe("Valkey Glide", () => works(() => startServer([], valkey), glide, 10));
  describe("Valkey Glide on a cluster", () => works(() => startCluster(valkey), glide, 10));
  describe("Upstash", () => works(startServer, upstash(true), 5));

  test.for<[string, Connect]>([
    ["Upstash without auto-pipelining", upstash(false)],
    ["Valkey Glide through send", glide],
  ])("%s loads a script that the server lacks", async ([, open]) => {
    const server = await startServer();
    const { client, close } = await open(server.address);
    onTestFinished(async () => {
      await close();
      await server.stop();
    });
    const store =
      "customCommand" in client
        ? redisStore({ send: (command) => client.customCommand(command), timeout })
        : redisStore({ client, timeout });
    const limiter = createLimiter({ maxLoad: 10, window: "1h", store, onStoreError: "deny" });
    expect((await limiter.submit("a")).remaining).toBe(9);
  });
});
