// One app with many routes and real bottlenecks:
// run.ts [ROW_OR_GROUP...] [--framework express,fastify,hono] [--fronts shed,unprotected] [--against DIR]
//        [--runs N] [--seconds N] [--pool-size N] [--query-ms N] [--hash-rounds N] [--cpu-rounds N]
import { cpus } from "node:os";
import { type Baseline, type Figure, withoutBounds } from "../scenarios.ts";
import { type App, withApp } from "./app.ts";
import { type Bottleneck, measureBaselines } from "./baselines.ts";
import { type Front, readOptions } from "./options.ts";
import { withPostgres } from "./postgres.ts";
import type { Line, Row } from "./row.ts";
import { formatLine, HEADING, holds, isBounded, medianLines } from "./table.ts";

const { rows, frameworks, fronts, against, runs, seconds, sizes } = readOptions();
const bounded: Figure[] = [];

/** Capacity is measured again for each run, and the fronts take turns, since a machine has slow spells. */
async function measureRow(row: Row, app: App): Promise<Map<Front, Line[][]>> {
  const measured = new Map(fronts.map((front): [Front, Line[][]] => [front, []]));
  for (let run = 0; run < runs; run++) {
    const baselines = await measureBaselines(app, new Set(row.needs));
    const baselineOf = (bottleneck: Bottleneck): Baseline => baselines.get(bottleneck) as Baseline;
    for (const [front, lines] of measured) {
      const subject: App = {
        ...app,
        sheds: front !== "unprotected",
        readsPriority: row.readsPriority ?? false,
        checkout: front === "against" ? against : undefined,
      };
      lines.push(await withApp(subject, (server) => row.measure({ ...server, seconds, run, baselineOf })));
    }
  }
  return measured;
}

async function measureApp(app: App): Promise<void> {
  console.log(`\n${app.framework}, ${seconds} s, median of ${runs}`);
  console.log(`\n${HEADING}`);
  for (const [name, row] of rows)
    for (const [front, measured] of await measureRow(row, app))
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
