import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import type { LocalCap } from "../../src/guards/semaphore/local-cap.js";
import type { BudgetStep } from "../../src/http/combining/budget-step.js";
import { combine, NO_STEPS, type Steps } from "../../src/http/combining/combine.js";
import { OPTIONS } from "../../src/http/combining/option-names.js";
import { OwnOptions } from "../../src/http/combining/own-options.js";
import { createLimiter, createMonitor, createThrottle, memoryStore } from "../../src/index.js";
import { CoreLimiter } from "../../src/limiter/limiter.js";

type Options = Record<string, unknown>;

/** What becomes of the app's value when the route says nothing: its last budget has it, or lacks it. */
type Fate = "kept" | "dropped";
/** When both give a value: the route's stands alone, or beside the app's. */
type Clash = "replaced" | "added";

interface Row {
  /** Two different values, for the app and for the route. */
  values: () => unknown[];
  /** Other options that the value needs. */
  with?: Options;
  /** The values in force on the last budget. */
  read(steps: Steps): unknown[];
  /** Under a route that refines, one that adds a budget, and one that inherits. */
  fates: [Fate, Fate, Fate];
  clash: Clash;
}

const last = ({ budgets }: Steps) => budgets[budgets.length - 1];
const limiterOf = ({ limiter }: BudgetStep) => (limiter instanceof CoreLimiter ? limiter : undefined);
const callbacks = () => [() => 1, () => 2];
const defined = (value: unknown) => (value === undefined ? [] : [value]);

function ofRequest(name: string, values: Row["values"], added: Fate = "dropped"): [string, Row] {
  const read = (steps: Steps) => defined(Reflect.get(last(steps).options, name));
  return [name, { values, read, fates: ["kept", added, "kept"], clash: "replaced" }];
}

function ofLimiter(name: string, values: Row["values"], rest: Options = {}): [string, Row] {
  const read = (steps: Steps) => defined(Reflect.get(limiterOf(last(steps))?.currentOptions() ?? {}, name));
  return [name, { values, with: rest, read, fates: ["kept", "dropped", "kept"], clash: "replaced" }];
}

function ofGuard(
  name: string,
  values: Row["values"],
  keyOf: (step: Steps["guards"][0]) => unknown,
): [string, Row] {
  const read = ({ guards }: Steps) => guards.toSorted((a, b) => a.position - b.position).map(keyOf);
  return [name, { values, read, fates: ["kept", "kept", "kept"], clash: "added" }];
}

const SILENT = { logger: { warn: () => {} } };
const MONTHLY = { ...SILENT, calendar: "month" };
const BUCKET = { algorithm: "token-bucket" };
const ROWS = new Map<string, Row>([
  ofRequest("trustProxy", () => [1, 2], "kept"),
  ofRequest("ipHeader", () => ["x-real-ip", "x-client"], "kept"),
  ofRequest("ipv6Subnet", () => [48, 64], "kept"),
  ofRequest("key", () => ["path", "global"]),
  ofRequest("load", () => [2, 3]),
  ofRequest("skipPaths", () => [["/a"], ["/b"]]),
  ofRequest("enabled", () => [false, true]),
  ofRequest("dryRun", () => [true, false]),
  ofRequest("allow", () => [["ada"], ["bob"]]),
  ofRequest("wait", () => ["1s", "2s"]),
  ofRequest("headers", () => ["legacy", "draft-7"]),
  ofRequest("status", () => [420, 503]),
  ofRequest("message", () => ["Wait.", "Stop."]),
  ...["skip", "actualLoad", "refundWhen", "resetWhen", "onRefused"].map((name) => ofRequest(name, callbacks)),
  [
    "plan",
    {
      values: callbacks,
      read: (steps) => defined(last(steps).plan && last(steps).options.plan),
      fates: ["kept", "dropped", "kept"],
      clash: "replaced",
    },
  ],
  ofLimiter("maxLoad", () => [7, 8]),
  ofLimiter("window", () => ["7s", "8s"]),
  ofLimiter("algorithm", () => ["token-bucket", "approximate-window"]),
  ofLimiter("segments", () => [7, 8]),
  ofLimiter("strict", () => [true, false]),
  ofLimiter("penalties", () => [{ overstep: 0.1 }, { overhead: 0.5 }]),
  ...["burst", "initial", "lowBalance"].map((name) => ofLimiter(name, () => [7, 8], BUCKET)),
  ...["maxTenants", "maxWaiters", "maxWaitersPerTenant"].map((name) => ofLimiter(name, () => [7, 8])),
  ofLimiter("limits", () =>
    [7, 8].map((maxLoad) => ["a", "b"].map((name) => ({ name, maxLoad, window: "1s" }))),
  ),
  ofLimiter("calendar", () => ["day", "month"], SILENT),
  ofLimiter("timeZone", () => ["Asia/Tokyo", "Europe/Rome"], MONTHLY),
  ofLimiter("startDay", () => [7, 8], MONTHLY),
  ofLimiter("lockout", () => [{ for: "7s" }, { for: "8s" }]),
  ofLimiter("store", () => [memoryStore(), memoryStore()]),
  ofLimiter("onStoreError", () => ["deny", "allow"]),
  ofLimiter("now", callbacks),
  ofGuard(
    "concurrency",
    () => [7, 8],
    ({ guard }) => (guard as LocalCap).stats().limit,
  ),
  ofGuard(
    "shed",
    () => [{ maxWait: 7 }, { maxWait: 8 }],
    ({ identity }) => identity,
  ),
  ofGuard(
    "throttle",
    () => [0, 1].map(() => createThrottle({ memory: () => 0 })),
    ({ guard }) => guard,
  ),
  [
    "deny",
    {
      values: () => [["ada"], ["bob"]],
      // An earlier budget keeps its step, so its list holds under a route with a budget of its own too.
      read: ({ budgets }) =>
        budgets.flatMap(({ deny }) =>
          deny.map(({ list }) => ["ada", "bob"].filter((name) => list.has(name, undefined))),
        ),
      fates: ["kept", "kept", "kept"],
      clash: "added",
    },
  ],
  [
    "priority",
    {
      values: () => ["high", "low"],
      read: ({ priorities }) =>
        defined(["critical", "high", "normal", "low"][Number(priorities.at(-1)?.tier)]),
      fates: ["kept", "kept", "kept"],
      clash: "replaced",
    },
  ],
  [
    "logger",
    {
      values: () => [{ warn: () => 1 }, { warn: () => 2 }],
      read: (steps) => defined(last(steps).warnings.logger),
      fates: ["kept", "kept", "kept"],
      clash: "replaced",
    },
  ],
  [
    "monitor",
    {
      values: () => [createMonitor(), createMonitor()],
      read: ({ monitors }) => [...monitors],
      fates: ["kept", "kept", "kept"],
      clash: "added",
    },
  ],
]);

/** These say how to combine, or name the budget. They have tests of their own. */
const WITHOUT_ROW = ["limiter", "name", "inherit", "replace", "resize", "routes"];

function stepsOf(...options: Options[]): Steps {
  return options.reduce<Steps>((steps, own) => combine(steps, new OwnOptions(own), "GET /a"), NO_STEPS);
}

test("every option has a row", () => {
  expect([...ROWS.keys(), ...WITHOUT_ROW].sort()).toEqual(OPTIONS.toSorted());
});

const ROUTES: [string, Options][] = [
  ["refines", {}],
  ["adds a budget", { name: "own" }],
  ["inherits", { inherit: true }],
];

test.for([...ROWS])("the app's %s, under a route that leaves it out", ([name, row]) => {
  const fates = ROUTES.map(([, route]) => {
    const [value] = row.values();
    const found = row.read(stepsOf({ ...row.with, [name]: value }, route));
    return found.some(
      (each) => each === value || (typeof value === "object" && isDeepStrictEqual(each, value)),
    )
      ? "kept"
      : "dropped";
  });
  expect(fates).toEqual(row.fates);
});

test.for([...ROWS])("the app's %s, under a route that inherits and gives its own", ([name, row]) => {
  const [app, own] = row.values();
  const found = row.read(stepsOf({ ...row.with, [name]: app }, { inherit: true, [name]: own }));
  expect(found).toEqual(row.clash === "added" ? [app, own] : [own]);
});

test("only a refinement keeps the limiter, and only replace lifts it", () => {
  const limiter = createLimiter({ maxLoad: 5, window: "1m", name: "app" });
  const namesUnder = (route: Options) =>
    stepsOf({ limiter }, route).budgets.map((step) => limiterOf(step)?.name);
  expect(
    [{ load: 2 }, { maxLoad: 2 }, { inherit: true }, { replace: true }, { inherit: true, name: "own" }].map(
      namesUnder,
    ),
  ).toEqual([["app"], ["app", "default"], ["app", "app:GET /a"], [undefined, "app:GET /a"], ["app", "own"]]);
});

test("combining changes neither side, and gives the same limiters again", () => {
  const earlier = stepsOf({ maxLoad: 5, deny: ["ada"], concurrency: 1 });
  const before = {
    ...earlier,
    budgets: earlier.budgets.map((step) => ({ ...step })),
    guards: [...earlier.guards],
  };
  const own = new OwnOptions({ replace: true, deny: ["bob"], concurrency: false });
  const [first, second] = [combine(earlier, own, "GET /a"), combine(earlier, own, "GET /a")];
  expect(earlier).toEqual(before);
  expect(last(second).limiter).toBe(last(first).limiter);
});

test("an inherited name fits a store's bound, and keeps long places apart", () => {
  const own = new OwnOptions({ inherit: true });
  const earlier = stepsOf({});
  const names = ["a", "b"].map(
    (end) => limiterOf(last(combine(earlier, own, `GET /${"x".repeat(300)}${end}`)))?.name,
  );
  expect([names[0]?.length, names[0] === names[1]]).toEqual([120, false]);
});
