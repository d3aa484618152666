// One process of a login service. It takes a framework's name and the port of a Redis server on loopback.
import { createLimiter } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { Redis } from "ioredis";
import { expressDriver } from "../conformance/drivers/express.ts";
import { fastifyDriver } from "../conformance/drivers/fastify.ts";
import { hono } from "../conformance/drivers/hono.ts";
import { koaDriver } from "../conformance/drivers/koa.ts";

const [framework, redisPort] = process.argv.slice(2);
const driver = [expressDriver, fastifyDriver, hono, koaDriver].find(({ name }) => name === framework);
if (!driver) throw new Error(`No driver is called ${framework}.`);

const limiter = createLimiter({
  name: "logins",
  maxLoad: 5,
  window: "15m",
  lockout: { for: "15m", growth: 2 },
  store: redisStore({ client: new Redis(Number(redisPort), "127.0.0.1"), timeout: "20s" }),
});
const counts = { handled: 0, lockouts: 0 };
limiter.on("lockedOut", () => counts.lockouts++);

const { port } = await driver.start({
  limit: { maxLoad: 1000 },
  routes: [
    { method: "GET", path: "/counts", handler: () => ({ body: JSON.stringify(counts) }) },
    {
      method: "POST",
      path: "/login",
      limit: { limiter, key: ["ip", () => "ada@example.com"], resetWhen: ({ status }) => status === 200 },
      handler() {
        counts.handled++;
        return { status: 401 };
      },
    },
  ],
});
console.log(port);
