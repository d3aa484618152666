import { type Figure, MOST_GOODPUT } from "../scenarios.ts";
import type { Line } from "./row.ts";

const COLUMNS = [
  "Capacity",
  "Goodput",
  "p99 added",
  "Cheap served",
  "Cheap at onset",
  "Critical served",
  "Refused",
  "All served",
];

export const HEADING = `| Row | Front | ${COLUMNS.join(" | ")} |\n|---|---|${"--:|".repeat(COLUMNS.length)}`;

export const isBounded = ({ atLeast, atMost }: Figure): boolean =>
  atLeast !== undefined || atMost !== undefined;

export const holds = ({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean =>
  value >= atLeast && value <= atMost;

/** A run that served nothing has no latency, and ranks as the slowest: a typed array sorts `NaN` last. */
export function medianLines(runs: readonly Line[][]): Line[] {
  return runs[0].map(({ route, figures }, line) => ({
    route,
    figures: figures.map((figure, column) => ({
      ...figure,
      value: Float64Array.from(runs, (lines) => lines[line].figures[column].value).sort()[runs.length >> 1],
    })),
  }));
}

function cellOf(figure: Figure | undefined): string {
  if (figure === undefined) return "";
  const { value, unit, atLeast, atMost } = figure;
  const text = Number.isNaN(value)
    ? "-"
    : unit === "%"
      ? `${+value.toFixed(2)}%`
      : `${value.toFixed(0)}${unit === "/s" ? "" : " "}${unit}`;
  if (figure.name === "Goodput" && value > MOST_GOODPUT) return `${text} (capacity measured too low)`;
  if (!isBounded(figure)) return text;
  return holds(figure) ? `${text} ok` : `${text} MISSED ${atLeast ?? atMost}`;
}

export function formatLine(row: string, front: string, { route, figures }: Line): string {
  const cells = COLUMNS.map((column) => cellOf(figures.find(({ name }) => name === column)));
  return `| ${[route ? `${row} /${route}` : row, front, ...cells].join(" | ")} |`;
}
