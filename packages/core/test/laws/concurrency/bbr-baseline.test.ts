import { describe, expect, test } from "vitest";
import { type BbrLaw, bbrLaw } from "../../../src/index.js";
import { type Service, Simulation, seededRandom } from "./simulation.js";

/** Two slots of 80 ms, and callers that never give up. */
function open(service: Partial<Service>): { law: BbrLaw; simulation: Simulation } {
  const law = bbrLaw();
  return {
    law,
    simulation: new Simulation(law, { workers: 2, serviceMs: () => 80, timeoutMs: 1e6, ...service }),
  };
}

function eachSecond(simulation: Simulation, seconds: number, read: () => number): number[] {
  return Array.from({ length: seconds }, () => {
    simulation.run(1);
    return read();
  });
}

describe("BBR keeps its baseline", () => {
  test.each([3, 4, 8, 50, 300])("when %i callers begin to queue", (clients) => {
    const { law, simulation } = open({ clients: 1 });
    simulation.run(7);
    simulation.run(0, { clients });
    expect(Math.max(...eachSecond(simulation, 120, () => law.stats().minRt))).toBeLessThan(100);
    expect(law.stats().minRt).toBe(80);
    const { goodput, meanLatencyMs } = simulation.run(30);
    expect(goodput).toBeGreaterThan(21);
    expect(meanLatencyMs).toBeLessThan(240);
  });

  test.each([4, 8, 12])("when %i callers have queued from the first job", (clients) => {
    const { law, simulation } = open({ clients });
    simulation.run(10);
    expect(new Set(eachSecond(simulation, 120, () => law.stats().minRt))).toEqual(new Set([80]));
  });
});

describe("BBR follows a service that has become slower", () => {
  test.each([120, 320])("to %i ms under a standing queue, and back", (ms) => {
    const { law, simulation } = open({ clients: 20 });
    simulation.run(30);
    simulation.run(30, { serviceMs: () => ms });
    expect(law.stats().minRt).toBe(ms);
    expect(simulation.run(30).goodput).toBeGreaterThan((0.75 * 2000) / ms);
    simulation.run(20, { serviceMs: () => 80 });
    expect(law.stats().minRt).toBe(80);
  });

  test("fourfold with room to spare, and lifts the cap again", () => {
    const { law, simulation } = open({ clients: 50, workers: 1000 });
    simulation.run(20);
    simulation.run(10, { serviceMs: () => 320 });
    expect([law.stats().minRt, simulation.semaphore.stats().limit]).toEqual([320, Infinity]);
  });

  test("step by step with the same callers, and never caps it", () => {
    const { law, simulation } = open({ clients: 50, workers: 1000 });
    for (const ms of [80, 120, 180, 270]) {
      simulation.run(0, { serviceMs: () => ms });
      expect(Math.min(...eachSecond(simulation, 20, () => simulation.semaphore.stats().limit))).toBe(
        Infinity,
      );
      expect(law.stats().minRt).toBe(ms);
    }
  });

  test("while it was idle", () => {
    const { law, simulation } = open({ clients: 1, workers: 1000 });
    simulation.run(20);
    simulation.run(15, { clients: 0 });
    expect(simulation.run(5, { clients: 50, serviceMs: () => 320 }).meanInFlight).toBe(50);
    expect(law.stats().minRt).toBe(320);
  });
});

test("BBR does not keep the baseline of a quiet spell that held no slow job", () => {
  const { simulation } = open({ clients: 1, workers: 1000, serviceMs: () => 20 });
  let jobs = 0;
  simulation.run(10);
  simulation.run(0, { serviceMs: () => (++jobs % 20 === 0 ? 1000 : 20) });
  simulation.run(15);
  expect(simulation.run(30, { clients: 30 }).meanInFlight).toBe(30);
});

test("BBR does not take a quick first job, or uneven ones, for a queue", () => {
  let jobs = 0;
  const random = seededRandom(12_345);
  const shapes = [(): number => (jobs++ === 0 ? 1 : 80), (): number => 60 + 60 * random()];
  for (const serviceMs of shapes) {
    const { simulation } = open({ clients: 20, workers: 1000, serviceMs });
    simulation.run(2);
    expect(simulation.run(30).meanInFlight).toBe(20);
  }
});
