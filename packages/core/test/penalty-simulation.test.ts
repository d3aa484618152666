import { expect, test } from "vitest";
import type { Penalties } from "../src/index.js";
import { onClock, START } from "./support/clock.js";

const MAX_LOAD = 1000;
const WINDOW = 20_000;
const LOAD = 10;
const WINDOWS = 200;

/** An even client that offers `rate` times `maxLoad` in each window and ignores every refusal. */
function simulate(penalties: Penalties, rate: number): ReturnType<typeof onClock> & { served: number[] } {
  const { limiter, clock } = onClock({ maxLoad: MAX_LOAD, window: WINDOW, penalties });
  const perWindow = Math.round((rate * MAX_LOAD) / LOAD);
  const served = new Array<number>(WINDOWS).fill(0);
  for (let request = 0; request < perWindow * WINDOWS; request++) {
    clock.time = START + Math.floor((request * WINDOW) / perWindow);
    if (limiter.submit("client", LOAD).accepted) served[Math.floor(request / perWindow)] += LOAD;
  }
  return { limiter, clock, served };
}

function shareServed(penalties: Penalties, rate: number): number {
  return simulate(penalties, rate).served.reduce((sum, load) => sum + load) / (MAX_LOAD * WINDOWS);
}

test("with overstep 0.2, an even client at 100% is served all of its load", () => {
  expect(shareServed({ overstep: 0.2 }, 1)).toBe(1);
});

test.each([1.3, 1.4, 1.5])(
  "with overstep 0.2, a client at %d times maxLoad gets 0.8 to 0.9 of it",
  (rate) => {
    const share = shareServed({ overstep: 0.2 }, rate);
    expect(share).toBeGreaterThanOrEqual(0.8);
    expect(share).toBeLessThanOrEqual(0.9);
  },
);

test("without penalties, a client at 150% gets all of maxLoad", () => {
  expect(shareServed({}, 1.5)).toBe(1);
});

test("overhead locks out a client at four times the rate, until a window after it stops", () => {
  const { limiter, clock, served } = simulate({ overhead: 0.5 }, 4);
  expect(served[0]).toBe(MAX_LOAD);
  // The first window's load leaves faster than fines replace it, so a little passes in the second.
  expect(served[1]).toBeLessThan(MAX_LOAD / 4);
  expect(served.slice(2)).toEqual(new Array<number>(WINDOWS - 2).fill(0));
  clock.time += WINDOW;
  expect(limiter.submit("client", MAX_LOAD).accepted).toBe(true);
});
