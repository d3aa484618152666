import { describe, expect, test, vi } from "vitest";
import {
  createLimiter,
  type Limiter,
  type LimiterOptions,
  type LockoutOptions,
  type Store,
} from "../src/index.js";
import { openLimiter } from "../src/limiter/create-limiter.js";
import { databaseStore } from "../src/store.js";
import { onClock, START, used } from "./support/clock.js";
import { MapDatabase } from "./support/databases.js";
import { failureOf } from "./support/failure.js";
import { faultyStore } from "./support/faulty-store.js";
import { record } from "./support/record.js";

const MINUTE = 60_000;
const LOGIN = { maxLoad: 5, window: "1h" };
const SILENT = { warn: (): void => {} };
const MONTH = { maxLoad: 10_000, calendar: "month" } as const;

function login(lockout: LockoutOptions): ReturnType<typeof onClock> {
  return onClock({ ...LOGIN, lockout });
}

/** Spends the budget, and gives the wait of the refusal that follows. */
function overstep(limiter: Limiter, tenant = "a"): number {
  limiter.submit(tenant, 5);
  return Number(limiter.submit(tenant).retryInMs);
}

test("the refusal number `after` blocks, later ones change nothing, and usage then starts from zero", () => {
  const { limiter, clock } = login({ for: "1m", after: 3 });
  const lockouts = record(limiter, "lockedOut");
  limiter.submit("a", 5);
  expect([1, 2, 3].map(() => limiter.submit("a"))).toMatchObject([
    { reason: "over-limit" },
    { reason: "over-limit" },
    { reason: "blocked", retryInMs: MINUTE, remaining: 0, resetInMs: MINUTE },
  ]);
  clock.time += MINUTE - 1;
  expect([1, 2, 3, 4].map(() => limiter.submit("a").retryInMs)).toEqual([1, 1, 1, 1]);
  expect(limiter.stats("a").blockedForMs).toBe(1);
  clock.time += 1;
  expect(limiter.submit("a", 5).accepted).toBe(true);
  expect(limiter.submit("a").reason).toBe("over-limit");
  expect(lockouts).toEqual([{ tenant: "a", forMs: MINUTE }]);
});

test("lockouts grow up to `max`, until `forgetAfter` has passed since the last one ended", () => {
  const { limiter, clock } = login({ for: "1m", growth: 3, max: "10m", forgetAfter: "1h" });
  const minutes = [0, 0, 60 * MINUTE - 1, 0, 60 * MINUTE, 0].map((pauseMs) => {
    const waitMs = overstep(limiter);
    clock.time += waitMs + pauseMs;
    return waitMs / MINUTE;
  });
  expect(minutes).toEqual([1, 3, 9, 10, 10, 1]);
});

test("unblock ends a lockout, which is remembered from then, and keeps the usage of a blocked tenant", () => {
  const { limiter, clock } = login({ for: "1d", growth: 2, forgetAfter: "1m" });
  const days = [1, MINUTE, 0].map((pauseMs) => {
    const waitMs = overstep(limiter);
    limiter.unblock("a");
    clock.time += pauseMs;
    return waitMs / 86_400_000;
  });
  expect(days).toEqual([1, 2, 1]);
  limiter.submit("b", 2);
  limiter.block("b", Infinity);
  limiter.unblock("b");
  expect(limiter.submit("b").used).toBe(3);
});

test("a calendar quota keeps its usage, takes refunds, and adds its wait", () => {
  const { limiter, clock } = onClock({
    limits: [LOGIN, { maxLoad: 9, calendar: "day" }],
    lockout: { for: "1m" },
    logger: SILENT,
  });
  const early = limiter.submit("a", 5);
  expect(limiter.submit("a").retryInMs).toBe(MINUTE);
  clock.time += MINUTE;
  limiter.submit("a", 4);
  limiter.settle(early, 4);
  expect(used(limiter, "a")).toEqual([4, 8]);
  expect(limiter.submit("a", 2)).toMatchObject({ reason: "blocked", retryInMs: 16 * 60 * MINUTE - MINUTE });
});

test("a probe, a load that never fits and a wait that succeeds do not count, and a wait that is too long does", async () => {
  const { limiter, clock } = login({ for: "1m" });
  limiter.submit("a", 5);
  limiter.probe("a");
  limiter.submit("a", 6);
  const waiting = limiter.submitUntil("a", 5);
  expect(limiter.stats("a").blockedForMs).toBe(0);
  clock.time += 60 * MINUTE;
  limiter.update({});
  expect((await waiting).accepted).toBe(true);
  expect(await limiter.submitUntil("a", 1, { timeout: "1s" })).toMatchObject({
    reason: "blocked",
    retryInMs: MINUTE,
  });
});

test("forgiving forgets usage and past lockouts, but no block or override", async () => {
  let time = START;
  const limiter = openLimiter({ ...LOGIN, lockout: { for: "1m", growth: 2 }, now: () => time });
  await limiter.override("a", 2);
  const success = await limiter.submit("a", 2);
  await limiter.submit("a");
  await limiter.forgive(success);
  expect((await limiter.submit("a")).reason).toBe("blocked");
  time += MINUTE;
  await limiter.forgive(await limiter.submit("a", 2));
  expect((await limiter.submit("a", 2)).remaining).toBe(0);
  expect((await limiter.submit("a")).retryInMs).toBe(MINUTE);
});

test("update sets, keeps and removes it", () => {
  const { limiter } = onClock(LOGIN);
  const updates = [{ lockout: { for: "1m" } }, { maxLoad: 5 }, { lockout: false }] as const;
  const waits = updates.map((update, index) => {
    limiter.update(update);
    return overstep(limiter, `tenant ${index}`) / MINUTE;
  });
  expect(waits).toEqual([1, 1, 60]);
});

test.each([
  ["15m", '"lockout" must be an object'],
  [{}, '"lockout.for"'],
  [{ for: "1m", after: 0 }, '"lockout.after"'],
  [{ for: "1m", growth: 0.5 }, '"lockout.growth"'],
  [{ for: "1m", max: "1s" }, '"lockout.max"'],
  [{ for: "1m", forget: "1d" }, '"lockout.forget"'],
])("the lockout %j throws at start-up", (lockout, cause) => {
  expect(failureOf(() => createLimiter({ ...LOGIN, lockout } as LimiterOptions)).message).toContain(cause);
});

describe.each([[[1]], [[5]], [[5, 6]]])("a flood of invented keys that send %j", (loads) => {
  function flood(limiter: Limiter): void {
    for (let index = 0; index < 2000; index++) for (const load of loads) limiter.submit(`key ${index}`, load);
  }

  test("washes out no lockout, past lockout or override", () => {
    const { limiter, clock } = onClock({ ...LOGIN, maxTenants: 20, lockout: { for: "1m", growth: 2 } });
    overstep(limiter, "past");
    clock.time += MINUTE;
    overstep(limiter, "locked");
    limiter.override("raised", 50);
    flood(limiter);
    expect(limiter.submit("locked").reason).toBe("blocked");
    expect(limiter.submit("raised").maxLoad).toBe(50);
    expect(overstep(limiter, "past")).toBe(2 * MINUTE);
  });

  test("washes out no customer who has used a small part of a monthly quota", () => {
    const { limiter, clock } = onClock({
      limits: [{ maxLoad: 5, window: "1s" }, MONTH],
      maxTenants: 20,
      logger: SILENT,
    });
    limiter.adjust("customer", 20);
    clock.time += MINUTE;
    flood(limiter);
    expect(used(limiter, "customer")).toEqual([0, 20]);
  });
});

test("a flood of keys that are locked out washes out no override and no block", () => {
  const { limiter } = onClock({ ...LOGIN, maxTenants: 20, lockout: { for: "1m" } });
  limiter.override("raised", 50);
  limiter.block("banned", "1h");
  for (let index = 0; index < 200; index++) overstep(limiter, `key ${index}`);
  expect([limiter.submit("raised").maxLoad, limiter.submit("banned").reason]).toEqual([50, "blocked"]);
});

describe.each(["local", "allow", "deny"] as const)("while the store is down, under %s", (onStoreError) => {
  function open() {
    const [store, clock] = [faultyStore(), { time: START }];
    const options = { maxLoad: 5, window: 1, lockout: { for: "1m" }, store, onStoreError, logger: SILENT };
    return { limiter: createLimiter({ ...options, now: () => clock.time }), store, clock };
  }

  test("a lockout that this process has seen holds until its end", async () => {
    const { limiter, store, clock } = open();
    await limiter.submit("a", 5);
    await limiter.submit("a");
    // By now the window's usage would have been tidied away.
    await new Promise((resolve) => setTimeout(resolve, 5));
    store.health = "rejects";
    clock.time += MINUTE - 5000;
    expect(await limiter.submit("a")).toMatchObject({ reason: "blocked", retryInMs: 5000, degraded: true });
    clock.time += 5000;
    expect((await limiter.submit("a")).reason).toBe(
      onStoreError === "deny" ? "store-unavailable" : "accepted",
    );
  });

  test("one that was lifted does not come back", async () => {
    const { limiter, store } = open();
    await limiter.submit("a", 5);
    await limiter.submit("a");
    await limiter.unblock("a");
    store.health = "rejects";
    expect((await limiter.submit("a")).reason).not.toBe("blocked");
  });

  test("support's calls reject", async () => {
    const { limiter, store } = open();
    store.health = "rejects";
    for (const call of [
      limiter.override("a", 9),
      limiter.adjust("a", 1),
      limiter.adjust("a", -1),
      limiter.unblock("a"),
    ])
      await expect(call).rejects.toMatchObject({ code: "LOADGATE_STORE_UNAVAILABLE" });
  });
});

test("a store with only the release's methods and answers works, and says what it cannot do", async () => {
  const inner = databaseStore({ database: new MapDatabase() });
  const store: Store = {
    kind: "home-made",
    open(options) {
      const opened = inner.open(options);
      return {
        decide: async (charge, deadline) => ({
          ...(await opened.decide({ ...charge, lockout: undefined }, deadline)),
          inUse: undefined,
        }),
        correct: (...call) => opened.correct(...call),
        read: async (...call) =>
          (await opened.read(...call)).map(({ used, segments }) => ({ used, segments })),
        block: (...call) => opened.block(...call),
        reset: (...call) => opened.reset(...call),
        configure: (settings) => opened.configure(settings),
        close: opened.close,
      };
    },
  };
  const logger = { warn: vi.fn() };
  const limiter = createLimiter({ ...LOGIN, store, logger });
  await limiter.adjust("a", 1);
  expect(await limiter.submit("a", 6, { plan: 9 })).toMatchObject({ maxLoad: 9, used: 7 });
  expect(await limiter.stats("a")).toMatchObject({ blockedForMs: 0, limits: [{ used: 7, remaining: 0 }] });
  await expect(limiter.override("a", 1)).rejects.toThrow('The home-made store does not support "override"');
  await expect(limiter.clear()).rejects.toMatchObject({ code: "LOADGATE_UNSUPPORTED" });
  expect(logger.warn).not.toHaveBeenCalled();
  limiter.update({ lockout: { for: "1m" } });
  await limiter.submit("a");
  expect(logger.warn).toHaveBeenCalledExactlyOnceWith(
    { code: "LOADGATE_OUTDATED_STORE" },
    expect.stringContaining("lockout"),
  );
});
