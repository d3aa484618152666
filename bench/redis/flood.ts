import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, type LimitOptions } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { Redis } from "ioredis";
import { HOST } from "./subjects.ts";

const SECONDS = 4;
const TIMES_BUDGET = 100;

export const FLOODS: Readonly<Record<string, LimitOptions & { maxLoad: number; window: number }>> = {
  "20 a second": { maxLoad: 20, window: 1000 },
  "20 a second, token bucket": { maxLoad: 20, window: 1000, algorithm: "token-bucket" },
  "20 in 4 s": { maxLoad: 20, window: 4000 },
  "20 in 4 s, with fines": { maxLoad: 20, window: 4000, penalties: { overstep: 0.2, overhead: 0.5 } },
};

/** One tenant sends a hundred times its budget. Gives the number of requests, and of those that reached the store. */
export async function flood(port: number, name: string): Promise<{ requests: number; calls: number }> {
  const client = new Redis({ host: HOST, port });
  const limit = FLOODS[name];
  const limiter = createLimiter({ ...limit, name, store: redisStore({ client, timeout: "5s" }) });
  await limiter.probe("flood");
  const counts = { requests: 0, calls: 0 };
  limiter.on("storeCall", () => counts.calls++);
  const perMs = (limit.maxLoad * TIMES_BUDGET) / limit.window;
  for (const start = performance.now(); counts.requests < SECONDS * 1000 * perMs; await sleep(1)) {
    for (; counts.requests < (performance.now() - start) * perMs; counts.requests++)
      await limiter.submit("flood");
  }
  client.disconnect();
  return counts;
}
