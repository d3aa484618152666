import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createLimiter, type Decision, memoryStore, type Store } from "../src/index.js";
import { databaseStore } from "../src/store.js";
import { MapDatabase } from "./support/databases.js";
import { Model, type Outcome } from "./support/model.js";
import { SCENARIOS, type Scenario, SEEDED } from "./support/scenarios.js";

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
    } else if (action === "reserve") {
      const maxDelay = pick > 30 ? Infinity : Math.round((limits[0].window * pick) / 10);
      made.unshift([
        await limiter.reserve(tenant, load, { maxDelay }),
        model.reserve(tenant, load, maxDelay),
      ]);
      expect({ ...made[0][0] }).toEqual(made[0][1]);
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

test.each(Object.entries(SCENARIOS))("every answer agrees with the naive model: %s", async (_, scenarios) => {
  await fc.assert(
    fc.asyncProperty(scenarios, (scenario) => compare(scenario)),
    SEEDED,
  );
});

/** Repeats no refusals, whose `remaining` can lag by part of a load. stores/floods.test.ts has those. */
function databaseAlone(): Store {
  const store = databaseStore({ database: new MapDatabase(), timeout: "20s" });
  return { ...store, open: (opening) => Object.assign(store.open(opening), { recall: undefined }) };
}

test.each([
  ["memoryStore", memoryStore],
  ["a database", databaseAlone],
])("every answer through %s agrees with the naive model", async (_, createStore) => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(SCENARIOS.mixed, SCENARIOS.buckets), (scenario) =>
      compare(scenario, createStore()),
    ),
    { ...SEEDED, seed: SEEDED.seed + 1 },
  );
});
