import { setTimeout as sleep } from "node:timers/promises";
import { bytesHeld } from "./bytes-held.ts";
import { type Budget, MOST_TENANTS, type Pass, SUBJECTS } from "./subjects.ts";

type Open = (budget: Budget) => Pass;
type Turn = () => Promise<number>;

export interface Scenario {
  readonly unit: "ns per decision" | "bytes per tenant";
  readonly rounds: number;
  /** Default: the peers. */
  readonly subjects?: readonly string[];
  /** How often each subject measures in a round. */
  readonly turns: number;
  prepare(open: Open): Promise<Turn>;
}

const TENANTS = 10_000;
const PLENTY = 1_000_000;
const WARM_UP_MS = 300;
const TURN_MS = 25;
const SEGMENTS = 20;
/** A prime, so that steps of this size visit every key. */
const STRIDE = 618_031;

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

/** In no order, as clients come, so that the processor cannot fetch the next tenant's state ahead. */
function shuffled(keys: readonly string[]): string[] {
  return keys.map((_, index) => keys[(index * STRIDE) % keys.length]);
}

async function time(open: Open, { accepts = true, tenants = TENANTS, windowMs = 60_000 }): Promise<Turn> {
  const firstOrder = addresses(0, tenants);
  const keys = shuffled(firstOrder);
  const pass = open({ maxLoad: accepts ? PLENTY : 1, windowMs });
  await decideAll(pass, firstOrder, tenants);
  const runFor = async (ms: number): Promise<number> => {
    const start = performance.now();
    let decisions = 0;
    for (; performance.now() - start < ms; decisions += tenants) {
      await decideAll(pass, keys, accepts ? tenants : 0);
    }
    return ((performance.now() - start) * 1e6) / decisions;
  };
  await runFor(WARM_UP_MS);
  return () => runFor(TURN_MS);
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

const TIMED = { unit: "ns per decision", rounds: 7, turns: 20 } as const;
const WEIGHED = { unit: "bytes per tenant", rounds: 1, turns: 1 } as const;

export const SCENARIOS: Readonly<Record<string, Scenario>> = {
  accepting: { ...TIMED, subjects: Object.keys(SUBJECTS), prepare: (open) => time(open, {}) },
  refusing: { ...TIMED, subjects: Object.keys(SUBJECTS), prepare: (open) => time(open, { accepts: false }) },
  // Segments of a millisecond: nearly every decision opens one and expires another.
  "a new segment each time": {
    ...TIMED,
    subjects: ["Loadgate", "floor"],
    prepare: (open) => time(open, { windowMs: SEGMENTS }),
  },
  "a million tenants": {
    ...TIMED,
    rounds: 5,
    turns: 3,
    prepare: (open) => time(open, { tenants: MOST_TENANTS, windowMs: 600_000 }),
  },
  "seen once": { ...WEIGHED, prepare: async (open) => () => seenOnce(open) },
  "active in 20 segments": { ...WEIGHED, prepare: async (open) => () => activeThroughout(open) },
};
