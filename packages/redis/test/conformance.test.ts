import type { Store } from "@loadgate/core";
import { storeConformance } from "@loadgate/core/testing";
import { Redis } from "ioredis";
import { createClient, createClientPool, RESP_TYPES } from "redis";
import { afterAll, beforeAll, describe, test } from "vitest";
import { type RedisStoreOptions, redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { connect, LIBRARIES } from "./support/clients.ts";
import { type Deployment, HOST, startCluster, startSentinel, startServer } from "./support/servers.ts";

type Opened = RedisStoreOptions & { close(): unknown };

function conforms(title: string, steps: number, open: () => Promise<Opened>): void {
  describe(title, () => {
    let opened: Opened;
    beforeAll(async () => {
      opened = await open();
    });
    afterAll(async () => void (await opened?.close()));
    const createStore = (): Store => {
      const { close: _, ...options } = opened;
      return redisStore(options);
    };
    for (const { name, run } of storeConformance({ createStore, steps })) test(name, run);
  });
}

describe.skipIf(!hasRedis).each([
  ["one server", startServer, 400],
  ["a cluster", startCluster, 100],
  ["Sentinel", startSentinel, 40],
])("on %s", (_, start, steps) => {
  let redis: Deployment;
  beforeAll(async () => {
    redis = await start();
  });
  afterAll(() => redis?.stop());

  for (const library of LIBRARIES) {
    conforms(library, steps, async () => {
      const { client, close } = await connect(library, redis.address, "app:");
      return { client, close, prefix: "{odd}{" };
    });
  }
  if (start !== startServer) return;

  const socket = (): { host: string; port: number } => ({ host: HOST, port: redis.address.ports[0] });
  conforms("a send function", 40, async () => {
    const client = await createClient({ socket: socket() }).connect();
    return { send: (command) => client.sendCommand(command), close: () => client.destroy() };
  });
  conforms("ioredis with RESP2, auto-pipelining and numbers as strings", 40, async () => {
    const client = new Redis({ ...socket(), protocol: 2, enableAutoPipelining: true, stringNumbers: true });
    return { client, close: () => client.disconnect() };
  });
  conforms("a node-redis pool that maps numbers to strings", 40, async () => {
    const commandOptions = { typeMapping: { [RESP_TYPES.NUMBER]: String } };
    const client = createClientPool({ socket: socket(), commandOptions });
    await client.connect();
    return { client, close: () => client.close() };
  });
});
