import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { startServer } from "../../packages/redis/test/support/servers.ts";
import { Client } from "../conformance/client.ts";

const SERVER = fileURLToPath(new URL("server.ts", import.meta.url));

async function start(framework: string, redisPort: number): Promise<Client> {
  const child = spawn(process.execPath, [SERVER, framework, String(redisPort)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  for await (const line of createInterface(child.stdout)) return new Client(Number(line));
  throw new Error(`The ${framework} server ended without printing its port.`);
}

test.skipIf(!hasRedis)(
  "of fifty wrong passwords at once over four processes, five reach the handler and one locks out",
  async () => {
    const redis = await startServer();
    onTestFinished(() => redis.stop());
    const clients = await Promise.all(
      ["Express", "Fastify", "Hono", "Koa"].map((framework) => start(framework, redis.address.ports[0])),
    );
    const answers = await Promise.all(
      Array.from({ length: 50 }, (_, index) => clients[index % 4].send("POST", "/login")),
    );
    const counts = await Promise.all(
      clients.map(async (client) => JSON.parse((await client.get("/counts")).body)),
    );
    const total = (name: string): number => counts.reduce((sum, each) => sum + each[name], 0);
    expect([total("handled"), total("lockouts")]).toEqual([5, 1]);

    const refusals = answers.filter(({ status }) => status === 429).map(({ body }) => JSON.parse(body));
    expect(refusals.map(({ reason }) => reason)).toEqual(Array(45).fill("blocked"));
    // A second lockout would have doubled the wait.
    expect(Math.max(...refusals.map(({ retryInMs }) => retryInMs))).toBe(900_000);
  },
);
