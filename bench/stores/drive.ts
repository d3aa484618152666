import { createLimiter, type Store } from "@loadgate/core";

export interface Subject {
  /** A refusal either rejects or has `accepted: false`. */
  decide(tenant: string): Promise<object & { accepted?: boolean }>;
  close(): Promise<unknown>;
}

export interface Load {
  readonly callers: number;
  readonly tenants: number;
}

export interface Sample {
  readonly perSecond: number;
  /** Microseconds of the servers' user and system time for each decision, where they tell it. */
  readonly serverCpu: number | undefined;
}

export const PEER = "rate-limiter-flexible";
export const BUDGET = 1e9;
/** One caller makes few calls, and the engine needs some thousands before it has compiled either subject. */
const WARM_UP_MS = 1000;
const MEASURE_MS = 500;

export function tenantName(index: number): string {
  return `10.${index >> 16}.${(index >> 8) & 255}.${index & 255}`;
}

export function loadgateOn(store: Store, disconnect: () => unknown, algorithm?: "token-bucket"): Subject {
  // Under this policy a decision that the store did not make is a refusal, and ends the run.
  const limiter = createLimiter({ maxLoad: BUDGET, window: "1m", algorithm, store, onStoreError: "deny" });
  return { decide: (tenant) => limiter.submit(tenant), close: () => limiter.close().then(disconnect) };
}

/** Measures one subject in this process, and closes it. */
export async function drive(
  subject: Subject,
  { callers, tenants }: Load,
  cpuSeconds?: () => Promise<number>,
): Promise<Sample> {
  const keys = Array.from({ length: tenants }, (_, index) => tenantName(index));
  let decisions = 0;
  async function callFor(ms: number): Promise<void> {
    const end = performance.now() + ms;
    let isOver = false;
    const call = async (): Promise<void> => {
      while (!isOver) {
        if (++decisions % 64 === 0) isOver ||= performance.now() >= end;
        const { accepted } = await subject.decide(keys[decisions % tenants]);
        if (accepted === false) throw new Error("A load was refused.");
      }
    };
    await Promise.all(Array.from({ length: callers }, call));
  }
  // Every tenant exists before the clock starts, whatever the subject's speed.
  for (let from = 0; from < tenants; from += 100)
    await Promise.all(keys.slice(from, from + 100).map(subject.decide));
  await callFor(WARM_UP_MS);
  const cpuBefore = await cpuSeconds?.();
  const start = performance.now();
  decisions = 0;
  await callFor(MEASURE_MS);
  const perSecond = (decisions * 1000) / (performance.now() - start);
  const serverCpu = cpuSeconds && (((await cpuSeconds()) - (cpuBefore ?? 0)) * 1e6) / decisions;
  await subject.close();
  return { perSecond, serverCpu };
}
