import { expect, test } from "vitest";
import type { LimiterUpdate } from "../src/index.js";
import { onClock, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";
import { record } from "./support/record.js";

const OPTIONS = { maxLoad: 10, window: "20s" };
const BURST = { name: "burst", maxLoad: 10, window: "1s" };
const MINUTE = { name: "minute", maxLoad: 100, window: "1m" };

test("a new maxLoad applies at once to the usage so far", () => {
  const { limiter } = onClock(OPTIONS);
  limiter.submit("a", 8);
  limiter.update({ maxLoad: 5 });
  expect(limiter.submit("a")).toMatchObject({ accepted: false, remaining: 0, retryInMs: 20_000 });
  limiter.update({ maxLoad: () => 20 });
  expect(limiter.submit("a").remaining).toBe(11);
});

test.each<[LimiterUpdate, number, number]>([
  [{ window: "1m" }, 7, 45_000],
  [{ window: "10s" }, 4, 10_000],
  [{ segments: 1 }, 7, 5000],
  [{ strict: true }, 7, 6000],
])("%o keeps the usage that still counts", (change, kept, resetInMs) => {
  const { limiter, clock } = onClock(OPTIONS);
  for (const tenant of ["a", "b"]) limiter.submit(tenant, 3);
  clock.time += 15_000;
  limiter.submit("a", 4);
  limiter.update(change);
  expect([used(limiter, "a"), used(limiter, "b")]).toEqual([[kept], [kept - 4]]);
  expect(limiter.probe("a", 0).resetInMs).toBe(resetInMs);
});

test("a charge can be refunded after the window changes", () => {
  const { limiter, clock } = onClock(OPTIONS);
  const decision = limiter.submit("a", 3);
  clock.time += 5000;
  limiter.submit("a", 4);
  limiter.update({ segments: 200 });
  limiter.settle(decision, 0);
  expect(limiter.probe("a", 0)).toMatchObject({ remaining: 6, resetInMs: 20_000 });
});

test("refunding a charge that expired before the window grew frees nothing", () => {
  const { limiter, clock } = onClock(OPTIONS);
  const expired = limiter.submit("a", 3);
  clock.time += 15_000;
  limiter.submit("a", 4);
  clock.time += 10_000;
  limiter.update({ window: "1h" });
  limiter.settle(expired, 0);
  expect(used(limiter, "a")).toEqual([4]);
});

test("a refund takes nothing from a limit added since the charge", () => {
  const { limiter, clock } = onClock({ limits: [BURST] });
  const decision = limiter.submit("a", 3);
  clock.time += 10;
  limiter.update({ limits: [BURST, MINUTE] });
  limiter.submit("a", 4);
  limiter.settle(decision, 0);
  expect(used(limiter, "a")).toEqual([4, 4]);
});

test("limits keep their usage by name, then by position", () => {
  const { limiter, clock } = onClock({ limits: [BURST, MINUTE] });
  limiter.submit("a", 5);
  clock.time += 1000;
  limiter.submit("a", 2);
  limiter.update({ limits: [MINUTE, BURST] });
  expect(used(limiter, "a")).toEqual([7, 2]);
  limiter.update({ limits: [{ ...MINUTE, name: "renamed" }, BURST, { maxLoad: 9, window: "1d" }] });
  expect(used(limiter, "a")).toEqual([7, 2, 0]);
});

test("blocks and retry times outlast an update", () => {
  const { limiter } = onClock({ ...OPTIONS, penalties: { overhead: 1 } });
  limiter.block("blocked", "1m");
  for (const load of [10, 1]) limiter.submit("early", load);
  limiter.update({ window: "1m" });
  limiter.submit("early", 2);
  expect(used(limiter, "early")).toEqual([12]);
  expect(limiter.submit("blocked").reason).toBe("blocked");
});

test("a lower maxTenants evicts those with least to remember", () => {
  const { limiter } = onClock(OPTIONS);
  const evicted = record(limiter, "evicted");
  for (const load of [5, 1, 9, 3]) limiter.submit(`used ${load}`, load);
  limiter.update({ maxTenants: 2 });
  expect(evicted).toEqual([{ tenant: "used 1" }, { tenant: "used 3" }]);
});

test("a bad update changes nothing", () => {
  const { limiter } = onClock(OPTIONS);
  expect(failureOf(() => limiter.update({ maxLoad: 99, maxTenants: 0 })).code).toBe(
    "LOADGATE_INVALID_OPTION",
  );
  expect(failureOf(() => limiter.update({ name: "new" } as LimiterUpdate)).code).toBe(
    "LOADGATE_UNKNOWN_OPTION",
  );
  limiter.update({ window: "1m", maxLoad: undefined });
  expect(limiter.stats("a").limits[0].maxLoad).toBe(10);
});

test("a single field is ambiguous among several limits", () => {
  const { limiter } = onClock({ limits: [BURST, MINUTE] });
  expect(failureOf(() => limiter.update({ maxLoad: 1 })).code).toBe("LOADGATE_CONFLICTING_OPTIONS");
});
