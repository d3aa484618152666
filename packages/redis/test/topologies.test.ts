import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, type Limiter } from "@loadgate/core";
import { Redis } from "ioredis";
import { createCluster } from "redis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { type RedisClient, redisSemaphore, redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { TWEMPROXY } from "./support/binary.ts";
import { connect, LIBRARIES } from "./support/clients.ts";
import { Daemon } from "./support/daemon.ts";
import { isAvailable, requireProgram } from "./support/program.ts";
import { type Deployment, freePort, HOST, startCluster, startServer, until } from "./support/servers.ts";

const MANUAL = readFileSync(new URL("../README.md", import.meta.url), "utf8");
const TENANTS = Array.from({ length: 24 }, (_, index) => `tenant${index}`);

async function own<Started extends Deployment>(starting: Promise<Started>): Promise<Started> {
  const started = await starting;
  onTestFinished(() => started.stop());
  return started;
}

function limiterOn(
  client: RedisClient,
  timeout: string | number = "20s",
  warn = (): void => {},
): Limiter<true> {
  const store = redisStore({ client, timeout });
  return createLimiter({
    name: "api",
    maxLoad: 10,
    window: "1h",
    store,
    onStoreError: "deny",
    logger: { warn },
  });
}

describe.skipIf(!hasRedis)("on a cluster", { timeout: 60_000 }, () => {
  test("a frozen node opens the breaker only for its own tenants", async () => {
    const redis = await own(startCluster());
    const opened = await Promise.all(LIBRARIES.map((library) => connect(library, redis.address)));
    for (const { close } of opened) onTestFinished(close);
    for (const { client } of opened)
      await Promise.all(TENANTS.map((tenant) => limiterOn(client).submit(tenant)));
    const keys = (await redis.nodes[0].call("KEYS", "*}b:*")) as string[];
    const frozen = TENANTS.filter((tenant) => keys.some((key) => key.endsWith(`:${tenant}`)));
    redis.nodes[0].freeze();
    onTestFinished(() => redis.nodes[0].thaw());
    const degradedOn = async ({ client }: { client: RedisClient }): Promise<unknown[]> => {
      const limiter = limiterOn(client, 1000);
      const onDown = vi.fn();
      limiter.on("storeDown", onDown);
      await Promise.all(Array.from({ length: 5 }, () => limiter.submit(frozen[0])));
      const decisions = await Promise.all(TENANTS.map((tenant) => limiter.submit(tenant)));
      return [onDown.mock.calls.length, TENANTS.filter((_, index) => decisions[index].degraded)];
    };
    expect(await Promise.all(opened.map(degradedOn))).toEqual(opened.map(() => [1, frozen]));
  });

  test("every client works under the ACL that the manual gives", async () => {
    const redis = await own(startCluster());
    const rules = /^- ACL .*\n.*/m.exec(MANUAL)?.[0].match(/[~+][\w:*|]+/g) ?? [];
    for (const node of redis.nodes)
      await node.call("ACL", "SETUSER", "default", "resetkeys", "-@all", ...rules);
    for (const library of LIBRARIES) {
      const { client, close } = await connect(library, redis.address);
      onTestFinished(close);
      expect((await limiterOn(client).submit(library)).remaining).toBe(9);
      const semaphore = redisSemaphore({
        client,
        name: library,
        limit: 1,
        timeout: "20s",
        onStoreError: "deny",
      });
      expect((await semaphore.run(() => semaphore.stats())).degraded).toBe(false);
      await semaphore.close();
    }
  });

  test("node-redis, connected as the manual advises while Redis is down, uses it once it is up", async () => {
    const redis = await own(startCluster());
    for (const node of redis.nodes) await node.kill();
    const client = createCluster({
      rootNodes: redis.address.ports.map((port) => ({ socket: { host: HOST, port } })),
    });
    onTestFinished(() => void (client.isOpen && client.destroy()));
    const advice = /^\/\/ Unlike createClient.*?(?=^```)/ms.exec(MANUAL)?.[0] ?? "";
    new Function("client", "console", advice.replaceAll(": void", ""))(client, { error: () => {} });
    const limiter = limiterOn(client, 250);
    expect((await limiter.submit("a")).reason).toBe("store-unavailable");
    await sleep(100);
    for (const node of redis.nodes) await node.start();
    await until("Redis decides", async () => !(await limiter.probe("a")).degraded);
  });
});

describe.skipIf(!hasRedis || !isAvailable(TWEMPROXY))(
  "behind twemproxy over three shards, with no hash tag",
  () => {
    async function throughProxy(): Promise<Redis> {
      const shards = await Promise.all([0, 1, 2].map(() => own(startServer())));
      const [port, statsPort] = [await freePort(), await freePort()];
      const cwd = mkdtempSync(join(tmpdir(), "loadgate-twemproxy-"));
      const servers = shards.map((shard, index) => `    - ${HOST}:${shard.port}:1 shard${index}`);
      writeFileSync(
        join(cwd, "pool.yml"),
        [
          "pool:",
          `  listen: ${HOST}:${port}`,
          "  redis: true",
          "  hash: md5",
          "  servers:",
          ...servers,
          "",
        ].join("\n"),
      );
      const args = ["-c", "pool.yml", "-a", HOST, "-s", `${statsPort}`, "-v", "5", "-o", ""];
      const proxy = new Daemon(requireProgram(TWEMPROXY), {
        args,
        cwd,
        ready: /started on pid/,
      });
      const client = new Redis({
        host: HOST,
        port,
        lazyConnect: true,
        protocol: 2,
        enableReadyCheck: false,
        disableClientInfo: true,
      });
      onTestFinished(async () => {
        client.disconnect();
        await proxy.end();
        rmSync(cwd, { recursive: true });
      });
      await proxy.started;
      client.on("error", () => {});
      return client;
    }

    test("one tenant has one budget, whichever process asks", async () => {
      const client = await throughProxy();
      const limiters = Array.from({ length: 12 }, () => limiterOn(client));
      const decisions = await Promise.all(
        limiters.flatMap((limiter) => [1, 2, 3].map(() => limiter.submit("a"))),
      );
      expect(decisions.filter(({ accepted }) => accepted)).toHaveLength(10);
    });

    test("tenants that share calls draw a warning, and are exact from then on", async () => {
      const warn = vi.fn();
      const limiter = limiterOn(await throughProxy(), "20s", warn);
      for (const tenant of TENANTS) await Promise.all([limiter.submit(tenant), limiter.submit("a")]);
      expect(warn.mock.calls).toEqual([
        [{ code: "LOADGATE_ROUTING_PROXY" }, expect.stringContaining("hash tag")],
      ]);
      const decisions = [];
      for (const tenant of TENANTS)
        decisions.push((await Promise.all([limiter.submit(tenant), limiter.submit("b")]))[1]);
      expect(decisions.filter(({ accepted }) => accepted)).toHaveLength(10);
    });
  },
);

test.skipIf(!hasRedis)("refusals stand on a server that has become a replica", async () => {
  const server = await own(startServer());
  const { client, close } = await connect("ioredis", server.address);
  onTestFinished(close);
  await limiterOn(client).submit("spent", 10);
  await server.call("REPLICAOF", HOST, (await own(startServer(["requirepass other"]))).port);
  const limiter = limiterOn(client);
  const decisions = await Promise.all([limiter.submit("new"), limiter.submit("spent")]);
  expect(decisions.map(({ reason }) => reason)).toEqual(["store-unavailable", "over-limit"]);
});

test("two unnamed limits with stores of their own on one client are told, unless their prefixes differ", () => {
  const client = new Redis({ lazyConnect: true });
  const warn = vi.fn();
  const open = (prefix: string): unknown =>
    createLimiter({ maxLoad: 1, window: "1h", store: redisStore({ client, prefix }), logger: { warn } });
  const counts = ["a:", "b:", "a:"].map((prefix) => open(prefix) && warn.mock.calls.length);
  expect(counts).toEqual([0, 0, 1]);
});
