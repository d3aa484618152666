import { setTimeout as sleep } from "node:timers/promises";
import { type Call, Client, DEADLINE_MS } from "./client.ts";

export interface Phase {
  readonly seconds: number;
  /** Requests per second. */
  readonly rate: number;
}

export interface Traffic {
  readonly phases: readonly Phase[];
  readonly keepsAlive: boolean;
  /** Names the sender from a number between 0 and 1. Default: one of 200 equal tenants. */
  readonly tenantOf?: (chance: number) => string;
  /** What is asked for at a second of the load, given a number between 0 and 1. Default: `GET /`. */
  readonly targetOf?: (at: number, chance: number) => Pick<Call, "path" | "uploadMs">;
  readonly deadlineMs?: number;
  /** Loads that run side by side need different seeds, or their requests come in step. */
  readonly seed?: number;
}

export interface Result {
  /** Seconds from the start of the load to when the request was due. */
  readonly at: number;
  readonly tenant: string;
  readonly isCritical: boolean;
  readonly status: number;
  readonly latencyMs: number;
}

const CRITICAL_SHARE = 0.1;
const HIGHEST_RATE = 20_000;

function seededRandom(seed: number): () => number {
  let state = 0x2545f491 ^ Math.imul(seed, 0x9e3779b9);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function* poissonTimes(phases: readonly Phase[], random: () => number): Generator<number> {
  let from = 0;
  for (const { seconds, rate } of phases) {
    if (!(rate > 0 && rate <= HIGHEST_RATE))
      throw new RangeError(`A rate of ${rate} a second is out of range.`);
    const gap = (): number => -Math.log(random()) / rate;
    for (let at = from + gap(); at < from + seconds; at += gap()) yield at;
    from += seconds;
  }
}

/** Sends on schedule whether or not answers come, and counts latency from the time a request was due. */
export async function openLoop(port: number, traffic: Traffic): Promise<Result[]> {
  const { phases, keepsAlive, tenantOf = (chance) => `tenant-${Math.floor(chance * 200)}` } = traffic;
  const { targetOf, deadlineMs = DEADLINE_MS, seed = 0 } = traffic;
  const client = new Client(port, keepsAlive);
  const random = seededRandom(seed);
  const results: Result[] = [];
  const startedAt = performance.now();
  let sent = 0;
  for (const at of poissonTimes(phases, random)) {
    const dueAt = startedAt + at * 1000;
    while (performance.now() < dueAt) await sleep(1);
    const tenant = tenantOf(random());
    const isCritical = random() < CRITICAL_SHARE;
    sent++;
    const priority = isCritical ? "critical" : "normal";
    client.send({ tenant, priority, deadlineMs, ...targetOf?.(at, random()) }, dueAt, (status) => {
      const latencyMs = performance.now() - dueAt;
      results.push({ at, tenant, isCritical, status: latencyMs > deadlineMs ? 0 : status, latencyMs });
    });
  }
  while (results.length < sent) await sleep(10);
  client.close();
  return results;
}

export interface Callers extends Pick<Call, "path" | "deadlineMs"> {
  readonly callers: number;
  readonly seconds: number;
  readonly keepsAlive: boolean;
}

/** Each caller sends its next request when the last is answered. */
export async function closedLoop(
  port: number,
  { callers, seconds, keepsAlive, ...target }: Callers,
): Promise<{ rate: number; medianMs: number }> {
  const client = new Client(port, keepsAlive);
  const latencies: number[] = [];
  const startedAt = performance.now();
  let failures = 0;
  const call = async (): Promise<void> => {
    for (let round = 0; performance.now() < startedAt + seconds * 1000; round++) {
      const sentAt = performance.now();
      const status = await new Promise((resolve) =>
        client.send({ tenant: "tenant", priority: "normal", ...target }, sentAt, resolve),
      );
      if (status !== 200) failures++;
      else if (round > 0) latencies.push(performance.now() - sentAt);
    }
  };
  await Promise.all(Array.from({ length: callers }, call));
  client.close();
  // Little's law, without the first round: counting would charge the start and the drain to the service.
  const meanMs = latencies.reduce((sum, ms) => sum + ms, 0) / latencies.length;
  const rate = failures > 0 ? 0 : (callers * 1000) / meanMs;
  return { rate, medianMs: latencies.sort((a, b) => a - b)[latencies.length >> 1] };
}
