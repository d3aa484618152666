import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Fleet, spend } from "./fleet.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const MINUTE = { maxLoad: 10_000, window: "1m" };

test("slices of a calendar quota save calls, admit exactly the quota, and end with its period", async () => {
  const member = new Fleet({ maxLoad: 2000, calendar: "month", startDay: () => 16 }).join();
  vi.setSystemTime(Date.UTC(2027, 0, 16) - 500);
  expect(await spend(member, "hot", 1000)).toBe(1000);
  expect(member.calls).toBeLessThan(200);
  expect(await member.limiter.submit("hot")).toMatchObject({ used: 1001, maxLoad: 2000, resetInMs: 500 });
  await vi.advanceTimersByTimeAsync(500);
  expect(await spend(member, "hot", 2100)).toBe(2000);
});

test("a plan, an override and an adjustment hold at once in the process that makes them", async () => {
  const member = new Fleet(MINUTE).join();
  const { limiter } = member;
  await spend(member, "hot", 1000);
  expect(await limiter.submit("hot", 1, { plan: 500 })).toMatchObject({
    accepted: false,
    maxLoad: 500,
    used: 1000,
  });
  await limiter.override("hot", 3000);
  await spend(member, "hot", 500);
  expect(await limiter.submit("hot")).toMatchObject({ maxLoad: 3000, used: 1501 });
  expect(await limiter.probe("hot", 1499)).toMatchObject({ accepted: true, used: 3000 });
  await limiter.adjust("hot", -501);
  expect(await spend(member, "hot", 2100)).toBe(2000);
});

test("each refusal counts towards a lockout, and a lockout is told of once", async () => {
  const member = new Fleet({ ...MINUTE, maxLoad: 1000, lockout: { for: "5s", after: 20 } }).join();
  const lockedOut = vi.fn();
  member.limiter.on("lockedOut", lockedOut);
  expect(await spend(member, "hot", 1019)).toBe(1000);
  expect(lockedOut).not.toHaveBeenCalled();
  const { calls } = member;
  expect(await spend(member, "hot", 500)).toBe(0);
  expect(lockedOut).toHaveBeenCalledOnce();
  // The refusal that locks out is not repeated, and the next one is.
  expect(member.calls - calls).toBe(2);
});
