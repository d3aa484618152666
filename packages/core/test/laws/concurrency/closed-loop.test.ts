import { describe, expect, test } from "vitest";
import {
  aimdLaw,
  bbrLaw,
  type ConcurrencyLaw,
  fixedLaw,
  gradient2Law,
  vegasLaw,
} from "../../../src/index.js";
import { Simulation, seededRandom } from "./simulation.js";

// Unless a test says otherwise, 300 callers share 20 workers that take 50 ms: 400 a second at best.
const LATENCY_LAWS: [string, () => ConcurrencyLaw][] = [
  ["BBR", () => bbrLaw()],
  ["Vegas", () => vegasLaw({ random: seededRandom(7777) })],
  ["Gradient2", () => gradient2Law({ random: seededRandom(7777) })],
];

function around(ms: number): () => number {
  const random = seededRandom(12_345);
  return (): number => ms * (0.9 + 0.2 * random());
}

function exponential(meanMs: number): () => number {
  const random = seededRandom(12_345);
  return (): number => -meanMs * Math.log(random());
}

function fewSlowRoutes(): () => number {
  const random = seededRandom(12_345);
  return (): number => (random() < 0.05 ? 500 : 2);
}

test("a fixed law holds through an outage and after it", () => {
  const simulation = new Simulation(fixedLaw(20));
  expect(simulation.run(30, { workers: 0 })).toMatchObject({ peakInFlight: 20, goodput: 0 });
  expect(simulation.run(10, { workers: 20 }).goodput).toBeGreaterThan(390);
});

describe.each([["AIMD", (): ConcurrencyLaw => aimdLaw()], ...LATENCY_LAWS])("%s", (_name, createLaw) => {
  test("shrinks under steady timeouts and recovers with the service", () => {
    const simulation = new Simulation(createLaw(), { serviceMs: around(50) });
    simulation.run(30);
    simulation.run(40, { workers: 0 });
    const outage = simulation.run(120);
    expect(outage.drops).toBeGreaterThan(100);
    expect(outage.peakInFlight).toBeLessThanOrEqual(2);
    simulation.run(5, { workers: 20 });
    expect(simulation.run(10).goodput).toBeGreaterThan(370);
  });

  test("stays bounded while a third of the work times out at any load", () => {
    const random = seededRandom(4321);
    const simulation = new Simulation(createLaw(), { workers: 10_000 });
    simulation.run(10);
    simulation.run(60, { serviceMs: () => (random() < 1 / 3 ? 2000 : 50) });
    expect(simulation.run(120).meanInFlight).toBeLessThan(20);
  });

  test.each([
    ["slow and even", 200, around(200)],
    ["exponential", 200, exponential(100)],
    ["a few slow routes", 30, fewSlowRoutes()],
  ])("leaves a healthy service alone: %s", (_shape, clients, serviceMs) => {
    const simulation = new Simulation(createLaw(), { clients, serviceMs, workers: 10_000, timeoutMs: 4000 });
    simulation.run(45);
    expect(simulation.run(30).meanInFlight).toBeGreaterThan(clients * 0.9);
  });
});

describe.each(LATENCY_LAWS)("%s", (_name, createLaw) => {
  test.each([
    ["even", around(50)],
    ["exponential", exponential(50)],
  ])("does not creep in ten minutes of overload: %s", (_shape, serviceMs) => {
    const simulation = new Simulation(createLaw(), { serviceMs });
    simulation.run(540);
    const { goodput, meanLatencyMs } = simulation.run(60);
    expect(goodput).toBeGreaterThan(360);
    expect(meanLatencyMs).toBeLessThan(125);
  });

  test("follows a service that loses workers and regains them", () => {
    const simulation = new Simulation(createLaw(), { serviceMs: around(50) });
    simulation.run(30);
    simulation.run(60, { workers: 4 });
    const shrunk = simulation.run(30);
    expect(shrunk.goodput).toBeGreaterThan(72);
    expect(shrunk.peakInFlight).toBeLessThan(25);
    simulation.run(10, { workers: 20 });
    expect(simulation.run(10).goodput).toBeGreaterThan(370);
  });

  test("learns that a service has become slower for good", () => {
    const simulation = new Simulation(createLaw(), { serviceMs: around(50) });
    simulation.run(30);
    simulation.run(60, { serviceMs: around(400) });
    const { goodput, drops } = simulation.run(60);
    expect(goodput).toBeGreaterThan(43);
    expect(drops).toBe(0);
  });
});

test("BBR sets no limit before an overload, and lifts it afterwards", () => {
  const simulation = new Simulation(bbrLaw(), { clients: 15 });
  simulation.run(20);
  expect(simulation.semaphore.stats().limit).toBe(Infinity);
  simulation.run(3, { clients: 300 });
  expect(simulation.run(20).peakInFlight).toBe(32);
  simulation.run(3, { clients: 5 });
  expect(simulation.semaphore.stats().limit).toBe(Infinity);
});
