import { setTimeout as sleep } from "node:timers/promises";
import { type Budget, MOST_TENANTS, type Pass } from "./subjects.ts";

type Open = (budget: Budget) => Pass;

export interface Scenario {
  readonly unit: "ns per decision" | "bytes per tenant";
  readonly rounds: number;
  measure(open: Open): Promise<number>;
}

const TENANTS = 10_000;
const PLENTY = 1_000_000;
const WARM_UP_MS = 100;
const TIMED_MS = 150;
const SEGMENTS = 20;

/** Flat strings, as a socket's address is. */
function addresses(from: number, count: number): string[] {
  return Array.from({ length: count }, (_, offset) => {
    const index = from + offset;
    return [10, index >> 16, (index >> 8) & 255, index & 255].join(".");
  });
}

async function decideAll(pass: Pass, keys: readonly string[], expected: number): Promise<void> {
  const accepted = await pass(keys);
  if (accepted !== expected) throw new Error(`${accepted} were accepted instead of ${expected}.`);
}

async function time(open: Open, accepts: boolean): Promise<number> {
  const keys = addresses(0, TENANTS);
  const pass = open({ maxLoad: accepts ? PLENTY : 1, windowMs: 60_000 });
  await decideAll(pass, keys, TENANTS);
  const runFor = async (ms: number): Promise<number> => {
    const start = performance.now();
    let decisions = 0;
    for (; performance.now() - start < ms; decisions += TENANTS) {
      await decideAll(pass, keys, accepts ? TENANTS : 0);
    }
    return ((performance.now() - start) * 1e6) / decisions;
  };
  await runFor(WARM_UP_MS);
  return runFor(TIMED_MS);
}

function bytesHeld(): number {
  if (!globalThis.gc) throw new Error("Measuring memory needs --expose-gc.");
  // Array buffers found dead by one collection are counted until the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Keys are made in batches and dropped, so that the subject pays for those that it keeps. */
async function visit(pass: Pass, tenants: number): Promise<void> {
  for (let from = 0; from < tenants; from += 1000) await decideAll(pass, addresses(from, 1000), 1000);
}

async function weigh(pass: Pass, tenants: number, fill: () => Promise<void>): Promise<number> {
  const before = bytesHeld();
  await fill();
  const after = bytesHeld();
  // Using the subject again keeps it from being collected above.
  await visit(pass, 1000);
  return (after - before) / tenants;
}

function seenOnce(open: Open): Promise<number> {
  const pass = open({ maxLoad: PLENTY, windowMs: 600_000 });
  return weigh(pass, MOST_TENANTS, () => visit(pass, MOST_TENANTS));
}

function activeThroughout(open: Open): Promise<number> {
  const segmentMs = 50;
  const tenants = 20_000;
  const pass = open({ maxLoad: PLENTY, windowMs: segmentMs * SEGMENTS });
  return weigh(pass, tenants, async () => {
    for (let segment = 0; segment < SEGMENTS; segment++) {
      await sleep(segmentMs - (Date.now() % segmentMs) + 1);
      await visit(pass, tenants);
    }
  });
}

export const SCENARIOS: Readonly<Record<string, Scenario>> = {
  accepting: { unit: "ns per decision", rounds: 5, measure: (open) => time(open, true) },
  refusing: { unit: "ns per decision", rounds: 5, measure: (open) => time(open, false) },
  "seen once": { unit: "bytes per tenant", rounds: 1, measure: seenOnce },
  "active in 20 segments": { unit: "bytes per tenant", rounds: 1, measure: activeThroughout },
};
