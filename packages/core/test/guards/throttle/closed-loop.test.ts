import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type Plant, type Second, simulate } from "./simulation.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Takes 100 writes a second and flushes 40, so unthrottled it passes its memory target in 6 s. */
const BUFFERING: Plant = {
  writers: 8,
  serviceMs: 10,
  targetLatencyMs: 100,
  restingMemory: 0.3,
  memoryPerWrite: 0.002,
  flushRate: () => 40,
};

const memoryOf = (seconds: Second[]): number[] => seconds.map(({ memory }) => memory);
const furthestFrom = (goal: number, values: number[]): number =>
  Math.max(...values.map((value) => Math.abs(value - goal)));
const writeRate = (seconds: Second[]): number =>
  seconds.reduce((sum, { writes }) => sum + writes, 0) / seconds.length;

/** How often the values pass from one side of a band around the goal to the other. */
function swings(values: number[], goal: number, band = 0.02): number {
  const sides = values.filter((value) => Math.abs(value - goal) > band).map((value) => value > goal);
  return sides.filter((side, index) => index > 0 && side !== sides[index - 1]).length;
}

test.for<[string, Partial<Plant>]>([
  ["a fixed flush rate", {}],
  ["a flush rate that grows with the backlog", { flushRate: (buffered) => (buffered * 40) / 350 }],
  ["memory that fills five times slower", { memoryPerWrite: 0.0004 }],
  ["an idle monitor", { targetLatencyMs: 10_000 }],
])("memory settles on its target after one small overshoot: %s", async ([, change]) => {
  const history = await simulate({ ...BUFFERING, ...change }, 90);
  const settled = history.slice(50);
  expect(Math.max(...memoryOf(history))).toBeLessThan(1.1);
  expect(swings(memoryOf(history), 1)).toBeLessThanOrEqual(1);
  expect(furthestFrom(1, memoryOf(settled))).toBeLessThan(0.02);
  expect(Math.abs(writeRate(settled) - 40)).toBeLessThan(1);
  expect(history.at(-1)).toMatchObject({ emergencies: 0, write: { refused: 0 } });
});

test("without the controller the same database swings from one emergency to the next", async () => {
  const history = await simulate(BUFFERING, 90, { write: { proportional: 0, integral: 0, derivative: 0 } });
  expect(history.at(-1)?.emergencies).toBeGreaterThan(5);
  expect(swings(memoryOf(history), 1)).toBeGreaterThan(10);
});

test("memory alone settles on the setpoint", async () => {
  const history = await simulate(BUFFERING, 90, { load: false });
  expect(swings(memoryOf(history), 0.85)).toBeLessThanOrEqual(2);
  expect(furthestFrom(0.85, memoryOf(history.slice(50)))).toBeLessThan(0.02);
  expect(history.at(-1)?.emergencies).toBe(0);
});

test("a queue in the database settles on the setpoint and loses no throughput", async () => {
  const history = await simulate({ ...BUFFERING, writers: 20, targetLatencyMs: 40, memoryPerWrite: 0 }, 60);
  const pressures = history.map(({ pressure }) => pressure);
  const delays = history.slice(30).map(({ write }) => write.delayMs);
  expect(swings(pressures, 0.85)).toBe(1);
  expect(furthestFrom(0.85, pressures.slice(30))).toBeLessThan(0.02);
  expect(Math.max(...delays) - Math.min(...delays)).toBeLessThan(5);
  expect(writeRate(history.slice(30))).toBeGreaterThan(99);
});

test("it follows a flush rate that halves, and lets go when the database catches up", async () => {
  const flushRate = (_: number, second: number): number => [40, 20, 200][Math.floor(second / 40)];
  const history = await simulate({ ...BUFFERING, flushRate }, 95);
  expect(furthestFrom(1, memoryOf(history.slice(65, 80)))).toBeLessThan(0.02);
  expect(Math.abs(writeRate(history.slice(65, 80)) - 20)).toBeLessThan(1);
  expect(history.at(-1)).toMatchObject({ emergencies: 0, writes: 100, write: { delayMs: 0 } });
});
