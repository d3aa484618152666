import { expect, test, vi } from "vitest";
import { checkedClock, readClock } from "../src/shared/clock.js";

test("the default clock follows performance.now, even one replaced later", () => {
  const clock = readClock(undefined);
  const now = vi.spyOn(performance, "now").mockReturnValue(42);
  const time = clock();
  now.mockRestore();
  expect(time).toBe(42);
});

test("a clock that is no function is reported under its option's name", () => {
  expect(() => readClock(5 as never, "shed.now")).toThrow('Option "shed.now" must be a function');
});

test.for([Number.NaN, Infinity, "5", undefined])("a checked clock throws on %o", (time) => {
  expect(checkedClock(() => time as number)).toThrow('The result of "now" must be a time in milliseconds');
});
