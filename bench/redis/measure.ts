// One measurement in a process of its own: measure.ts PORT SCENARIO SUBJECT
import { Redis } from "ioredis";
import { SCENARIOS, tenantName } from "./scenarios.ts";
import { HOST, SUBJECTS } from "./subjects.ts";

export interface Sample {
  readonly perSecond: number;
  /** Microseconds of the server's user and system time for each decision. */
  readonly redisCpu: number;
}

const WARM_UP_MS = 500;
const MEASURE_MS = 500;

const [port, scenario, name] = process.argv.slice(2);
const { callers, tenants } = SCENARIOS[scenario];
const keys = Array.from({ length: tenants }, (_, index) => tenantName(index));
const admin = new Redis({ host: HOST, port: Number(port) });
const subject = SUBJECTS[name](Number(port));
let decisions = 0;

async function drive(ms: number): Promise<void> {
  const end = performance.now() + ms;
  let isOver = false;
  const call = async (): Promise<void> => {
    while (!isOver) {
      if (++decisions % 64 === 0) isOver ||= performance.now() >= end;
      const { accepted } = await subject.decide(keys[decisions % tenants]);
      if (accepted === false) throw new Error(`${name} refused a load.`);
    }
  };
  await Promise.all(Array.from({ length: callers }, call));
}

async function cpuSeconds(): Promise<number> {
  const times = (await admin.info("cpu")).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
  return Array.from(times).reduce((sum, [, seconds]) => sum + Number(seconds), 0);
}

await admin.flushall();
// Every tenant exists before the clock starts, whatever the subject's speed.
for (let from = 0; from < tenants; from += 100)
  await Promise.all(keys.slice(from, from + 100).map(subject.decide));
await drive(WARM_UP_MS);
const cpuBefore = await cpuSeconds();
const start = performance.now();
decisions = 0;
await drive(MEASURE_MS);
const perSecond = (decisions * 1000) / (performance.now() - start);
const sample: Sample = { perSecond, redisCpu: (((await cpuSeconds()) - cpuBefore) * 1e6) / decisions };
console.log(JSON.stringify(sample));
await subject.close();
admin.disconnect();
