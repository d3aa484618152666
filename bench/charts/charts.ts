import type { LimiterOptions, Penalties } from "@loadgate/core";
import { type Axis, drawCharts } from "../overload/chart.ts";
import { simulate, sum, trailingSums } from "./simulate.ts";

const [GREY, BLUE, AMBER] = ["#6b7280", "#2563eb", "#d97706"];
const MAX_LOAD = 100;
const WINDOW_SECONDS = 20;
const ALLOWED_RATE = MAX_LOAD / WINDOW_SECONDS;
const FINES = [
  { label: "No penalties", color: GREY, penalties: {} },
  { label: "overstep: 0.2", color: BLUE, penalties: { overstep: 0.2 } },
  { label: "and overhead: 0.5", color: AMBER, dashed: true, penalties: { overstep: 0.2, overhead: 0.5 } },
];

function fined(penalties: Penalties): LimiterOptions {
  return { maxLoad: MAX_LOAD, window: WINDOW_SECONDS * 1000, penalties };
}

function timeAxis(seconds: number, caption: string): Axis {
  const points = Array.from({ length: seconds + 1 }, (_, second) => second);
  return {
    points,
    ticks: points.filter((second) => second % 30 === 0),
    unit: "",
    caption: `Seconds. ${caption}`,
  };
}

function penaltiesByRate(): string {
  const multiples = [0.5, 0.75, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4];
  const windows = 100;
  const panel = (title: string, waits: boolean) => ({
    title,
    top: 125,
    series: FINES.map(({ penalties, ...line }) => ({
      ...line,
      values: multiples.map((multiple) => {
        const sender = { rate: () => multiple * ALLOWED_RATE, waits };
        return sum(simulate(fined(penalties), sender, windows * WINDOW_SECONDS).accepted) / windows;
      }),
    })),
  });
  const panels = [panel("A client that ignores refusals", false), panel("A client that waits as told", true)];
  return drawCharts("Accepted load against sending rate, with and without penalties", [panels], {
    points: multiples,
    ticks: [0.5, 1, 2, 4],
    unit: "x",
    logarithmic: true,
    caption: "Mean load accepted in a window, against the sending rate as a multiple of the limit",
  });
}

function penaltiesOverTime(): string {
  const seconds = 120;
  const sender = { rate: (second: number) => (second < 60 ? 4 : 0.5) * ALLOWED_RATE };
  const panels = FINES.map(({ penalties }) => {
    const title = Object.entries(penalties)
      .map((field) => field.join(": "))
      .join(", ");
    const { accepted, used } = simulate(fined(penalties), sender, seconds);
    const series = [
      {
        label: "Accepted in the last window",
        color: BLUE,
        values: [0, ...trailingSums(accepted, WINDOW_SECONDS)],
      },
      { label: "Used, with fines", color: AMBER, dashed: true, values: [0, ...used] },
    ];
    return { title: title || "No penalties", top: 250, series };
  });
  const axis = timeAxis(seconds, "The client sends at four times the limit for 60 s, then at half of it");
  return drawCharts("A client that hammers and then slows down", [panels], axis);
}

function composite(): string {
  const seconds = 150;
  const minute = { maxLoad: 200, window: "1m" };
  const second = { maxLoad: 10, window: "1s" };
  const runs = Object.entries({
    "200 a minute": [minute],
    "10 a second": [second],
    Both: [second, minute],
  }).map(([name, limits]) => ({ name, ...simulate({ limits }, { rate: () => 40 }, seconds) }));
  const row = (span: string, count: number, top: number) =>
    runs.map(({ name, accepted }) => ({
      title: `${name}: in the last ${span}`,
      top,
      series: [{ label: "Accepted load", color: BLUE, values: [0, ...trailingSums(accepted, count)] }],
    }));
  const axis = timeAxis(seconds, "The client sends 40 requests a second throughout");
  return drawCharts("Two limits, apart and together", [row("second", 1, 50), row("minute", 60, 1000)], axis);
}

/** The manual's simulated charts, by their file in docs/. */
export const CHARTS: Record<string, () => string> = {
  "penalties-by-rate.svg": penaltiesByRate,
  "penalties-over-time.svg": penaltiesOverTime,
  "composite.svg": composite,
};
