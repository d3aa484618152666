import { describe, expect, test } from "vitest";
import { createPolicies, memoryStore, type PoliciesSource, policiesFromEnv } from "../../src/index.js";
import { START } from "../support/clock.js";
import { failureOf } from "../support/failure.js";

const LINE = "10/s, 1k/calendar month";
const SECOND = { maxLoad: 10, window: 1000 };
const MONTH = { maxLoad: 1000, calendar: "month" };

function open(policy: unknown, resources = {}) {
  return createPolicies({ default: policy, resources } as PoliciesSource, {
    store: memoryStore(),
    now: () => START,
  });
}

function limitsOf(policies: ReturnType<typeof open>, resource = "default") {
  return policies
    .describe()
    .get(resource)
    ?.map(({ name: _, ...limit }) => limit);
}

describe("a quota", () => {
  test.for([
    "1k/calendar month",
    "1000 requests per Calendar-Month",
    "1 000 / 1 calendar month",
    { max_load: "1k", calendar: "MONTH" },
  ])("may be written %j", (policy) => {
    expect(open(policy).describe().get("default")).toEqual([{ ...MONTH, name: "default-month" }]);
  });

  test("beside a window, each takes the fields that suit it", () => {
    const policies = open(
      { limits: LINE, strict: true, timeZone: "Europe/Rome" },
      { a: { startDay: "15" }, b: "5/s", c: "5/calendar day" },
    );
    const month = { ...MONTH, timeZone: "Europe/Rome" };
    expect(["default", "a", "b", "c"].map((name) => limitsOf(policies, name))).toEqual([
      [{ ...SECOND, strict: true }, month],
      [
        { ...SECOND, strict: true },
        { ...month, startDay: 15 },
      ],
      [{ ...SECOND, maxLoad: 5, strict: true }],
      [{ ...month, maxLoad: 5, calendar: "day" }],
    ]);
  });

  test("leaves the start day to a month", () => {
    const day = { maxLoad: 5, calendar: "day" };
    const both = open({ limits: "5/calendar day, 1k/calendar month", startDay: 15 }, { a: "5/calendar day" });
    expect([limitsOf(both), limitsOf(both, "a")]).toEqual([[day, { ...MONTH, startDay: 15 }], [day]]);
    expect(limitsOf(open({ ...MONTH, startDay: 15 }, { a: day }), "a")).toEqual([day]);
    expect(() => open({ ...day, startDay: 15 })).toThrow('Only "month" has a start day');
  });

  test("takes the place of an inherited window, and gives way to one", () => {
    const bucket = { ...SECOND, algorithm: "token-bucket" };
    expect(limitsOf(open(bucket, { a: { calendar: "month" } }), "a")).toEqual([{ ...MONTH, maxLoad: 10 }]);
    expect(limitsOf(open({ ...MONTH, startDay: 3 }, { a: { window: "1s" } }), "a")).toEqual([
      { ...SECOND, maxLoad: 1000 },
    ]);
  });
});

test("a reload sets, changes and removes a lockout", async () => {
  const policies = open("0/s");
  const waits: unknown[] = [];
  for (const [index, lockout] of ["15m", { FOR: "1h", growth: "2" }, undefined, "off"].entries()) {
    policies.reload({ default: { limits: "1/s", lockout } });
    await policies.limiter().submit(`tenant-${index}`);
    waits.push((await policies.limiter().submit(`tenant-${index}`)).retryInMs);
  }
  expect(waits).toEqual([900_000, 3_600_000, 1000, 1000]);
});

describe("plans", () => {
  test.for<[unknown, object]>([
    ["50/1000ms, 1000k per calendar month", { "default-1s": 50, "default-month": 1e6 }],
    [{ Month: "5k" }, { "default-month": 5000 }],
    [{ DEFAULT_1S: 7 }, { "default-1s": 7 }],
    ["Unlimited", { "default-1s": Infinity, "default-month": Infinity }],
    [{}, {}],
  ])("%j", ([pro, sizes]) => {
    expect(open({ limits: LINE, plans: { "Pro Plus": pro } }).plan("pro_plus")).toEqual(sizes);
  });

  test("size a limiter, follow a reload, and limit nobody while the policy is off", async () => {
    const policies = open({ limits: "1/s", plans: { pro: 5 } }, { search: {}, own: "9/s" });
    const sizeIn = async (resource: string) =>
      (await policies.limiter(resource).probe("ada", 0, { plan: policies.plan("pro", resource) })).maxLoad;
    expect([await sizeIn("default"), await sizeIn("search"), policies.plan(undefined)]).toEqual([
      5,
      5,
      undefined,
    ]);
    expect(failureOf(() => policies.plan("pro", "own")).message).toContain("it has none");
    expect(failureOf(() => policies.plan("constructor")).message).toContain("(pro)");
    policies.reload({ default: { limits: "1/s", plans: { pro: "6" } }, resources: { search: "off" } });
    expect([await sizeIn("default"), await sizeIn("search")]).toEqual([6, Infinity]);
  });

  test("may come from variables", () => {
    const config = policiesFromEnv({
      LOADGATE_POLICY_DEFAULT: LINE,
      LOADGATE_POLICY_DEFAULT__TIME_ZONE: "America/New_York",
      LOADGATE_POLICY_DEFAULT__LOCKOUT__FOR: "1h",
      LOADGATE_POLICY_DEFAULT__PLANS__PRO: "50/s",
      LOADGATE_POLICY_DEFAULT__PLANS__TEAM__MONTH: "5k",
    });
    const policies = createPolicies(config, { store: memoryStore() });
    expect([policies.plan("pro"), policies.plan("team")]).toEqual([
      { "default-1s": 50 },
      { "default-month": 5000 },
    ]);
  });
});

test.for<[unknown, string, string]>([
  [{ maxLoad: 5, window: "1 month" }, ".window", 'calendar: "month"'],
  ["5/year", "", '"100/calendar year"'],
  ["5/calendar hour", "", "day, week, month, year"],
  [{ ...MONTH, window: "1m" }, "", "does not apply"],
  [{ ...MONTH, timeZone: "Mars/Olympus" }, "", '"timeZone"'],
  [{ ...MONTH, startDay: 0 }, "", '"startDay"'],
  [{ limits: "5/s", timeZone: "UTC" }, ".limits", "does not apply"],
  [{ limits: "5/s", calendar: "day" }, "", "cannot be used together"],
  [{ ...SECOND, lockout: 900 }, ".lockout", '"900s"'],
  [{ ...SECOND, lockout: "unlimited" }, "", '"lockout.for"'],
  [{ ...SECOND, lockout: { growth: 2 } }, "", '"lockout.for"'],
  [{ limits: LINE, plans: { pro: 5 } }, ".plans.pro", "a size for each limit"],
  [{ limits: LINE, plans: { pro: "5/m" } }, ".plans.pro", '"default-1s" (1s), "default-month" (month)'],
  [{ limits: LINE, plans: { pro: "5/s burst 9" } }, ".plans.pro", 'only "maxLoad"'],
  [{ limits: LINE, plans: { pro: { month: -1 } } }, ".plans.pro.month", "received -1"],
  [{ limits: LINE, plans: { pro: "5/s, 6/s" } }, ".plans.pro", "sets the same"],
])("%j is a mistake that is named with its place", ([policy, place, advice]) => {
  const { message } = failureOf(() => open(policy));
  expect(message).toContain(`at default${place}: `);
  expect(message).toContain(advice);
});
