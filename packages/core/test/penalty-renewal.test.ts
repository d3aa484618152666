import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Penalties } from "../src/index.js";
import { onClock, START } from "./support/clock.js";
import { record } from "./support/record.js";

const MAX_LOAD = 100;
const WINDOW = 20_000;
const WINDOWS = 30;

/** The percentage of `maxLoad` served to a client that sends `rate` times as much, evenly, and ignores refusals. */
function shareServed(penalties: Penalties, rate: number): number {
  const { limiter, clock } = onClock({ maxLoad: MAX_LOAD, window: WINDOW, penalties });
  const perWindow = Math.round(rate * MAX_LOAD);
  let served = 0;
  for (let request = 0; request < perWindow * WINDOWS; request++) {
    clock.time = START + Math.floor((request * WINDOW) / perWindow);
    if (limiter.submit("client").accepted) served++;
  }
  return (100 * served) / (MAX_LOAD * WINDOWS);
}

test.each([
  [{ overstep: 0.2 }, [100, 81, 81, 81, 81, 81]],
  [{ overstep: 0.2, overhead: 0.5 }, [100, 53, 3, 3, 3, 3]],
])("with %j, the shares served are as documented", (penalties, shares) => {
  expect([1, 1.3, 2, 10, 30, 100].map((rate) => Math.round(shareServed(penalties, rate)))).toEqual(shares);
});

test("over the budget, sending faster never gains more than three points", async () => {
  // docs/maintainers/control-loops.md says where this ends: at a `cap` below `overstep`, and an overstep fine spread widely.
  const penalties = fc.record({
    overstep: fc.constantFrom(0, 0.05, 0.2, 0.5),
    overhead: fc.constantFrom(0, 0.1, 0.5, 1, 3),
    cap: fc.constantFrom(0.5, 1),
    overstepSpread: fc.constantFrom(0, 0, 0.2),
    overheadSpread: fc.constantFrom(0, 0, 0.2, 1),
  });
  const rates = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 4, maxLength: 4 });
  await fc.assert(
    fc.property(penalties, rates, (given, steps) => {
      // From 1.04 to 40 times the budget, and denser near it.
      const shares = steps.toSorted((a, b) => a - b).map((step) => shareServed(given, 40 ** (step / 100)));
      for (const [index, share] of shares.entries())
        expect(share).toBeLessThanOrEqual(Math.min(...shares.slice(0, index)) + 3);
    }),
    { seed: 13, numRuns: 40 },
  );
});

test("a renewal moves the fine without adding to it, and a window after the last refusal all is gone", () => {
  const { limiter, clock } = onClock({
    maxLoad: 100,
    window: "4s",
    segments: 4,
    penalties: { overstep: 0.2 },
  });
  const fines = record(limiter, "penalized");
  const segments = (): number[] => limiter.stats("a").limits[0].segments;
  limiter.submit("a", 100);
  limiter.submit("a");
  clock.time += 2000;
  limiter.submit("a");
  expect(segments()).toEqual([0, 100, 0, 20]);
  expect(fines).toHaveLength(1);
  clock.time += 4000;
  expect(limiter.submit("a", 100).accepted).toBe(true);
});
