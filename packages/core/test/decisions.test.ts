import { describe, expect, test } from "vitest";
import { createLimiter, type Decision } from "../src/index.js";
import { onClock, START, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";

const DAY = 86_400_000;

function countAccepted(calls: number, submit: () => Decision): number {
  return Array.from({ length: calls }, submit).filter(({ accepted }) => accepted).length;
}

describe("what counts", () => {
  test("10 a second and 100 a minute: of 50 calls at once 10 pass, and 90 are left in the minute", () => {
    const { limiter } = onClock({
      limits: [
        { maxLoad: 10, window: "1s" },
        { maxLoad: 100, window: "1m" },
      ],
    });
    expect(countAccepted(50, () => limiter.submit("a"))).toBe(10);
    expect(used(limiter, "a")).toEqual([10, 10]);
  });

  test("a load that can never fit costs nothing and is not fined", () => {
    const { limiter } = onClock({ maxLoad: 10, window: "1s", penalties: { overstep: 1 } });
    expect(limiter.submit("a", 50)).toMatchObject({ reason: "never-fits", retryInMs: null });
    expect(limiter.submit("a", 1)).toMatchObject({ accepted: true, remaining: 9 });
  });

  test("limit 5: five of six calls in one tick pass, on the real clock", () => {
    const limiter = createLimiter({ maxLoad: 5, window: "1h" });
    expect(countAccepted(6, () => limiter.submit("a"))).toBe(5);
  });

  test("ten loads of 0.1 fill 1 exactly", () => {
    const { limiter } = onClock({ maxLoad: 1, window: "1s" });
    expect(countAccepted(10, () => limiter.submit("a", 0.1))).toBe(10);
    expect(limiter.submit("a", 1e-9).accepted).toBe(false);
  });

  test("a thousandth still counts beside 10^12", () => {
    const { limiter } = onClock({ maxLoad: 1e12, window: "1s" });
    expect(limiter.submit("a", 999_999_999_999.999).remaining).toBe(0.001);
    expect(countAccepted(2, () => limiter.submit("a", 0.001))).toBe(1);
  });

  test("1 per 30 days is still refused 30 ms later and on day 28", () => {
    const { limiter, clock } = onClock({ maxLoad: 1, window: "30d" });
    const acceptedAfter = (ms: number): boolean => {
      clock.time = START + ms;
      return limiter.submit("a").accepted;
    };
    expect([0, 30, 28 * DAY, 30 * DAY].map(acceptedAfter)).toEqual([true, false, false, true]);
  });

  test("maxLoad 0 refuses all but load 0, and Infinity admits all", () => {
    const shut = onClock({ maxLoad: 0, window: "1s" }).limiter;
    expect([shut.submit("a", 0.001).retryInMs, shut.submit("a", 0).retryInMs]).toEqual([null, 0]);
    const open = onClock({ maxLoad: Infinity, window: "1s" }).limiter;
    expect(countAccepted(3, () => open.submit("a", Number.MAX_VALUE))).toBe(3);
    expect(open.submit("a").remaining).toBe(Infinity);
  });

  test.each([-1, Number.NaN, Infinity, "1", null])("the load %o throws", (load) => {
    const { limiter } = onClock({ maxLoad: 10, window: "1s" });
    expect(failureOf(() => limiter.submit("a", load as number)).code).toBe("LOADGATE_INVALID_ARGUMENT");
  });

  test.each([
    [0.001, 0.5, 0.001],
    [100, 0.29, 129],
  ])("fines on maxLoad %d with cap %d stop at %d", (maxLoad, cap, most) => {
    const { limiter } = onClock({ maxLoad, window: "1s", penalties: { overstep: 5, cap } });
    limiter.submit("a", maxLoad);
    limiter.submit("a", maxLoad);
    expect(used(limiter, "a")).toEqual([most]);
  });
});

test("a decision's JSON leaves the tenant out", () => {
  const decision = onClock({ maxLoad: 10, window: "1s" }).limiter.submit("secret", 4);
  expect(decision.tenant).toBe("secret");
  expect(JSON.stringify(decision)).toBe(
    '{"accepted":true,"reason":"accepted","retryInMs":0,"remaining":6,"resetInMs":1000,"limit":"default","maxLoad":10,"used":4}',
  );
});

describe("settle", () => {
  test("takes only the very decision of the same limiter", () => {
    const [mine, other] = [0, 1].map(() => onClock({ maxLoad: 10, window: "1s" }).limiter);
    const decision = mine.submit("a", 4);
    expect(failureOf(() => other.settle(decision, 0)).code).toBe("LOADGATE_INVALID_ARGUMENT");
    expect(failureOf(() => mine.settle({ ...decision }, 0)).code).toBe("LOADGATE_INVALID_ARGUMENT");
  });

  test("with a bad load does not use up the one correction", () => {
    const { limiter } = onClock({ maxLoad: 10, window: "1s" });
    const decision = limiter.submit("a", 4);
    failureOf(() => limiter.settle(decision, -1));
    limiter.settle(decision, 1);
    expect(used(limiter, "a")).toEqual([1]);
  });

  test("refunds a charge made while the clock was behind", () => {
    const { limiter, clock } = onClock({ maxLoad: 10, window: "1s" });
    limiter.submit("a", 3);
    clock.time -= 5000;
    limiter.settle(limiter.submit("a", 4), 0);
    expect(used(limiter, "a")).toEqual([3]);
  });

  test("of an expired charge frees no other load after the clock steps back", () => {
    const { limiter, clock } = onClock({ maxLoad: 10, window: "1s" });
    const expired = limiter.submit("a", 4);
    clock.time += 500;
    limiter.submit("a", 5);
    clock.time += 500;
    limiter.submit("a", 1);
    clock.time -= 100;
    limiter.settle(expired, 0);
    expect(used(limiter, "a")).toEqual([6]);
  });
});

describe("maxLoad for each tenant", () => {
  test("is asked at every decision", () => {
    const plans = new Map(Object.entries({ free: 1, paid: 3 }));
    const { limiter } = onClock({ maxLoad: (tenant) => plans.get(tenant) ?? 0, window: "1s" });
    const passed = (tenant: string): number => countAccepted(9, () => limiter.submit(tenant));
    expect(["free", "paid", "stranger"].map(passed)).toEqual([1, 3, 0]);
    plans.set("free", 5);
    expect(passed("free")).toBe(4);
    expect(limiter.stats("free").limits[0].maxLoad).toBe(5);
  });

  test("sets the size of an overstep fine", () => {
    const { limiter } = onClock({ maxLoad: Number, window: "1s", penalties: { overstep: 0.2 } });
    for (const tenant of ["10", "10", "50", "50"]) limiter.submit(tenant, Number(tenant));
    expect([used(limiter, "10"), used(limiter, "50")]).toEqual([[12], [60]]);
  });

  test.each([undefined, -1, Promise.resolve(1)])("that gives %o throws and charges no limit", (bad) => {
    let result: unknown = bad;
    const { limiter } = onClock({
      limits: [
        { maxLoad: 5, window: "1s" },
        { maxLoad: () => result as number, window: "1m" },
      ],
    });
    expect(failureOf(() => limiter.submit("a")).message).toContain('The result of "limits[1].maxLoad"');
    result = 5;
    expect(used(limiter, "a")).toEqual([0, 0]);
  });
});

describe("forTenant", () => {
  test("every method acts on that tenant alone", async () => {
    const { limiter } = onClock({ maxLoad: 10, window: "1s" });
    const view = limiter.forTenant("a");
    view.settle(view.submit(5), 2);
    await view.submitUntil();
    expect(view.probe(7)).toMatchObject({ accepted: true, remaining: 0, tenant: "a" });
    expect([view.stats().limits[0].used, ...used(limiter, "a"), ...used(limiter, "b")]).toEqual([3, 3, 0]);
    view.block("1m");
    expect(limiter.submit("a")).toMatchObject({ reason: "blocked", retryInMs: 60_000 });
    view.reset();
    expect(limiter.submit("a", 10).accepted).toBe(true);
  });

  test('the default tenant is "default"', () => {
    expect(onClock({ maxLoad: 1, window: "1s" }).limiter.forTenant().submit().tenant).toBe("default");
  });
});

test("the largest finite load leaves an unlimited budget unlimited", () => {
  const limiter = createLimiter({ maxLoad: Infinity, window: "1m" });
  expect(limiter.submit("tenant", Number.MAX_VALUE)).toMatchObject({ accepted: true, remaining: Infinity });
});
