import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createLimiter, type Limiter } from "../../src/index.js";
import { type Database, databaseStore } from "../../src/store.js";
import { START } from "../support/clock.js";
import { MapDatabase } from "../support/databases.js";
import { faultyStore } from "../support/faulty-store.js";
import { record } from "../support/record.js";
import { pass } from "../support/waits.js";

const LIMIT = { maxLoad: 2000, window: "1h" };
let codes: string[];
const logger = { warn: ({ code }: { code: string }): unknown => codes.push(code.replace("LOADGATE_", "")) };

function open(database: Database, name: string | undefined): Limiter<true> {
  return createLimiter({ ...LIMIT, name, logger, store: databaseStore({ database }) });
}

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  codes = [];
});

afterEach(() => {
  vi.useRealTimers();
});

describe("the log", () => {
  function openFaulty(): (failures: number) => Promise<void> {
    const store = faultyStore();
    const limiter = createLimiter({ ...LIMIT, logger, store });
    return async (failures) => {
      store.health = "rejects";
      for (let call = 0; call < failures; call++) await limiter.submit("a");
      store.health = "well";
      await pass(1000);
      await limiter.submit("a");
    };
  }

  test("has a blip, and then a lasting outage with its end", async () => {
    const fail = openFaulty();
    for (const failures of [1, 1, 50]) await fail(failures);
    expect(codes).toEqual(["STORE_FAILED", "STORE_FAILED", "STORE_RECOVERED"]);
  });

  test("names the limiter, since several may share a store", async () => {
    const warn = vi.fn();
    const store = Object.assign(faultyStore(), { health: "rejects" });
    await createLimiter({ ...LIMIT, name: "login", logger: { warn }, store }).submit("a");
    expect(warn.mock.calls[0][1]).toContain('store of the limiter "login" failed');
  });

  test("of a store that comes and goes is bounded", async () => {
    const fail = openFaulty();
    for (let outage = 0; outage < 100; outage++) await fail(5);
    expect(codes).toHaveLength(12);
    await pass(600_000);
    await fail(5);
    expect(codes.slice(12)).toEqual(["STORE_FAILED", "STORE_RECOVERED"]);
  });
});

test("four processes that contend by compare-and-set, 10 ms from the database, admit exactly the budget", async () => {
  const rows = new MapDatabase();
  const far = async <Result>(query: () => Promise<Result>): Promise<Result> => {
    const travel = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 5));
    return travel().then(query).finally(travel);
  };
  const database: Database = {
    fetch: (key) => far(() => rows.fetch(key)),
    compareAndSet: (...write) => far(() => rows.compareAndSet(...write)),
  };
  const limiters = [1, 2, 3, 4].map(() => open(database, "api"));
  const calls = [];
  for (; calls.length < 3000; await pass(2)) calls.push(...limiters.map((limiter) => limiter.submit("a")));
  await pass(5000);
  const decisions = await Promise.all(calls);
  expect([decisions.filter(({ accepted }) => accepted).length, codes]).toEqual([2000, []]);
});

test("a call that is overtaken for ever still ends", async () => {
  let generation = 0;
  const fetch = (): string => `[1,${generation++},null]`;
  const pending = open({ fetch, compareAndSet: () => false }, "api").submit("a");
  await pass(5000);
  expect((await pending).degraded).toBe(true);
});

test("refusals stand while writes fail, however many do", async () => {
  const database = new MapDatabase();
  await open(database, "api").block("banned", "1h");
  const limiter = open(database, "api");
  await limiter.submit("a", 1999);
  vi.spyOn(database, "compareAndSet").mockRejectedValue(new Error("disk full"));
  for (let call = 0; call < 9; call++) expect((await limiter.submit(`new-${call}`)).degraded).toBe(true);
  const decisions = await Promise.all([
    limiter.submit("banned"),
    ...[5, 1, 5].map((load) => limiter.submit("a", load)),
  ]);
  expect(decisions.map(({ reason }) => reason)).toEqual(["blocked", "over-limit", "accepted", "over-limit"]);
  expect(codes).toEqual(["STORE_FAILED"]);
});

describe("a store that cannot write", () => {
  test("is down once, whatever it still answers, and up when it takes a charge", async () => {
    const database = new MapDatabase();
    const limiter = open(database, "api");
    const [downs, ups] = [record(limiter, "storeDown"), record(limiter, "storeUp")];
    await limiter.submit("spent", 2000);
    const error = new Error("disk full");
    const write = vi.spyOn(database, "compareAndSet").mockRejectedValue(error);
    for (let round = 0; round < 12; round++, await pass(120_000)) {
      expect((await limiter.submit("new")).degraded).toBe(true);
      expect((await limiter.submit("spent")).reason).toBe("over-limit");
      await Promise.all([limiter.probe("new"), limiter.submit("new", 0), limiter.stats("new")]);
    }
    expect([downs, ups, codes]).toEqual([[{ error }], [], ["STORE_FAILED"]]);
    write.mockRestore();
    await limiter.submit("new");
    expect([downs.length, ups.length, codes]).toEqual([1, 1, ["STORE_FAILED", "STORE_RECOVERED"]]);
  });

  test("after an outage is asked again, but is not yet up", async () => {
    const database = new MapDatabase();
    const limiter = open(database, "api");
    const [downs, ups] = [record(limiter, "storeDown"), record(limiter, "storeUp")];
    await limiter.submit("spent", 2000);
    const read = vi.spyOn(database, "fetch").mockRejectedValue(new Error("down"));
    for (let call = 0; call < 5; call++) await limiter.submit("new");
    read.mockRestore();
    vi.spyOn(database, "compareAndSet").mockRejectedValue(new Error("read-only"));
    await pass(1000);
    await limiter.submit("new");
    expect([(await limiter.submit("spent")).reason, downs.length, ups]).toEqual(["over-limit", 1, []]);
  });
});

test("one tenant whose calls hang opens no breaker while others are answered", async () => {
  const database = new MapDatabase();
  vi.spyOn(database, "fetch").mockImplementation((key) =>
    key.endsWith("stuck") ? new Promise(() => {}) : Promise.resolve(undefined),
  );
  const limiter = open(database, "api");
  const downs = record(limiter, "storeDown");
  const pending = Promise.all([...Array(9).fill("stuck"), "a"].map((tenant) => limiter.submit(tenant)));
  await pass(250);
  expect([(await pending).filter(({ degraded }) => degraded).length, downs]).toEqual([9, []]);
});

describe("two stores on one database", () => {
  test("whose limits have no name are told, once", () => {
    const database = new MapDatabase();
    for (let limit = 0; limit < 3; limit++) open(database, undefined);
    expect(codes).toEqual(["SAME_BUDGET"]);
  });

  test("are not told if they have names, or if the first has closed", async () => {
    const database = new MapDatabase();
    for (const name of ["api", "api"]) open(database, name);
    await open(database, undefined).close();
    open(database, undefined);
    expect(codes).toEqual([]);
  });
});
