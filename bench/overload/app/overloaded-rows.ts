import type { Result } from "../load.ts";
import { type Baseline, type Figure, percent } from "../scenarios.ts";
import { summarize } from "../summary.ts";
import type { Bottleneck } from "./baselines.ts";
import { TABLES } from "./routes.ts";
import type { Row } from "./row.ts";
import { cheap, offer, steady } from "./traffic.ts";

/** Three times what a bottleneck can do, and the bounds on the outcome. */
interface Flood {
  readonly bottleneck: Bottleneck;
  /** Default: the bottleneck's own route. */
  readonly routes?: readonly string[];
  /** Makes the requests POSTs, whose bodies take this long. */
  readonly uploadMs?: number;
  readonly leastGoodput?: number;
  readonly mostAddedMs?: number;
}

const MULTIPLE = 3;
/** Figures count from the third second. */
export const SETTLING_SECONDS = 2;

function floodFigures(
  flood: Flood,
  results: Result[],
  { capacity, unloadedMs }: Baseline,
  seconds: number,
): Figure[] {
  const { p99Ms, refused } = summarize(results, SETTLING_SECONDS, seconds);
  // By the time of the answer, or the queue that drains after the load has ended would count as capacity.
  const answers = results.map((result) => ({ ...result, at: result.at + result.latencyMs / 1000 }));
  const { goodput } = summarize(answers, SETTLING_SECONDS, seconds);
  return [
    { name: "Capacity", value: capacity, unit: "/s" },
    percent("Goodput", goodput / capacity, { atLeast: flood.leastGoodput }),
    { name: "p99 added", value: p99Ms - unloadedMs, unit: "ms", atMost: flood.mostAddedMs },
    percent("Refused", refused),
  ];
}

function overloaded(floods: readonly Flood[], readsPriority = false): Row {
  return {
    needs: floods.map(({ bottleneck }) => bottleneck),
    readsPriority,
    async measure({ port, read, seconds, run, baselineOf }) {
      const streams = floods.map(({ bottleneck, routes = [bottleneck], uploadMs }) =>
        steady(routes, MULTIPLE * baselineOf(bottleneck).capacity, seconds, uploadMs),
      );
      for (const { bottleneck } of floods) await read(bottleneck);
      const [beside, ...drowning] = await offer(port, [cheap(seconds), ...streams], run);
      const computeMs: number[] = [];
      for (const { bottleneck } of floods) computeMs.push(await read(bottleneck));
      return floods.map((flood, index) => {
        const baseline = baselineOf(flood.bottleneck);
        // The capacity at the speed that the CPU had during this run.
        const capacity = baseline.capacity * (baseline.computeMs ? baseline.computeMs / computeMs[index] : 1);
        const figures = floodFigures(flood, drowning[index], { ...baseline, capacity }, seconds);
        const { criticalServed } = summarize(drowning[index], SETTLING_SECONDS, seconds);
        if (readsPriority) figures.push(percent("Critical served", criticalServed, { atLeast: 99 }));
        if (index === 0)
          figures.push(
            percent("Cheap served", summarize(beside, SETTLING_SECONDS, seconds).served, { atLeast: 99.5 }),
            percent("Cheap at onset", summarize(beside, 0, SETTLING_SECONDS).served),
          );
        return { route: floods.length > 1 ? flood.bottleneck : undefined, figures };
      });
    },
  };
}

const WAITING = { leastGoodput: 90, mostAddedMs: 300 };
const pool: Flood = { bottleneck: "orders", ...WAITING };
const threads: Flood = { bottleneck: "login", ...WAITING };
const dozen: Flood = { ...pool, routes: Array.from({ length: TABLES }, (_, index) => `table-${index}`) };
const cpu: Flood = { bottleneck: "render", leastGoodput: 85 };

export const OVERLOADED_ROWS: Readonly<Record<string, Row>> = {
  pool: overloaded([pool]),
  posts: overloaded([{ ...pool, routes: ["inserts"], uploadMs: 0 }]),
  threads: overloaded([threads]),
  dozen: overloaded([dozen]),
  cpu: overloaded([cpu]),
  "cpu-after-await": overloaded([{ ...cpu, bottleneck: "report" }]),
  // These share the cores, so none can reach the capacity that it has alone.
  "pool-and-threads": overloaded([{ bottleneck: "orders" }, { bottleneck: "login" }]),
  mix: overloaded([{ bottleneck: "orders" }, { bottleneck: "login" }, { bottleneck: "render" }]),
};

export const CRITICAL_ROWS: Readonly<Record<string, Row>> = {
  "pool-critical": overloaded([pool], true),
  "threads-critical": overloaded([threads], true),
  "dozen-critical": overloaded([dozen], true),
  "cpu-critical": overloaded([cpu], true),
};
