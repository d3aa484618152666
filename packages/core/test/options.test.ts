import { describe, expect, test } from "vitest";
import { createLimiter, type LimiterOptions, type LoadgateError, memoryStore } from "../src/index.js";
import { failureOf } from "./support/failure.js";

const VALID = { maxLoad: 10, window: "1s" };
const failureWith = (options: unknown): LoadgateError =>
  failureOf(() => createLimiter(options as LimiterOptions));

describe("a bad value names the option, what was expected and what came", () => {
  test.each([
    [{ maxLoad: undefined }, "maxLoad", "undefined"],
    [{ maxLoad: -1 }, "maxLoad", "-1"],
    [{ maxLoad: Number.NaN }, "maxLoad", "NaN"],
    [{ maxLoad: 1e12 + 1 }, "maxLoad", "1000000000001"],
    [{ maxLoad: "10" }, "maxLoad", '"10". That is text: convert it first'],
    [{ maxLoad: 10n }, "maxLoad", "10n"],
    [{ window: 0 }, "window", "0"],
    [{ window: Infinity }, "window", "Infinity"],
    [{ window: "soon" }, "window", '"soon"'],
    [{ segments: 0 }, "segments", "0"],
    [{ segments: 2.5 }, "segments", "2.5"],
    [{ strict: "yes" }, "strict", '"yes"'],
    [{ algorithm: "leaky" }, "algorithm", '"leaky"'],
    [{ penalties: null }, "penalties", "null"],
    [{ penalties: { overstep: -1 } }, "penalties.overstep", "-1"],
    [{ penalties: { overheadSpread: 2 } }, "penalties.overheadSpread", "2"],
    [{ penalties: { cap: [] } }, "penalties.cap", "an empty list"],
    [{ name: "" }, "name", '""'],
    [{ name: "n".repeat(200) }, "name", `"${"n".repeat(60)}..."`],
    [{ maxTenants: 0 }, "maxTenants", "0"],
    [{ maxWaiters: -1 }, "maxWaiters", "-1"],
    [{ now: 5 }, "now", "5"],
    [{ store: {} }, "store", "an object"],
    [{ store: Promise.resolve() }, "store", "a promise"],
    [{ store: memoryStore }, "store", "a function"],
  ])("%o", (change, option, received) => {
    const { code, message } = failureWith({ ...VALID, ...change });
    expect(code).toBe("LOADGATE_INVALID_OPTION");
    expect(message.split(/ must be .+; received /)).toEqual([`Option "${option}"`, `${received}.`]);
  });

  test.each([
    [undefined, "options"],
    [{ limits: [] }, "limits"],
    [{ limits: new Array(17).fill(VALID) }, "limits"],
    [{ limits: [VALID, null] }, "limits[1]"],
    [{ limits: [VALID, { maxLoad: 1 }] }, "limits[1].window"],
  ])("%#: the path into a list", (options, option) => {
    expect(failureWith(options).message).toContain(`Option "${option}" must be`);
  });
});

describe("an unknown option", () => {
  test.each([
    ["max", "maxLoad"],
    ["limit", "maxLoad"],
    ["points", "maxLoad"],
    ["windowMs", "window"],
    ["ttl", "window"],
    ["maxload", "maxLoad"],
    ["segmnets", "segments"],
    ["penalty", "penalties"],
  ])("%s suggests %s", (unknown, nearest) => {
    expect(failureWith({ [unknown]: 1 })).toMatchObject({
      code: "LOADGATE_UNKNOWN_OPTION",
      message: `Unknown option "${unknown}". Did you mean "${nearest}"?`,
    });
  });

  test("lists the options when none is near", () => {
    expect(failureWith({ ...VALID, colour: 1 }).message).toContain("The options here are maxLoad, window,");
  });

  test("is found inside a limit's penalties", () => {
    expect(failureWith({ limits: [{ ...VALID, penalties: { overstepp: 1 } }] }).message).toBe(
      'Unknown option "limits[0].penalties.overstepp". Did you mean "overstep"?',
    );
  });
});

test("an option set to undefined counts as absent", () => {
  const limiter = createLimiter({ ...VALID, limits: undefined, segments: undefined, name: undefined });
  expect(limiter.name).toBe("default");
  expect(limiter.stats("a").limits[0].segments).toHaveLength(20);
});

test("a list of limits conflicts with a single limit's fields", () => {
  expect(failureWith({ maxLoad: 1, limits: [VALID] }).code).toBe("LOADGATE_CONFLICTING_OPTIONS");
});

test("unnamed limits are named after their windows, and a sole one after its limiter", () => {
  const names = (options: LimiterOptions): string[] =>
    createLimiter({ ...options, store: undefined })
      .stats("a")
      .limits.map(({ name }) => name);
  expect(names({ limits: [VALID, { maxLoad: 1, window: "120m" }, { maxLoad: 1, window: 1500 }] })).toEqual([
    "1s",
    "2h",
    "1500ms",
  ]);
  expect(names({ name: "api", limits: [VALID] })).toEqual(["api"]);
});

test("two limits cannot share a name, in any case", () => {
  const limits = ["burst", "BURST"].map((name) => ({ ...VALID, name }));
  expect(failureWith({ limits }).code).toBe("LOADGATE_DUPLICATE_NAME");
});

test("a clock that gives no time is an error, not a free pass", () => {
  const error = failureOf(() => createLimiter({ ...VALID, now: () => Number.NaN }).submit("a"));
  expect(error.message).toContain('The result of "now"');
});
