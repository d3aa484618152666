import { requestUnits } from "@loadgate/core";
import { expect, test } from "vitest";

test.for([
  [{}, 1],
  [{ bytesRead: 65_536 }, 2],
  [{ bytesWritten: 1024 }, 2],
  [{ durationMs: 3 }, 2],
  [{ bytesRead: 32_768, bytesWritten: 4096, durationMs: 30 }, 15.5],
] as const)("by default %o costs %d", ([work, cost]) => {
  expect(requestUnits()(work)).toBe(cost);
});

test("takes other prices, and Infinity makes a kind of work free", () => {
  const units = requestUnits({
    base: 0.5,
    bytesReadPerUnit: 10,
    bytesWrittenPerUnit: 5,
    msPerUnit: Infinity,
  });
  expect(units({ bytesRead: 20, bytesWritten: 20, durationMs: 1e6 })).toBe(6.5);
});

test("names what is wrong", () => {
  expect(() => requestUnits({ msPerUnit: 0 })).toThrow('"msPerUnit" must be a number above 0');
  expect(() => requestUnits({ base: -1 })).toThrow('"base"');
  expect(() => requestUnits({ msPerunit: 1 } as object)).toThrow('Did you mean "msPerUnit"?');
  expect(() => requestUnits()({ bytesRead: Number.NaN })).toThrow('"bytesRead" must be a finite number');
  expect(() => requestUnits()(5 as never)).toThrow("The work must be an object");
});
