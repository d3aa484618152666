// One process of a login service: login-server.ts REDIS_PORT. It sends its own port, and answers any message with its counts.
import type { AddressInfo } from "node:net";
import { createLimiter } from "@loadgate/core";
import { limit } from "@loadgate/express";
import { redisStore } from "@loadgate/redis";
import express from "express";
import { Redis } from "ioredis";

const HOST = "127.0.0.1";
const client = new Redis({ host: HOST, port: Number(process.argv[2]) });
const limiter = createLimiter({
  name: "login",
  maxLoad: 5,
  window: "1h",
  lockout: { for: "15m", growth: 2 },
  store: redisStore({ client, timeout: "20s" }),
});
const counts = { guesses: 0, lockouts: 0 };
limiter.on("lockedOut", () => counts.lockouts++);

const server = express()
  .post("/login", limit({ limiter }), (_request, response) => {
    counts.guesses++;
    response.sendStatus(401);
  })
  .listen(0, HOST, () => process.send?.((server.address() as AddressInfo).port));
process.on("message", () => process.send?.(counts));
process.on("disconnect", () => process.exit());
