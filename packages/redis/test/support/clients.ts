import { Cluster, Redis } from "ioredis";
import { Redis as Valkey, Cluster as ValkeyCluster } from "iovalkey";
import { createClient, createCluster, createSentinel } from "redis";
import type { RedisClient } from "../../src/clients.ts";
import { type Address, HOST, MASTER_NAME } from "./servers.ts";

export const LIBRARIES = ["ioredis", "iovalkey", "node-redis"] as const;
export type Library = (typeof LIBRARIES)[number];

export interface OpenClient {
  readonly client: RedisClient;
  /** Resolves once the client has connected for the first time. */
  readonly ready: Promise<unknown>;
  close(): Promise<void>;
}

const RETRY_MS = 50;
const ignore = (): void => {};

function openIoredis(library: Library, { kind, ports }: Address, keyPrefix?: string): OpenClient {
  const nodes = ports.map((port) => ({ host: HOST, port }));
  const retryStrategy = (): number => RETRY_MS;
  const place = kind === "sentinel" ? { sentinels: nodes, name: MASTER_NAME } : {};
  const options = { ...nodes[0], ...place, keyPrefix, retryStrategy };
  const open = (): Redis | Cluster | Valkey | ValkeyCluster => {
    if (kind !== "cluster") return library === "ioredis" ? new Redis(options) : new Valkey(options);
    return library === "ioredis"
      ? new Cluster(nodes, { keyPrefix })
      : new ValkeyCluster(nodes, { keyPrefix });
  };
  const client = open();
  const events: NodeJS.EventEmitter = client;
  events.on("error", ignore);
  const ready = new Promise((resolve) => events.once("ready", resolve));
  return { client, ready, close: async () => client.disconnect() };
}

function openNodeRedis({ kind, ports }: Address, keyPrefix?: string): OpenClient {
  const nodes = ports.map((port) => ({ host: HOST, port }));
  const client =
    kind === "cluster"
      ? createCluster({ rootNodes: nodes.map((socket) => ({ socket })), keyPrefix })
      : kind === "sentinel"
        ? createSentinel({ name: MASTER_NAME, sentinelRootNodes: nodes, keyPrefix })
        : createClient({ socket: { ...nodes[0], reconnectStrategy: RETRY_MS }, keyPrefix });
  (client as NodeJS.EventEmitter).on("error", ignore);
  const ready = client.connect();
  ready.catch(ignore);
  return { client, ready, close: async () => void (client.isOpen && (await client.destroy())) };
}

/** Starts connecting, and does not wait for the server. */
export function openClient(library: Library, address: Address, keyPrefix?: string): OpenClient {
  return library === "node-redis"
    ? openNodeRedis(address, keyPrefix)
    : openIoredis(library, address, keyPrefix);
}

export async function connect(library: Library, address: Address, keyPrefix?: string): Promise<OpenClient> {
  const open = openClient(library, address, keyPrefix);
  await open.ready;
  return open;
}
