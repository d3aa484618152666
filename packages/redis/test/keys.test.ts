import { createLimiter } from "@loadgate/core";
import { Cluster, Redis } from "ioredis";
import { Cluster as ValkeyCluster } from "iovalkey";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { connect, LIBRARIES } from "./support/clients.ts";
import { useServer } from "./support/fixture.ts";
import { type Deployment, HOST, startCluster, startServer, until } from "./support/servers.ts";

const timeout = "20s";
const limits = [
  { maxLoad: 10, window: "1m" },
  { maxLoad: 100, window: "1h" },
];

describe.skipIf(!hasRedis)("on a cluster", () => {
  let redis: Deployment;
  beforeAll(async () => {
    redis = await startCluster();
  });
  beforeEach(async () => {
    for (const node of redis.nodes) await node.call("FLUSHALL");
  });
  afterAll(() => redis?.stop());

  test.for(LIBRARIES)("%s spreads tenants evenly, whatever braces there are", async (library) => {
    const { client, close } = await connect(library, redis.address, "app:");
    onTestFinished(close);
    const store = redisStore({ client, prefix: "{one}{}:", timeout });
    const limiter = createLimiter({ name: "{same}", limits, store });
    const tenants = ["{same}", "{}", "}{"].flatMap((start) =>
      Array.from({ length: 300 }, (_, n) => start + n),
    );
    const decisions = await Promise.all(tenants.map((tenant) => limiter.submit(tenant)));
    expect(decisions.filter(({ remaining, degraded }) => remaining !== 9 || degraded)).toEqual([]);
    for (const node of redis.nodes) {
      const keys = (await node.call("KEYS", "*")) as string[];
      expect(keys.filter((key) => !key.startsWith("app:%7Bone%7D%7B%7D:{"))).toEqual([]);
      expect(keys.filter((key) => key.includes("}b:")).length).toBeGreaterThan(250);
    }
  });

  test.for([
    ["ioredis", Cluster],
    ["iovalkey", ValkeyCluster],
  ] as const)("%s with auto-pipelining reaches every node", async ([, Client]) => {
    const nodes = redis.address.ports.map((port) => ({ host: HOST, port }));
    const client = new Client(nodes, { enableAutoPipelining: true, keyPrefix: "app:" });
    onTestFinished(() => client.disconnect());
    const limiter = createLimiter({ limits, store: redisStore({ client, timeout }), onStoreError: "deny" });
    for (const remaining of [9, 8]) {
      const decisions = await Promise.all(Array.from({ length: 50 }, (_, n) => limiter.submit(`${n}`)));
      expect(decisions.map((decision) => decision.remaining)).toEqual(Array(50).fill(remaining));
    }
    for (const node of redis.nodes) expect(await node.call("KEYS", "app:loadgate:*}b:*")).not.toEqual([]);
  });

  test.for(LIBRARIES)("%s keeps a tenant's usage when its slot moves", async (library) => {
    const { client, close } = await connect(library, redis.address);
    onTestFinished(close);
    const limiter = createLimiter({ limits, store: redisStore({ client, timeout }), onStoreError: "deny" });
    await limiter.submit("a", 3);
    const keysByNode = (await Promise.all(redis.nodes.map((node) => node.call("KEYS", "*")))) as string[][];
    const owner = keysByNode.findIndex((keys) => keys.length > 0);
    const [from, to] = [redis.nodes[owner], redis.nodes[(owner + 1) % 3]];
    const slot = Number(await from.call("CLUSTER", "KEYSLOT", keysByNode[owner][0]));
    const [fromId, toId] = await Promise.all([from, to].map((node) => node.call("CLUSTER", "MYID")));
    await to.call("CLUSTER", "SETSLOT", slot, "IMPORTING", `${fromId}`);
    await from.call("CLUSTER", "SETSLOT", slot, "MIGRATING", `${toId}`);
    await from.call("MIGRATE", HOST, to.port, "", 0, 20_000, "KEYS", ...keysByNode[owner]);
    expect((await limiter.submit("a")).remaining).toBe(6);
    for (const node of new Set([to, ...redis.nodes]))
      await node.call("CLUSTER", "SETSLOT", slot, "NODE", `${toId}`);
    expect((await limiter.submit("a")).remaining).toBe(5);
  });
});

describe.skipIf(!hasRedis)("on one server", () => {
  const redis = useServer();

  test.for([undefined, (): number => 0, (): number => 4e12])(
    "every write leaves a TTL, on clock %#",
    async (now) => {
      const store = redisStore({ client: redis.client, timeout });
      const limiter = createLimiter({ maxLoad: 10, window: "1m", penalties: { overstep: 0.2 }, store, now });
      await limiter.submit("charged");
      await limiter.settle(await limiter.submit("refunded"), 0);
      await limiter.settle(await limiter.submit("in debt", 0), 50);
      for (const load of [10, 1]) await limiter.submit("fined", load);
      await limiter.block("blocked", "1h");
      await limiter.block("banned", Infinity);
      await limiter.submit("unblocked");
      await limiter.block("unblocked", 0);
      const keys = await redis.client.keys("*");
      expect(keys).toHaveLength(7 + 1);
      for (const key of keys) expect([key, (await redis.client.pttl(key)) > 0]).toEqual([key, true]);
    },
  );

  test("a key lasts as long as its usage counts", async () => {
    const limiter = createLimiter({
      maxLoad: 1,
      window: "30d",
      store: redisStore({ client: redis.client, timeout }),
    });
    const { resetInMs } = await limiter.submit("a");
    const [key] = await redis.client.keys("*}b:*");
    expect(Math.abs((await redis.client.pttl(key)) - resetInMs)).toBeLessThan(60_000);
  });

  test("calls that change nothing write nothing", async () => {
    const limiter = createLimiter({ limits, store: redisStore({ client: redis.client, timeout }) });
    await Promise.all([
      limiter.probe("a"),
      limiter.stats("b"),
      limiter.submit("c", 0),
      limiter.submit("d", 11),
    ]);
    expect(await redis.client.keys("*")).toEqual([]);
  });
});

test.skipIf(!hasRedis)("a sharded service behind a plain client gets a call for each slot", async () => {
  const server = await startServer(["cluster-enabled yes"]);
  onTestFinished(() => server.stop());
  await server.call("CLUSTER", "ADDSLOTSRANGE", 0, 16_383);
  await until("the node serves", async () => /state:ok/.test(`${await server.call("CLUSTER", "INFO")}`));
  const client = new Redis({ host: HOST, port: server.port });
  onTestFinished(() => client.disconnect());
  const limiter = createLimiter({ limits, store: redisStore({ client, timeout }), onStoreError: "deny" });
  const decisions = await Promise.all(Array.from({ length: 50 }, (_, index) => limiter.submit(`${index}`)));
  expect(decisions.map(({ remaining }) => remaining)).toEqual(Array(50).fill(9));
});
