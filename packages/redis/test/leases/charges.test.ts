import type { LimiterOptions } from "@loadgate/core";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { CoreLimiter } from "../../../core/src/limiter/limiter.ts";
import { Fleet, type Member, spend } from "./fleet.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const MINUTE = { name: "minute", maxLoad: 10_000, window: "1m" };

/** A process that has spent 1,000 of the tenant "hot" and holds a slice. */
async function warm(options: LimiterOptions): Promise<{ member: Member; limiter: CoreLimiter }> {
  const fleet = new Fleet(options);
  const member = fleet.join();
  await spend(member, "hot", 1000);
  expect((await fleet.charged("hot"))[0]).toBeGreaterThan(1020);
  return { member, limiter: member.limiter as unknown as CoreLimiter };
}

async function used(limiter: CoreLimiter): Promise<number[]> {
  return (await (limiter as unknown as Member["limiter"]).stats("hot")).limits.map((limit) => limit.used);
}

test("a raise and its amendments that the slice covers make no call", async () => {
  const { member, limiter } = await warm(MINUTE);
  const { calls } = member;
  const raised = await limiter.raise(await limiter.submit("hot"), 5);
  for (const load of [8, 6]) await limiter.amend(raised, load);
  expect(member.calls).toBe(calls);
  expect(await used(limiter)).toEqual([1006]);
});

test("raises beyond the slice fill the budget exactly, and a lower load passes after that", async () => {
  const { limiter } = await warm(MINUTE);
  const kept = await limiter.submit("hot", 2);
  const first = await Promise.all(Array.from({ length: 10 }, () => limiter.submit("hot")));
  const raised = await Promise.all(first.map((decision) => limiter.raise(decision, 4499)));
  expect(raised.filter(({ accepted }) => accepted)).toHaveLength(2);
  expect(await used(limiter)).toEqual([10_000]);
  expect((await limiter.raise(kept, 1)).accepted).toBe(true);
  expect(await used(limiter)).toEqual([9999]);
});

test("a charge that skips a limit is neither paid from the slice nor refused from memory", async () => {
  const { limiter } = await warm({ limits: [MINUTE, { name: "hour", maxLoad: 50_000, window: "1h" }] });
  await limiter.amend(await limiter.submitSkipping("hot", 3, ["minute"]), 2);
  expect(await used(limiter)).toEqual([1000, 1002]);
  expect((await limiter.submit("hot", 9500)).accepted).toBe(false);
  expect((await limiter.submitSkipping("hot", 9500, ["minute"])).accepted).toBe(true);
  expect(await used(limiter)).toEqual([1000, 10_502]);
});
