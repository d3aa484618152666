/** @import { Outcome, Sample, State } from "../protocol.ts" */
/** @import { ScenarioName } from "../scenarios.ts" */
/** @import { Chart, Line } from "./chart.js" */
import { addChart } from "./chart.js";

/** @typedef {keyof Sample["clients"][ScenarioName]} Field */

/**
 * An idle client has no line, which would only cover the others.
 * @param {ScenarioName} name
 * @param {Field} field
 * @returns {Line}
 */
function clientLine(name, field) {
  return {
    label: name,
    colour: name,
    read: ({ clients }, index, samples) =>
      [-1, 0, 1].some((step) => samples[index + step]?.clients[name].used > 0) ? clients[name][field] : null,
  };
}

/**
 * @param {Field} field
 * @returns {Line[]}
 */
function clientLines(field) {
  return /** @type {const} */ (["polite", "greedy", "burst"]).map((name) => clientLine(name, field));
}

/**
 * @param {Outcome} outcome
 * @param {string} label
 * @returns {Line}
 */
function outcomeLine(outcome, label) {
  return { label, colour: outcome, isFilled: true, read: ({ outcomes }) => outcomes[outcome] };
}

/**
 * Adds every chart, and returns the functions that redraw them.
 * @param {State["scale"]} scale
 * @returns {((state: State) => void)[]}
 */
export function addCharts({ maxLoad, windowMs, capacity, deadlineMs, seconds }) {
  const fairRate = (maxLoad * 1000) / windowMs;
  /** @type {Chart[]} */
  const fairness = [
    {
      title: "Load against budget",
      unit: "load, fines included",
      lines: clientLines("used"),
      top: maxLoad * 1.6,
      mark: { label: "budget", value: maxLoad },
    },
    { title: "Served", unit: "requests a second", lines: clientLines("served"), top: fairRate * 3 },
    { title: "Penalties", unit: "load fined a second", lines: clientLines("fines"), top: fairRate * 2 },
  ];
  /** @type {Chart[]} */
  const overload = [
    {
      title: "Goodput",
      unit: "requests a second",
      lines: [
        {
          label: "offered",
          colour: "overload",
          read: ({ sent }) => sent,
        },
        outcomeLine("served", "served in time"),
      ],
      top: capacity * 1.3,
      mark: { label: "capacity", value: capacity },
    },
    {
      title: "Latency of requests let in",
      unit: "milliseconds",
      lines: [
        { label: "99th percentile", colour: "overload", read: ({ p99Ms }) => p99Ms },
        { label: "median", colour: "accent", isFilled: true, read: ({ medianMs }) => medianMs },
      ],
      top: deadlineMs * 1.15,
      mark: { label: "deadline", value: deadlineMs },
    },
    {
      title: "Not served",
      unit: "requests a second",
      lines: [
        outcomeLine("limited", "limited"),
        outcomeLine("shed", "shed"),
        outcomeLine("failed", "failed"),
      ],
      top: fairRate * 3,
    },
    {
      title: "Cheap route",
      unit: "requests a second",
      lines: [
        { label: "served", colour: "served", isFilled: true, read: ({ cheap }) => cheap.served },
        { label: "shed", colour: "shed", read: ({ cheap }) => cheap.shed },
        { label: "failed", colour: "failed", read: ({ cheap }) => cheap.failed },
      ],
      top: capacity * 1.3,
    },
  ];
  return [
    ...fairness.map((chart) => addChart(chart, { parent: "#fairness .charts", shows: "penalties", seconds })),
    ...overload.map((chart) => addChart(chart, { parent: "#overload .charts", shows: "shedding", seconds })),
  ];
}
