// One app with many routes and real bottlenecks:
// run.ts [ROW_OR_GROUP...] [--framework express,fastify,hono] [--fronts shed,unprotected] [--against DIR]
//        [--runs N] [--seconds N] [--pool-size N] [--query-ms N] [--hash-rounds N] [--cpu-rounds N]
import { cpus } from "node:os";
import { type Baseline, type Figure, withoutBounds } from "../scenarios.ts";
import { type App, withApp } from "./app.ts";
import { type Baselines, type Bottleneck, measureBaselines } from "./baselines.ts";
import { type Front, readOptions } from "./options.ts";
import { withPostgres } from "./postgres.ts";
import type { Line, Row } from "./row.ts";
import { formatLine, HEADING, holds, isBounded, medianLines } from "./table.ts";

const { rows, frameworks, fronts, against, runs, seconds, sizes } = readOptions();
const bounded: Figure[] = [];

/** The fronts take turns, so that a slow spell of the machine meets them all. */
async function measureRow(row: Row, app: App, baselines: Baselines): Promise<Map<Front, Line[][]>> {
  const baselineOf = (bottleneck: Bottleneck): Baseline => baselines.get(bottleneck) as Baseline;
  const measured = new Map(fronts.map((front): [Front, Line[][]] => [front, []]));
  for (let run = 0; run < runs; run++)
    for (const [front, lines] of measured) {
      const subject: App = {
        ...app,
        sheds: front !== "unprotected",
        readsPriority: row.readsPriority ?? false,
        checkout: front === "against" ? against : undefined,
      };
      lines.push(await withApp(subject, (port) => row.measure({ port, seconds, run, baselineOf })));
    }
  return measured;
}

async function measureApp(app: App): Promise<void> {
  const baselines = await measureBaselines(app, new Set([...rows.values()].flatMap(({ needs }) => needs)));
  console.log(`\n${app.framework}, ${seconds} s, median of ${runs}`);
  for (const [route, { capacity, unloadedMs }] of baselines)
    console.log(`/${route}: capacity ${capacity.toFixed(0)}/s, unloaded ${unloadedMs.toFixed(0)} ms`);
  console.log(`\n${HEADING}`);
  for (const [name, row] of rows)
    for (const [front, measured] of await measureRow(row, app, baselines))
      for (const line of medianLines(measured)) {
        // The other fronts are there to compare with, so no bound applies to them.
        const figures = front === "shed" ? line.figures : withoutBounds(line.figures);
        bounded.push(...figures.filter(isBounded));
        console.log(formatLine(name, front, { ...line, figures }));
      }
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
await withPostgres(sizes.poolSize, async (database) => {
  for (const framework of frameworks)
    await measureApp({ framework, database, sizes, sheds: false, readsPriority: false });
});
console.log(`\n${bounded.filter(holds).length} of ${bounded.length} figures hold`);
process.exitCode = bounded.every(holds) ? 0 : 1;
