import type { Framework, Protection } from "./frameworks.ts";
import { closedLoop, openLoop, type Phase, type Result } from "./load.ts";
import { withServer } from "./subject.ts";
import { type Summary, summarize } from "./summary.ts";

export interface Cell {
  readonly framework: Framework;
  readonly service: string;
  readonly keepsAlive: boolean;
  /** Another checkout to take Loadgate from. */
  readonly checkout?: string;
}

/** The unprotected service's best closed-loop rate, and its latency with one caller. */
export interface Baseline {
  readonly capacity: number;
  readonly unloadedMs: number;
  /** For work on the CPU: the CPU time that one request took meanwhile. */
  readonly computeMs?: number;
}

export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: "%" | "ms" | "MB" | "/s";
  readonly atLeast?: number;
  readonly atMost?: number;
}

export type Scenario = (cell: Cell, baseline: Baseline) => Promise<Figure[]>;

const WARM_UP_SECONDS = 3;
const COUNTED_SECONDS = 5;
const SOAK_SECONDS = 300;
/** More than this means that noise spoiled the measure of capacity, and the overload was too light. */
export const MOST_GOODPUT = 110;

export function measureBaseline(cell: Cell): Promise<Baseline> {
  return withServer({ ...cell, protection: "none" }, async ({ port }) => {
    const run = (callers: number, seconds: number): ReturnType<typeof closedLoop> =>
      closedLoop(port, { callers, seconds, keepsAlive: cell.keepsAlive });
    await run(4, 0.4);
    const { rate, medianMs } = await run(1, 0.6);
    let capacity = rate;
    for (const callers of [8, 40, 200]) {
      const loaded = await run(callers, 1.5);
      capacity = Math.max(capacity, loaded.rate);
      // More callers would only wait for each other, and make too few rounds to be measured.
      if (loaded.medianMs > Math.max(100, 1.8 * medianMs)) break;
    }
    return { capacity, unloadedMs: medianMs };
  });
}

function offer(
  cell: Cell,
  protection: Protection,
  phases: Phase[],
  tenantOf?: (chance: number) => string,
): Promise<Result[]> {
  return withServer({ ...cell, protection }, ({ port }) =>
    openLoop(port, { phases, keepsAlive: cell.keepsAlive, tenantOf }),
  );
}

export async function offerSteadily(
  cell: Cell,
  protection: Protection,
  rate: number,
  counted = COUNTED_SECONDS,
): Promise<Summary> {
  const seconds = WARM_UP_SECONDS + counted;
  return summarize(await offer(cell, protection, [{ seconds, rate }]), WARM_UP_SECONDS, seconds);
}

export const percent = (name: string, share: number, bound: Partial<Figure> = {}): Figure => ({
  name,
  value: 100 * share,
  unit: "%",
  ...bound,
});

function overloadFigures(summary: Summary, { capacity, unloadedMs }: Baseline): Figure[] {
  return [
    percent("goodput", summary.goodput / capacity, { atLeast: 85, atMost: MOST_GOODPUT }),
    { name: "p99 added", value: summary.p99Ms - unloadedMs, unit: "ms", atMost: 200 },
    percent("unanswered", summary.unanswered, { atMost: 1 }),
    percent("critical", summary.criticalServed, { atLeast: 99 }),
  ];
}

/** Nothing is left out as warm-up: the server is cold at the first request. */
export async function healthy(cell: Cell, rate: number): Promise<Figure[]> {
  const seconds = 8;
  const { refused, unanswered } = summarize(await offer(cell, "loadgate", [{ seconds, rate }]), 0, seconds);
  return [percent("refused", refused, { atMost: 0.1 }), percent("unanswered", unanswered)];
}

export function withoutBounds(figures: readonly Figure[]): Figure[] {
  return figures.map(({ name, value, unit }) => ({ name, value, unit }));
}

function rival(protection: Protection): Scenario {
  return async (cell, baseline) =>
    withoutBounds(overloadFigures(await offerSteadily(cell, protection, 3 * baseline.capacity, 3), baseline));
}

const step: Scenario = async (cell, baseline) => {
  const calm = { seconds: 2, rate: 0.5 * baseline.capacity };
  const results = await offer(cell, "loadgate", [
    calm,
    { seconds: 5, rate: 3 * baseline.capacity },
    { ...calm, seconds: 4 },
  ]);
  return [
    ...overloadFigures(summarize(results, 4, 7), baseline),
    percent("refused after", summarize(results, 9, 11).refused, { atMost: 0 }),
  ];
};

const tenants: Scenario = async (cell, { capacity }) => {
  const seconds = 7;
  const tenantOf = (chance: number): string =>
    chance < 0.9 ? "heavy" : `small-${Math.floor(chance * 100) - 90}`;
  const results = await offer(cell, "loadgate", [{ seconds, rate: (3 * capacity) / 0.9 }], tenantOf);
  const small = results.filter(({ tenant }) => tenant !== "heavy");
  return [
    percent("small served", summarize(small, WARM_UP_SECONDS, seconds).served, { atLeast: 99 }),
    percent("goodput", summarize(results, WARM_UP_SECONDS, seconds).goodput / capacity),
  ];
};

const soak: Scenario = (cell, baseline) =>
  withServer({ ...cell, protection: "loadgate" }, async ({ port, read }) => {
    const heapAt = (second: number): Promise<number> =>
      new Promise((resolve) => setTimeout(() => resolve(read()), second * 1000));
    const [results, earlyHeap, lateHeap] = await Promise.all([
      openLoop(port, {
        phases: [{ seconds: SOAK_SECONDS, rate: 3 * baseline.capacity }],
        keepsAlive: cell.keepsAlive,
      }),
      heapAt(60),
      heapAt(SOAK_SECONDS - 1),
    ]);
    const first = summarize(results, WARM_UP_SECONDS, 60);
    const last = summarize(results, SOAK_SECONDS - 60, SOAK_SECONDS);
    return [
      ...overloadFigures(summarize(results, WARM_UP_SECONDS, SOAK_SECONDS), baseline),
      percent("goodput drift", (last.goodput - first.goodput) / baseline.capacity, { atLeast: -5 }),
      { name: "p99 drift", value: last.p99Ms - first.p99Ms, unit: "ms", atMost: 30 },
      { name: "heap drift", value: (lateHeap - earlyHeap) / 1e6, unit: "MB", atMost: 2 },
    ];
  });

export const SCENARIOS = {
  "70%": (cell, { capacity }) => healthy(cell, 0.7 * capacity),
  "3x": async (cell, baseline) =>
    overloadFigures(await offerSteadily(cell, "loadgate", 3 * baseline.capacity), baseline),
  "10x": async (cell, { capacity }) => {
    const { goodput, p99Ms, unanswered } = await offerSteadily(cell, "loadgate", 10 * capacity);
    return [
      percent("goodput", goodput / capacity, { atLeast: 75, atMost: MOST_GOODPUT }),
      { name: "p99", value: p99Ms, unit: "ms" },
      percent("unanswered", unanswered),
    ];
  },
  step,
  tenants,
  unprotected: rival("none"),
  "under-pressure": rival("under-pressure"),
  soak,
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;
