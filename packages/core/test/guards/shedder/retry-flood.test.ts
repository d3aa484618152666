import { expect, test } from "vitest";
import { RetryFlood } from "../../../src/guards/shedder/retry-flood.js";

/** Whether work is held back after each second, given how much went unserved in it. */
function judge(perSecond: number[], isLoopBusy = true): boolean[] {
  const flood = new RetryFlood();
  let unserved = 0;
  flood.review(0, unserved, isLoopBusy);
  return perSecond.map((count, second) => {
    unserved += count;
    flood.review(1000 * (second + 1), unserved, isLoopBusy);
    return flood.isHeldBack;
  });
}

test("only thousands of refusals a second on a busy loop are a flood", () => {
  expect(judge([2999, 3000])).toEqual([false, true]);
  expect(judge([9000], false)).toEqual([false]);
});

test("a flood that slows is held back for 30 seconds", () => {
  const held = judge([9000, ...Array(31).fill(100)]);
  expect([held.indexOf(false), held.lastIndexOf(true)]).toEqual([30, 29]);
});

test("a flood that keeps its pace is held back for one second in 30", () => {
  const held = judge(Array(62).fill(9000));
  expect(held.flatMap((isHeld, second) => (isHeld ? [second] : []))).toEqual([0, 30, 60]);
});

test("a flood that has doubled since is tried again at once", () => {
  expect(judge([4000, 6000, 16_000, 5000])).toEqual([true, false, true, true]);
});
