// Plays one scenario, then ends. It has a thread of its own, so a slow server does not slow its clients down.
import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { host } from "../listen.ts";
import type { Outcome, Report } from "./protocol.ts";
import { DEADLINE_MS, SCENARIOS, type ScenarioName, tenantsOf } from "./scenarios.ts";

const OUTCOMES: Record<number, Outcome> = { 200: "served", 429: "limited", 503: "shed" };

const { name, port } = workerData as { name: ScenarioName; port: number };
const { requests, durationMs, route } = SCENARIOS[name];
const path = `/playground/work/${route}`;
const agent = new Agent({ keepAlive: true });
const report = (news: Report): void => parentPort?.postMessage(news);

function send(tenant: string): void {
  const sentAt = performance.now();
  const headers = { "content-type": "application/json", "x-tenant": tenant };
  const signal = AbortSignal.timeout(DEADLINE_MS);
  let outcome: Outcome = "failed";
  request({ host, port, method: "POST", path, headers, agent, signal }, (response) => {
    outcome = OUTCOMES[response.resume().statusCode ?? 0] ?? "failed";
  })
    // "close" follows every error, and reports it as a failure.
    .on("error", () => {})
    .on("close", () => {
      const latencyMs = Math.min(DEADLINE_MS, performance.now() - sentAt);
      report({ outcome, latencyMs });
    })
    .end();
  report("sent");
}

const tenants = tenantsOf(name);
const startedAt = performance.now();

// Requests go out on schedule, whether or not answers come.
for (let sent = 0; sent < requests; sent++) {
  const earlyMs = startedAt + (sent * durationMs) / requests - performance.now();
  if (earlyMs > 0) await sleep(earlyMs);
  // After a pause, such as a laptop's sleep, what was missed is dropped and does not arrive as a flood.
  if (durationMs === 0 || earlyMs > -DEADLINE_MS) send(tenants[Math.floor(Math.random() * tenants.length)]);
}
