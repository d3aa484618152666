import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createLimiter, type Decision, type Limiter, type LimiterOptions } from "../../src/index.js";
import { START } from "../support/clock.js";
import { failureOf } from "../support/failure.js";
import { type FaultyStore, faultyStore, type Health } from "../support/faulty-store.js";
import { record } from "../support/record.js";
import { pass, watch } from "../support/waits.js";

const OPTIONS = { maxLoad: 8, window: "1h" };
let store: FaultyStore;

function open(health: Health, options: object = {}): Limiter<true> {
  store.health = health;
  return createLimiter({ ...OPTIONS, ...options, store });
}

async function used(limiter: Limiter<true>): Promise<number> {
  return (await limiter.stats("a")).limits[0].used;
}

async function submitAll(limiter: Limiter<true>, loads: number[]): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const load of loads) decisions.push(await limiter.submit("a", load));
  return decisions;
}

const trip = (limiter: Limiter<true>): Promise<unknown> =>
  Promise.all([1, 2, 3, 4, 5].map(() => limiter.probe("z")));

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  vi.spyOn(console, "warn").mockImplementation(() => {});
  store = faultyStore();
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe("the deadline", () => {
  test.each([
    [undefined, 250],
    [1, 1],
    [3, 3],
    [1002, 1002],
  ])("of timeoutMs %s passes after %i ms, and the opened can see that", async (timeoutMs, ms) => {
    store = faultyStore(timeoutMs);
    const limiter = open("frozen");
    const [errors, accepted] = [record(limiter, "storeError"), record(limiter, "accepted")];
    limiter.submit("a");
    await pass(ms - 1);
    expect([accepted.length, store.calls[0].expired]).toEqual([0, false]);
    await pass(1);
    expect([accepted[0].decision.degraded, store.calls[0].expired, vi.getTimerCount()]).toEqual([
      true,
      true,
      0,
    ]);
    expect(errors).toMatchObject([{ error: { code: "LOADGATE_STORE_TIMEOUT" } }]);
  });

  test("is one timer for calls made together, which ends with the last of them", async () => {
    const limiter = open("frozen");
    const calls = Array.from({ length: 100 }, () => limiter.submit("a"));
    expect(vi.getTimerCount()).toBe(1);
    store.thaw();
    expect((await Promise.all(calls)).filter((decision) => "degraded" in decision)).toEqual([]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("holds for a call whose companion was answered, and is not shortened for a later call", async () => {
    const limiter = open("well");
    const accepted = record(limiter, "accepted");
    limiter.submit("answered");
    store.health = "frozen";
    limiter.submit("early");
    await pass(100);
    limiter.submit("late");
    await pass(249);
    expect(accepted.map(({ tenant }) => tenant)).toEqual(["answered", "early"]);
    await pass(1);
    expect(accepted).toHaveLength(3);
  });
});

describe.each<Health>(["rejects", "throws"])("when the store %s", (health) => {
  test("the default counts in this process, and says so", async () => {
    const limiter = open(health, { penalties: { overstep: 0.25 } });
    const [fines, errors] = [record(limiter, "penalized"), record(limiter, "storeError")];
    expect(await submitAll(limiter, [8, 1])).toMatchObject([
      { accepted: true, remaining: 0, degraded: true },
      { reason: "over-limit", retryInMs: 3_600_000, degraded: true },
    ]);
    expect(fines).toMatchObject([{ fine: 2, degraded: true }]);
    expect(errors).toEqual([{ error: store.error }, { error: store.error }]);
    expect(console.warn).not.toHaveBeenCalled();
  });

  test("stats, block and reset reject with the cause, while settle and close resolve", async () => {
    const limiter = open("well");
    const decision = await limiter.submit("a", 3);
    store.health = health;
    for (const call of [limiter.stats("a"), limiter.block("a", "1ms"), limiter.reset("a")]) {
      await expect(call).rejects.toMatchObject({ code: "LOADGATE_STORE_UNAVAILABLE", cause: store.error });
    }
    await limiter.settle(decision, 0);
    await limiter.close();
    expect(console.warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining("LOADGATE_STORE_FAILED"),
      store.error,
    );
  });
});

test("stats and close do not hang on a frozen store", async () => {
  const limiter = open("frozen");
  const calls = Promise.allSettled([limiter.stats("a"), limiter.close()]);
  await pass(250);
  expect(await calls).toMatchObject([
    { reason: { cause: { code: "LOADGATE_STORE_TIMEOUT" } } },
    { status: "fulfilled" },
  ]);
});

describe("onStoreError", () => {
  const reasons = (decisions: Decision[]): string[] => decisions.map(({ reason }) => reason);

  test("a share scales the budget, but lets a load that fits the whole budget pass alone", async () => {
    const limiter = open("rejects", { onStoreError: { local: 0.25 } });
    expect(reasons(await submitAll(limiter, [1, 1, 1, 9]))).toEqual([
      "accepted",
      "accepted",
      "over-limit",
      "never-fits",
    ]);
    expect((await limiter.submit("b", 8)).accepted).toBe(true);
    expect(await limiter.submit("b", 8)).toMatchObject({ reason: "over-limit", retryInMs: 3_600_000 });
  });

  test("allow accepts all that could ever fit, and has nothing to settle", async () => {
    const limiter = open("rejects", { onStoreError: "allow" });
    const decisions = await submitAll(limiter, [8, 8, 9]);
    expect(reasons(decisions)).toEqual(["accepted", "accepted", "never-fits"]);
    store.health = "well";
    await limiter.settle(decisions[0], 20);
    expect([decisions[0].degraded, await used(limiter)]).toEqual([true, 0]);
  });

  test("deny refuses any load above 0", async () => {
    const decisions = await submitAll(open("rejects", { onStoreError: "deny" }), [1, 0, 9]);
    expect(reasons(decisions)).toEqual(["store-unavailable", "accepted", "never-fits"]);
    expect(decisions[0]).toMatchObject({ accepted: false, retryInMs: 1000, remaining: 0, degraded: true });
  });

  test("under deny, waiters give the store as their reason, or pass once it is back", async () => {
    const limiter = open("rejects", { onStoreError: "deny" });
    const waits = [];
    for (const timeout of [0, "1m", 1500]) waits.push(await watch(limiter.submitUntil("a", 1, { timeout })));
    await pass(3500);
    store.health = "well";
    await pass(1000);
    expect(waits.map(({ decision }) => decision?.reason)).toEqual([
      "store-unavailable",
      "accepted",
      "store-unavailable",
    ]);
  });

  test.each<[unknown, string]>([
    ["open", '"onStoreError" must be "local", "allow", "deny"'],
    [null, "received null"],
    [{ local: 0 }, '"onStoreError.local" must be a number above 0'],
    [{ local: 25 }, "received 25"],
    [{ share: 0.5 }, '"onStoreError.share"'],
  ])("%o is refused", (onStoreError, text) => {
    expect(failureOf(() => createLimiter({ ...OPTIONS, onStoreError } as LimiterOptions)).message).toContain(
      text,
    );
  });

  test("a store's bad timeoutMs is refused", () => {
    expect(failureOf(() => createLimiter({ ...OPTIONS, store: faultyStore(0) })).message).toContain(
      "store.timeoutMs",
    );
  });
});

describe("local usage", () => {
  test("settle goes to where the charge was made", async () => {
    const limiter = open("well");
    const shared = await limiter.submit("a", 3);
    store.health = "rejects";
    const local = await limiter.submit("a", 5);
    store.health = "well";
    await limiter.settle(local, 1);
    await limiter.settle(shared, 2);
    expect(await used(limiter)).toBe(2);
    store.health = "rejects";
    expect((await limiter.probe("a", 0)).remaining).toBe(7);
  });

  test("lasts from one outage to the next, follows updates, and is cleared by reset", async () => {
    const limiter = open("rejects");
    const remainingInOutage = async (): Promise<number> => {
      store.health = "well";
      await limiter.probe("a");
      store.health = "rejects";
      return (await limiter.probe("a", 0)).remaining;
    };
    await limiter.submit("a", 5);
    await pass(60_000);
    limiter.update({ window: "2h", maxLoad: 20 });
    await pass(3_600_000);
    expect(await remainingInOutage()).toBe(15);
    store.health = "well";
    await limiter.reset("a");
    expect(await remainingInOutage()).toBe(20);
  });

  test("stays within maxTenants", async () => {
    const limiter = open("rejects", { maxTenants: 10 });
    const evicted = record(limiter, "evicted");
    for (let index = 0; index < 30; index++) await limiter.submit(`t${index}`);
    expect(evicted).toHaveLength(20);
  });

  test("a call that fails after an update is answered under its own limits", async () => {
    const limiter = open("frozen");
    const pending = limiter.submit("a", 3);
    limiter.update({ limits: [1, 2].map((maxLoad) => ({ maxLoad, window: maxLoad })) });
    await pass(250);
    expect(await pending).toMatchObject({ accepted: true, remaining: 5, limit: "default", degraded: true });
  });
});

describe("a reply after the deadline", () => {
  test.each(["deny", "allow", "local"])("leaves no charge under %s", async (onStoreError) => {
    const limiter = open("well", { onStoreError });
    await limiter.submit("a", 1);
    store.health = "frozen";
    // Enough to open the breaker, with a probe and a refusal that have nothing to take back.
    const calls = [limiter.probe("a"), ...[1, 1, 1, 2, 7].map((load) => limiter.submit("a", load))];
    await pass(250);
    expect((await Promise.all(calls)).every(({ degraded }) => degraded)).toBe(true);
    store.thaw();
    await pass(0);
    expect(await used(limiter)).toBe(1);
  });
});

describe("the breaker", () => {
  test("opens after five failures, tries once a second, and closes by itself", async () => {
    const limiter = open("rejects");
    const [downs, ups] = [record(limiter, "storeDown"), record(limiter, "storeUp")];
    await submitAll(limiter, Array(20).fill(0));
    expect([store.calls.length, downs, vi.getTimerCount()]).toEqual([5, [{ error: store.error }], 0]);
    await expect(limiter.stats("a")).rejects.toMatchObject({ cause: store.error });
    await pass(1000);
    await submitAll(limiter, [0, 0, 0]);
    expect(store.calls).toHaveLength(6);
    store.health = "well";
    await pass(999);
    expect((await limiter.submit("a")).degraded).toBe(true);
    await pass(1);
    expect((await submitAll(limiter, [1, 1])).map(({ degraded }) => degraded)).toEqual([
      undefined,
      undefined,
    ]);
    expect([downs.length, ups]).toEqual([1, [{ downMs: 2000 }]]);
  });

  test("stays closed while failures alternate with answers", async () => {
    const limiter = open("well");
    for (let call = 0; call < 20; call++) {
      store.health = call % 5 === 4 ? "well" : "rejects";
      await limiter.probe("a");
    }
    expect(store.calls).toHaveLength(20);
  });

  test("lets only one call wait for a trial", async () => {
    const limiter = open("rejects");
    await trip(limiter);
    store.health = "frozen";
    await pass(1000);
    const accepted = record(limiter, "accepted");
    for (const tenant of ["trial", "b", "c"]) limiter.submit(tenant);
    await pass(0);
    expect(accepted.map(({ tenant }) => tenant)).toEqual(["b", "c"]);
  });

  test("on closing, wakes those who wait for the local budget", async () => {
    const limiter = open("rejects");
    await trip(limiter);
    await limiter.submit("a", 8);
    const wait = await watch(limiter.submitUntil("a"));
    store.health = "well";
    await pass(1000);
    await limiter.probe("b");
    await pass(0);
    expect(wait.decision).toMatchObject({ accepted: true, remaining: 7 });
  });
});
