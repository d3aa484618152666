import { createLimiter, memoryStore } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { Redis } from "ioredis";

// With REDIS_URL, processes share their counts and a restart keeps them.
const url = process.env.REDIS_URL;
const store = url ? redisStore({ client: new Redis(url), timeout: "2s" }) : memoryStore();

/** Each customer's plan replaces these sizes. */
export const api = createLimiter({
  name: "api",
  store,
  limits: [
    { name: "burst", maxLoad: 10, window: "1s" },
    { name: "month", maxLoad: 20, calendar: "month" },
  ],
});

export const logins = createLimiter({
  name: "logins",
  store,
  onStoreError: "deny",
  maxLoad: 5,
  window: "15m",
  lockout: { for: "15m", growth: 2, max: "1d" },
});
