// Two servers that share one budget: npm run example redis
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { limit } from "@loadgate/express";
import { redisStore } from "@loadgate/redis";
import express from "express";
import { Redis } from "ioredis";
import { host, port } from "./listen.ts";

const url = process.env.REDIS_URL;
if (!url) throw new Error("Set REDIS_URL to a Redis or Valkey server, such as redis://127.0.0.1:6379.");

/** Each server has its own client and limiter, as it would on its own machine. Only Redis links them. */
async function serve(name: string, redisUrl: string, port: number): Promise<string> {
  const client = new Redis(redisUrl).on("error", (error) => console.error(`${name}: ${error.message}`));
  const app = express();
  app.use(limit({ maxLoad: 20, window: "1m", load: 5, store: redisStore({ client, timeout: "1s" }) }));
  app.get("/export", (req, res) => {
    res.json({ server: name, remaining: req.rateLimit?.remaining });
  });
  const server = app.listen(port, host);
  await once(server, "listening");
  return `http://${host}:${(server.address() as AddressInfo).port}/export`;
}

const both = `${await serve("first", url, port)} ${await serve("second", url, port && port + 1)}`;
console.log(`Four exports fit the budget, whichever server gets them. Then both answer 429:

  curl -s -w '  HTTP %{http_code}\\n' ${both} ${both} ${both}
`);
