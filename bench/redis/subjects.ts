import { redisStore } from "@loadgate/redis";
import { Cluster, Redis } from "ioredis";
import { RateLimiterRedis } from "rate-limiter-flexible";
import { BUDGET, loadgateOn, PEER, type Subject } from "../stores/drive.ts";

export const HOST = "127.0.0.1";
export const PIPELINED_PEER = `${PEER}, auto-pipelining`;

/** Several ports are a cluster's. */
function connect(ports: readonly number[], enableAutoPipelining = false): Redis | Cluster {
  const nodes = ports.map((port) => ({ host: HOST, port }));
  return nodes.length > 1
    ? new Cluster(nodes, { enableAutoPipelining })
    : new Redis({ ...nodes[0], enableAutoPipelining });
}

function loadgate(ports: readonly number[], leases = false, algorithm?: "token-bucket"): Subject {
  const client = connect(ports);
  return loadgateOn(redisStore({ client, timeout: "5s", leases }), () => client.disconnect(), algorithm);
}

function peer(storeClient: Redis | Cluster): Subject {
  const limiter = new RateLimiterRedis({ storeClient, points: BUDGET, duration: 60 });
  return {
    decide: (tenant): Promise<object> => limiter.consume(tenant),
    close: async () => storeClient.disconnect(),
  };
}

export const SUBJECTS: Readonly<Record<string, (ports: readonly number[]) => Subject>> = {
  Loadgate: loadgate,
  "Loadgate with leases": (ports) => loadgate(ports, true),
  "Loadgate, token bucket": (ports) => loadgate(ports, false, "token-bucket"),
  "Loadgate, token bucket with leases": (ports) => loadgate(ports, true, "token-bucket"),
  [PEER]: (ports) => peer(connect(ports)),
  [PIPELINED_PEER]: (ports) => peer(connect(ports, true)),
};
