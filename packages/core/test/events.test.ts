import { afterEach, expect, test, vi } from "vitest";
import { onClock, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";
import { record } from "./support/record.js";

const OPTIONS = { maxLoad: 10, window: "1s" };

afterEach(() => {
  vi.restoreAllMocks();
});

test("submit reports acceptances, refusals and fines, and probe reports nothing", () => {
  const { limiter } = onClock({ ...OPTIONS, penalties: { overstep: 0.2, overhead: 0.5 } });
  const [accepted, refused] = [record(limiter, "accepted"), record(limiter, "refused")];
  const penalized = record(limiter, "penalized");
  const decisions = [10, 1, 3].map((load) => {
    limiter.probe("a", load);
    return limiter.submit("a", load);
  });
  expect(accepted).toEqual([{ tenant: "a", load: 10, decision: decisions[0] }]);
  expect(refused).toEqual([
    { tenant: "a", load: 1, decision: decisions[1] },
    { tenant: "a", load: 3, decision: decisions[2] },
  ]);
  expect(penalized).toEqual([
    { tenant: "a", limit: "default", kind: "overstep", fine: 2 },
    { tenant: "a", limit: "default", kind: "overhead", fine: 1.5 },
  ]);
});

test.each([
  [
    "throws",
    (): never => {
      throw new Error("broken");
    },
  ],
  ["rejects", (): Promise<never> => Promise.reject(new Error("broken"))],
])("a listener that %s breaks no request or other listener, and is warned of once", async (_, listener) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const { limiter } = onClock(OPTIONS);
  limiter.on("accepted", listener);
  const accepted = record(limiter, "accepted");
  expect([limiter.submit("a").remaining, limiter.submit("a").remaining]).toEqual([9, 8]);
  await new Promise(setImmediate);
  expect(accepted).toHaveLength(2);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining("LOADGATE_LISTENER_FAILED"), new Error("broken")],
  ]);
});

test("a listener that calls the limiter does not change the decision being reported", () => {
  const penalties = { overstep: 0.2 };
  const { limiter } = onClock({
    limits: [
      { ...OPTIONS, penalties },
      { maxLoad: 10, window: "1m", penalties },
    ],
  });
  const penalized = record(limiter, "penalized");
  limiter.on("penalized", () => {
    limiter.reset("a");
    limiter.submit("b");
  });
  limiter.submit("a", 10);
  expect(limiter.submit("a")).toMatchObject({ accepted: false, retryInMs: 60_000, tenant: "a" });
  expect(penalized.map(({ limit }) => limit)).toEqual(["1s", "1m"]);
  expect(used(limiter, "b")).toEqual([2, 2]);
});

test("an eviction listener sees the newcomer already charged", () => {
  const { limiter } = onClock({ ...OPTIONS, maxTenants: 1 });
  const seen: number[] = [];
  limiter.on("evicted", ({ tenant }) => seen.push(...used(limiter, tenant), ...used(limiter, "b")));
  limiter.submit("a", 3);
  limiter.submit("b", 4);
  expect(seen).toEqual([0, 4]);
});

test("each subscription is removed on its own, also from inside the event", () => {
  const { limiter } = onClock(OPTIONS);
  const listener = vi.fn((): void => off());
  const off = limiter.on("accepted", listener);
  limiter.on("accepted", listener);
  limiter.submit("a");
  limiter.submit("a");
  expect(listener).toHaveBeenCalledTimes(3);
});

test("an unknown event or a listener that is no function throws", () => {
  const { limiter } = onClock(OPTIONS);
  expect(failureOf(() => limiter.on("denied" as "refused", () => 0)).message).toContain("one of accepted,");
  expect(failureOf(() => limiter.on("refused", undefined as never)).message).toContain("a function");
});
