import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { hasRedis } from "./support/available.ts";
import { HOST, startServer } from "./support/servers.ts";

const EXAMPLE = fileURLToPath(new URL("../../../examples/redis.ts", import.meta.url));

test.skipIf(!hasRedis)("the example's two servers share one budget", async () => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const env = { ...process.env, PORT: "0", REDIS_URL: `redis://${HOST}:${server.port}` };
  const child = spawn(process.execPath, [EXAMPLE], { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  let urls: string[] = [];
  for await (const line of createInterface(child.stdout)) {
    urls = line.includes("curl") ? (line.match(/http:\S+/g) ?? []) : [];
    if (urls.length > 0) break;
  }
  expect(new Set(urls).size).toBe(2);
  const statuses: number[] = [];
  for (const url of urls) statuses.push((await fetch(url)).status);
  expect(statuses).toEqual([200, 200, 200, 200, 429, 429]);
});
