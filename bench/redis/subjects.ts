import { createLimiter } from "@loadgate/core";
import { redisStore, type Send } from "@loadgate/redis";
import { Redis } from "ioredis";
import { RateLimiterRedis } from "rate-limiter-flexible";

export interface Subject {
  /** A refusal either rejects or has `accepted: false`. */
  decide(tenant: string): Promise<object & { accepted?: boolean }>;
  close(): Promise<void>;
}

export const HOST = "127.0.0.1";
export const PEER = "rate-limiter-flexible";
const BUDGET = 1e9;

function loadgate(port: number, { leases = false, isSharded = false } = {}): Subject {
  const client = new Redis({ host: HOST, port });
  // Through `send`, only tenants of one slot share a call, so the server does the work of a cluster's node.
  const send: Send = ([command, script, ...args]) =>
    client[command === "EVAL" ? "eval" : "evalsha"](script, args[0], ...args.slice(1));
  const store = redisStore({ ...(isSharded ? { send } : { client }), timeout: "5s", leases });
  // Under this policy a decision that Redis did not make is a refusal, and ends the run.
  const limiter = createLimiter({ maxLoad: BUDGET, window: "1m", store, onStoreError: "deny" });
  return {
    decide: (tenant) => limiter.submit(tenant),
    close: async () => {
      await limiter.close();
      client.disconnect();
    },
  };
}

function peer(port: number): Subject {
  const storeClient = new Redis({ host: HOST, port, enableAutoPipelining: true });
  const limiter = new RateLimiterRedis({ storeClient, points: BUDGET, duration: 60 });
  return {
    decide: (tenant): Promise<object> => limiter.consume(tenant),
    close: async () => storeClient.disconnect(),
  };
}

export const SUBJECTS: Readonly<Record<string, (port: number) => Subject>> = {
  Loadgate: loadgate,
  "Loadgate with leases": (port) => loadgate(port, { leases: true }),
  "Loadgate, a call for each slot": (port) => loadgate(port, { isSharded: true }),
  [PEER]: peer,
};
