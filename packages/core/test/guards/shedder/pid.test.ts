import { expect, test } from "vitest";
import { Pid } from "../../../src/laws/pid.js";

const none = { proportional: 0, integral: 0, derivative: 0, filter: 0, min: -10, max: 10 };

test("the proportional and integral terms add up", () => {
  const pid = new Pid({ ...none, proportional: 2, integral: 0.5 });
  expect([pid.update(1, 1), pid.update(1, 2), pid.update(-1, 1)]).toEqual([2.5, 3.5, -1]);
});

test("the filter spreads a jump in the error over time", () => {
  const pid = new Pid({ ...none, derivative: 1, filter: 3 });
  expect([pid.update(0, 1), pid.update(4, 1), pid.update(4, 1)]).toEqual([0, 1, 0.75]);
});

test("a long time at a bound winds nothing up", () => {
  const pid = new Pid({ ...none, proportional: 1, integral: 1, max: 1 });
  for (let second = 0; second < 1000; second++) expect(pid.update(0.75, 1)).toBe(1);
  expect(pid.update(-0.25, 1)).toBe(-0.25);
});
