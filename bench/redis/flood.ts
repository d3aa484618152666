import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, type LimitOptions } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { Redis } from "ioredis";
import { HOST } from "./subjects.ts";

const SECONDS = 4;
const TIMES_BUDGET = 100;

type Flooded = LimitOptions & { maxLoad: number; window: number; waitMs?: number };

export const FLOODS: Readonly<Record<string, Flooded>> = {
  "20 a second": { maxLoad: 20, window: 1000 },
  "20 a second, token bucket": { maxLoad: 20, window: 1000, algorithm: "token-bucket" },
  "20 a second, waiting up to 500 ms": { maxLoad: 20, window: 1000, waitMs: 500 },
  "20 a second, token bucket, waiting up to 500 ms": {
    maxLoad: 20,
    window: 1000,
    algorithm: "token-bucket",
    waitMs: 500,
  },
  "20 in 4 s": { maxLoad: 20, window: 4000 },
  "20 in 4 s, with fines": { maxLoad: 20, window: 4000, penalties: { overstep: 0.2, overhead: 0.5 } },
};

/** One tenant sends a hundred times its budget. Gives the number of requests, and of those that reached the store. */
export async function flood(port: number, name: string): Promise<{ requests: number; calls: number }> {
  const client = new Redis({ host: HOST, port });
  const { waitMs, ...limit } = FLOODS[name];
  const limiter = createLimiter({ ...limit, name, store: redisStore({ client, timeout: "5s" }) });
  await limiter.probe("flood");
  const counts = { requests: 0, calls: 0 };
  limiter.on("storeCall", () => counts.calls++);
  const waits: Promise<unknown>[] = [];
  const perMs = (limit.maxLoad * TIMES_BUDGET) / limit.window;
  for (const start = performance.now(); counts.requests < SECONDS * 1000 * perMs; await sleep(1)) {
    for (; counts.requests < (performance.now() - start) * perMs; counts.requests++)
      if (waitMs === undefined) await limiter.submit("flood");
      else waits.push(limiter.submitUntil("flood", 1, { timeout: waitMs }));
  }
  await Promise.all(waits);
  client.disconnect();
  return counts;
}
