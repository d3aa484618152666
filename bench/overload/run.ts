// pnpm bench:overload [--parts matrix,healthy,frameworks,others,curves,soak]
// pnpm bench:overload --service pool:20:4 [--framework express] [--connections fresh] [--scenarios 3x,step]
// With --against DIR, each row is run again with the Loadgate of another checkout.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { readCheckout } from "../checkout.ts";
import { drawCurves } from "./curves.ts";
import type { Framework } from "./frameworks.ts";
import { listOf } from "./list-of.ts";
import {
  type Cell,
  type Figure,
  healthy,
  measureBaseline,
  SCENARIOS,
  type ScenarioName,
  withoutBounds,
} from "./scenarios.ts";

const SERVICES = ["cpu:5", "mixed:10:5", "pool:50:10"];
const OTHER_SERVICES = ["cpu:1", "cpu:20", "mixed:100:2", "pool:10:3", "pool:200:40", "pool:100:4"];
const MAIN_FRAMEWORKS: Framework[] = ["express", "fastify"];
const RIVALS = ["unprotected", "under-pressure"];

let checked = 0;
let missed = 0;

function report(label: string, figures: Figure[]): void {
  const texts = figures.map(({ name, value, unit, atLeast, atMost }) => {
    const isChecked = atLeast !== undefined || atMost !== undefined;
    const holds = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
    if (isChecked) checked++;
    if (isChecked && !holds) missed++;
    const figure = Number.isNaN(value)
      ? "-"
      : `${value.toFixed(unit === "ms" ? 0 : value < 1 ? 2 : 1)}${unit}`;
    return `${name} ${figure}${isChecked && !holds ? " MISSED" : ""}`;
  });
  console.log(`  ${label.padEnd(15)} ${texts.join(", ")}`);
}

/** The other checkout's figures are there to compare with, so no bound applies to them. */
async function compare(label: string, cell: Cell, measure: (cell: Cell) => Promise<Figure[]>): Promise<void> {
  report(label, await measure(cell));
  if (other === undefined || RIVALS.includes(label)) return;
  report("  other", withoutBounds(await measure({ ...cell, checkout: other })));
}

function titleOf({ framework, service, keepsAlive }: Cell): string {
  return `${framework}, ${service}, ${keepsAlive ? "kept alive" : "fresh"}`;
}

async function runCell(cell: Cell, names: readonly ScenarioName[]): Promise<void> {
  const baseline = await measureBaseline(cell);
  console.log(
    `${titleOf(cell)}: capacity ${baseline.capacity.toFixed(0)}/s, unloaded ${baseline.unloadedMs.toFixed(0)} ms`,
  );
  for (const name of names) await compare(name, cell, (subject) => SCENARIOS[name](subject, baseline));
}

function cellsOf(frameworks: Framework[], services: string[], connections: boolean[]): Cell[] {
  return frameworks.flatMap((framework) =>
    services.flatMap((service) => connections.map((keepsAlive) => ({ framework, service, keepsAlive }))),
  );
}

const PARTS: Record<string, () => Promise<void>> = {
  async matrix() {
    for (const cell of cellsOf(MAIN_FRAMEWORKS, SERVICES, [true, false])) {
      const names: ScenarioName[] = ["70%", "3x", "step", "tenants", "unprotected"];
      if (cell.keepsAlive) names.splice(2, 0, "10x");
      if (cell.framework === "fastify") names.push("under-pressure");
      await runCell(cell, names);
    }
  },
  async healthy() {
    for (const cell of cellsOf(MAIN_FRAMEWORKS, ["io:200", "routes:2:500:0.05"], [true, false])) {
      console.log(titleOf(cell));
      await compare("1,000/s", cell, (subject) => healthy(subject, 1000));
    }
  },
  async frameworks() {
    for (const cell of cellsOf(["koa", "hono", "nestjs"], [SERVICES[1]], [true])) await runCell(cell, ["3x"]);
  },
  async others() {
    for (const cell of cellsOf(["fastify"], OTHER_SERVICES, [true])) await runCell(cell, ["70%", "step"]);
  },
  curves: () => drawCurves(cellsOf(["fastify"], SERVICES, [true])),
  async soak() {
    await runCell({ framework: "express", service: SERVICES[0], keepsAlive: false }, ["soak"]);
    await runCell({ framework: "fastify", service: SERVICES[1], keepsAlive: true }, ["soak"]);
    await runCell({ framework: "express", service: SERVICES[2], keepsAlive: true }, ["soak"]);
  },
};

const { values } = parseArgs({
  options: {
    parts: { type: "string", default: Object.keys(PARTS).join() },
    service: { type: "string" },
    framework: { type: "string", default: "fastify" },
    connections: { type: "string", default: "kept" },
    scenarios: { type: "string", default: "70%,3x,step" },
    against: { type: "string" },
  },
});
const other = readCheckout(values.against);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
if (values.service === undefined) {
  for (const part of listOf("parts", values.parts, Object.keys(PARTS))) await PARTS[part]();
} else {
  const frameworks = listOf<Framework>("framework", values.framework, [
    ...MAIN_FRAMEWORKS,
    "koa",
    "hono",
    "nestjs",
  ]);
  const connections = listOf("connections", values.connections, ["kept", "fresh"]).map(
    (kind) => kind === "kept",
  );
  const scenarios = listOf<ScenarioName>("scenarios", values.scenarios, Object.keys(SCENARIOS));
  for (const cell of cellsOf(frameworks, values.service.split(","), connections))
    await runCell(cell, scenarios);
}
console.log(`${checked - missed} of ${checked} figures hold`);
process.exitCode = missed > 0 ? 1 : 0;
