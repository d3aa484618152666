import { describe, expect, test, vi } from "vitest";
import type { Applicant, Guard, PendingPermit } from "../../src/guards/guard.js";
import { type GuardOptions, openGuards, semaphoreOfLaw } from "../../src/http/open-guards.js";
import {
  createSemaphore,
  createShedder,
  createThrottle,
  fixedLaw,
  type SharedSemaphore,
} from "../../src/index.js";
import { createSharedSemaphore, type SlotSource } from "../../src/internal.js";
import { hasLevel, readLevel } from "../../src/monitor/levels.js";

const ada: Applicant = { tier: 2, tenant: "ada", waitMs: 60_000, work: "write" };

function guardOf(options: GuardOptions): Guard {
  return openGuards(options)[0].guard;
}

function pendingAt(guard: Guard, applicant = ada): PendingPermit {
  const entry = guard.enter(applicant);
  if (entry.accepted !== undefined) throw new Error("The guard decided at once.");
  return entry;
}

function sharedSemaphore(request: SlotSource["request"] = () => expect.unreachable()): SharedSemaphore {
  return createSharedSemaphore({ request, stats: () => expect.unreachable(), close: async () => {} });
}

function fullCap(perTenant: boolean): Guard {
  const guard = guardOf({ concurrency: { limit: 1, perTenant } });
  guard.enter(ada);
  return guard;
}

function throttleInEmergency(): Guard {
  const throttle = createThrottle({ memory: false, write: { maxDelay: "1h" } });
  throttle.forceEmergency(true);
  return guardOf({ throttle });
}

describe.for<[string, () => Guard]>([
  ["a cap", () => fullCap(false)],
  ["a cap for each tenant", () => fullCap(true)],
  ["a throttle", throttleInEmergency],
])("%s without room", ([, open]) => {
  test("gives no decision to a waiter that leaves", async () => {
    const guard = open();
    const pending = pendingAt(guard);
    pending.leave();
    expect(await pending.answer).toBeUndefined();
    expect(await readLevel(guard)).toMatchObject({ queued: 0 });
  });

  test("refuses its waiters and later work once closed", async () => {
    const guard = open();
    const pending = pendingAt(guard);
    guard.close();
    const closed = { accepted: false, reason: "closed" };
    expect([await pending.answer, guard.enter(ada), guard.isClosed]).toMatchObject([closed, closed, true]);
  });
});

test("work that may not wait is refused by a full cap, and passes a throttle", () => {
  const guards = [fullCap(false), fullCap(true), throttleInEmergency()];
  expect(guards.map((guard) => guard.enter({ ...ada, waitMs: 0 }))).toMatchObject([
    { reason: "at-capacity" },
    { reason: "too-many-in-flight" },
    { accepted: true },
  ]);
});

test("only a permit's first release frees a slot", async () => {
  const guard = guardOf({ concurrency: 2 });
  const [first] = [guard.enter(ada), guard.enter(ada)];
  if (!first.accepted) return expect.unreachable();
  first.release("success");
  first.release("success");
  expect(await readLevel(guard)).toMatchObject({ inFlight: 1 });
});

test("guards come in the order throttle, cap, shedder, and only those made here are owned", () => {
  const throttle = createThrottle({ memory: false });
  const made = openGuards({
    shed: true,
    concurrency: { limit: 1, wait: "2s" },
    throttle: { throttle, kind: "read" },
  });
  expect(made.map(({ guard, waitMs, work, isOwn }) => [guard.kind, waitMs, work, isOwn])).toEqual([
    ["throttle", Infinity, "read", false],
    ["cap", 2000, undefined, true],
    ["shedder", Infinity, undefined, true],
  ]);
  const given = openGuards({ shed: createShedder(), concurrency: createSemaphore({ limit: 1 }) });
  expect(given.map(({ isOwn }) => isOwn)).toEqual([false, false]);
  expect(openGuards({ shed: false, concurrency: false, throttle: false })).toEqual([]);
});

test("a shared semaphore is two caps, and the one for each tenant has no level", async () => {
  const request = vi.fn<SlotSource["request"]>(() => ({
    answer: Promise.resolve("timeout"),
    leave: () => {},
  }));
  const limit = sharedSemaphore(request);
  const [overall, each, eachAgain] = [false, true, true].flatMap((perTenant) =>
    openGuards({ concurrency: { limit, perTenant } }),
  );
  expect(each.identity).toBe(eachAgain.identity);
  expect(each.identity).not.toBe(overall.identity);
  expect(await pendingAt(overall.guard).answer).toMatchObject({ reason: "at-capacity" });
  expect(await pendingAt(each.guard, { ...ada, tier: 0 }).answer).toMatchObject({
    reason: "too-many-in-flight",
  });
  expect(request.mock.calls).toEqual([
    [undefined, 0, 60_000],
    ["ada", 2, 60_000],
  ]);
  expect([hasLevel(each.guard), await readLevel(each.guard)]).toEqual([false, undefined]);
});

test("a law has one semaphore", () => {
  const law = fixedLaw(1);
  expect(semaphoreOfLaw(law, undefined)).toBe(semaphoreOfLaw(law, undefined));
  expect(semaphoreOfLaw(law, undefined)).not.toBe(semaphoreOfLaw(fixedLaw(1), undefined));
});
