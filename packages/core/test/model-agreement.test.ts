import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createLimiter, type Decision, memoryStore, type Store } from "../src/index.js";
import { Model, type Outcome } from "./support/model.js";
import { type Scenario, SEEDED, scenarios } from "./support/scenarios.js";

async function compare({ start, limits, steps }: Scenario, store?: Store): Promise<void> {
  let time = start;
  const now = (): number => time;
  const limiter = createLimiter({ limits, now, store });
  const model = new Model(limits, now);
  const made: [Decision, Outcome][] = [];
  for (const { action, tenant, load, pause, pick } of steps) {
    time += pause;
    if (action === "submit" || action === "probe") {
      const pair: [Decision, Outcome] = [await limiter[action](tenant, load), model[action](tenant, load)];
      expect({ ...pair[0] }).toEqual(pair[1]);
      made.unshift(pair);
    } else if (action === "settle" && made.length > 0) {
      const [decision, outcome] = made[pick % Math.min(made.length, 8)];
      const actualLoad = pick % 3 === 0 ? 0 : load;
      await limiter.settle(decision, actualLoad);
      model.settle(outcome, actualLoad);
    } else if (action === "block") {
      const duration = pick === 40 ? Infinity : Math.round((limits[0].window * pick) / 20);
      await limiter.block(tenant, duration);
      model.block(tenant, duration);
    } else if (action === "reset") {
      await limiter.reset(tenant);
      model.reset(tenant);
    } else expect(await limiter.stats(tenant)).toEqual(model.stats(tenant));
  }
  for (const tenant of ["a", "b", "c"]) expect(await limiter.stats(tenant)).toEqual(model.stats(tenant));
}

test("every answer agrees with the naive model", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, (scenario) => compare(scenario)),
    { ...SEEDED, numRuns: SEEDED.numRuns * 2 },
  );
});

test("every answer through a store agrees with the naive model", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, (scenario) => compare(scenario, memoryStore())),
    { ...SEEDED, seed: SEEDED.seed + 1 },
  );
});
