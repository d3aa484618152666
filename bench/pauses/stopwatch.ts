import { PerformanceObserver } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { TenantSlots } from "../../packages/core/dist/stores/memory/tenant-slots.js";

/** Adding or removing a tenant is a few steps, unless a Map is rehashed or an array is copied. */
const SHORTEST_RESIZE_MS = 0.2;
/** Shorter decisions are not kept. */
const SHORTEST_PAUSE_MS = 0.02;

type Span = readonly [start: number, end: number];

/** One slow decision, in milliseconds. The first three add up to `whole`. */
export interface Pause {
  readonly own: number;
  readonly tables: number;
  readonly collection: number;
  readonly whole: number;
}

let resizes: Span[] = [];
let tenants = 0;

for (const name of ["add", "remove"] as const) {
  const method = TenantSlots.prototype[name] as (argument: unknown) => number;
  TenantSlots.prototype[name] = function (this: TenantSlots, argument: unknown): number {
    const start = performance.now();
    const result = method.call(this, argument);
    const end = performance.now();
    if (end - start >= SHORTEST_RESIZE_MS) resizes.push([start, end]);
    tenants = this.size;
    return result;
  };
}

/** The size of the table that last changed. */
export const tenantsHeld = (): number => tenants;

function overlap([start, end]: Span, spans: readonly Span[]): number {
  return spans.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(end, to) - Math.max(start, from)), 0);
}

function split(decision: Span, collections: readonly Span[]): Pause {
  const [start, end] = decision;
  const collection = overlap(decision, collections);
  const tables = resizes
    .filter(([from]) => from >= start && from < end)
    .reduce((sum, resize) => sum + resize[1] - resize[0] - overlap(resize, collections), 0);
  return { own: end - start - tables - collection, tables, collection, whole: end - start };
}

/** Times each call of `decide` while `goesOn`, and gives the slow ones by their number. */
export async function timeEach(
  goesOn: (index: number) => boolean,
  decide: (index: number) => void,
): Promise<Map<number, Pause>> {
  const collections: Span[] = [];
  const observer = new PerformanceObserver((entries) => {
    for (const { startTime, duration } of entries.getEntries())
      collections.push([startTime, startTime + duration]);
  });
  observer.observe({ entryTypes: ["gc"] });
  resizes = [];
  const slow = new Map<number, Span>();
  for (let index = 0; goesOn(index); index++) {
    const start = performance.now();
    decide(index);
    const end = performance.now();
    if (end - start >= SHORTEST_PAUSE_MS) slow.set(index, [start, end]);
  }
  // Node reports collections some turns of the event loop later.
  for (let turn = 0; turn < 3; turn++) await sleep(10);
  observer.disconnect();
  return new Map([...slow].map(([index, span]) => [index, split(span, collections)]));
}
