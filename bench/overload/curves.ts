import { writeFile } from "node:fs/promises";
import { type Axis, drawCharts, type Panel, type Series } from "./chart.ts";
import type { Protection } from "./frameworks.ts";
import { type Cell, measureBaseline, offerSteadily } from "./scenarios.ts";

const MULTIPLES = [0.5, 1, 1.5, 3, 6];
const AXIS: Axis = {
  points: MULTIPLES,
  unit: "x",
  logarithmic: true,
  caption: "Offered load, as a multiple of capacity. A missing latency point had no successes.",
};
const COUNTED_SECONDS = 2;
const LINES: { protection: Protection; label: string; color: string }[] = [
  { protection: "none", label: "No protection", color: "#6b7280" },
  { protection: "under-pressure", label: "@fastify/under-pressure, tuned", color: "#d97706" },
  { protection: "loadgate", label: "Loadgate, shed: true", color: "#2563eb" },
];
const CHART = new URL("../../docs/overload-curves.svg", import.meta.url);

/** Goodput and latency against offered load, written to the manual's chart. */
export async function drawCurves(cells: readonly Cell[]): Promise<void> {
  const goodputPanels: Panel[] = [];
  const latencyPanels: Panel[] = [];
  for (const cell of cells) {
    const { capacity } = await measureBaseline(cell);
    const name = cell.service.split(":")[0];
    const goodput: Series[] = [];
    const latency: Series[] = [];
    for (const { protection, label, color } of LINES) {
      const summaries = [];
      for (const multiple of MULTIPLES)
        summaries.push(await offerSteadily(cell, protection, multiple * capacity, COUNTED_SECONDS));
      goodput.push({ label, color, values: summaries.map((summary) => (100 * summary.goodput) / capacity) });
      latency.push({ label, color, values: summaries.map(({ p99Ms }) => p99Ms) });
      const points = summaries.map(
        (summary, index) =>
          `${MULTIPLES[index]}x ${summary.goodput.toFixed(0)}/s ${summary.p99Ms.toFixed(0)} ms`,
      );
      console.log(`${name}, ${protection}: ${points.join(", ")}`);
    }
    goodputPanels.push({ title: `${name}: goodput, % of capacity`, top: 125, series: goodput });
    latencyPanels.push({ title: `${name}: p99 of successes, ms`, top: 1000, series: latency });
  }
  await writeFile(
    CHART,
    drawCharts("Goodput and latency against offered load", [goodputPanels, latencyPanels], AXIS),
  );
}
