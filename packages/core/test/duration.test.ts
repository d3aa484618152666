import * as fc from "fast-check";
import { expect, test } from "vitest";
import { toMilliseconds } from "../src/shared/duration.js";
import { failureOf } from "./support/failure.js";
import { SEEDED } from "./support/scenarios.js";

test.each([
  [250, 250],
  ["250", 250],
  ["500ms", 500],
  ["1.5h", 5_400_000],
  [".5s", 500],
  ["1.1s", 1100],
  ["1m30s", 90_000],
  ["1 minute", 60_000],
  [" 2 Hours 5 mins ", 7_500_000],
  ["30d", 2_592_000_000],
  ["1w", 604_800_000],
])("%o is %d ms", (value, ms) => {
  expect(toMilliseconds("window", value)).toBe(ms);
});

test.each([
  "",
  "s",
  "-1s",
  "1x",
  "1m30",
  "1e3",
  "1,5s",
  "1 month",
  "1M",
  "36526d",
  "1s".repeat(51),
  -1,
  Number.NaN,
  null,
])("%o is refused", (value) => {
  expect(failureOf(() => toMilliseconds("window", value)).code).toBe("LOADGATE_INVALID_OPTION");
});

test("Infinity passes only where it is allowed", () => {
  expect(toMilliseconds("timeout", Infinity, { allowInfinity: true })).toBe(Infinity);
  expect(failureOf(() => toMilliseconds("window", Infinity)).message).toContain("received Infinity");
});

test("terms add up", async () => {
  const term = fc.tuple(
    fc.nat(999),
    fc.constantFrom(...Object.entries({ ms: 1, s: 1000, m: 60_000, h: 3_600_000 })),
  );
  await fc.assert(
    fc.property(fc.array(term, { minLength: 1, maxLength: 8 }), fc.constantFrom("", " "), (terms, gap) => {
      const text = terms.map(([count, [unit]]) => count + gap + unit).join(gap);
      expect(toMilliseconds("window", text)).toBe(
        terms.reduce((sum, [count, [, ms]]) => sum + count * ms, 0),
      );
    }),
    SEEDED,
  );
});
