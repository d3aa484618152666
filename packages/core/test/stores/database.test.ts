import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createLimiter, type Limiter, type LimiterEvents } from "../../src/index.js";
import { type Database, type DatabaseStoreOptions, databaseStore } from "../../src/store.js";
import { START } from "../support/clock.js";
import { MapDatabase } from "../support/databases.js";
import { failureOf } from "../support/failure.js";
import { record } from "../support/record.js";
import { pass } from "../support/waits.js";

let database: MapDatabase;
let errors: LimiterEvents["storeError"][];

function open(options: object = {}, on: Database = database, timeout?: string): Limiter<true> {
  const store = databaseStore({ database: on, timeout });
  const limiter = createLimiter({
    maxLoad: 1000,
    window: "1m",
    onStoreError: "deny",
    logger: { warn: () => {} },
    ...options,
    store,
  });
  limiter.on("storeError", (event) => errors.push(event));
  return limiter;
}

async function used(limiter: Limiter<true>): Promise<number[]> {
  return (await limiter.stats("a")).limits.map((limit) => limit.used);
}

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  database = new MapDatabase();
  errors = [];
});

afterEach(() => {
  vi.useRealTimers();
});

test("calls for one tenant share transactions, in order", async () => {
  const [limiter, writes] = [open(), vi.spyOn(database, "compareAndSet")];
  const decisions = await Promise.all(Array.from({ length: 400 }, () => limiter.submit("a")));
  expect(decisions.map(({ remaining }) => remaining)).toEqual(decisions.map((_, index) => 999 - index));
  expect(writes).toHaveBeenCalledTimes(3);
});

test("calls that change nothing write nothing", async () => {
  const limiter = open();
  await limiter.submit("full", 1000);
  const writes = vi.spyOn(database, "compareAndSet");
  await Promise.all([
    limiter.probe("a"),
    limiter.stats("a"),
    limiter.submit("a", 0),
    limiter.submit("a", 1001),
  ]);
  await Promise.all([limiter.reset("a"), limiter.block("a", 0), limiter.submit("full")]);
  expect([writes.mock.calls, errors]).toEqual([[], []]);
});

test("a row's lifetime covers its usage, its penalties and its block", async () => {
  const limiter = open({ penalties: { overstep: 0.1 } });
  const ttl = (): number | undefined => database.rows.get("default:a")?.ttlMs;
  await limiter.submit("a", 1000);
  expect(ttl()).toBe(61_000);
  await pass(2000);
  await limiter.submit("a");
  expect(ttl()).toBe(61_000);
  await limiter.block("a", "1h");
  expect(ttl()).toBe(3_601_000);
  await limiter.block("a", Infinity);
  expect(ttl()).toBe(36_525 * 86_400_000);
  await limiter.reset("a");
  expect(ttl()).toBe(1000);
});

test("retries are bounded", async () => {
  const writes = vi.spyOn(database, "compareAndSet").mockResolvedValue(false);
  const pending = open({}, database, "1m").submit("a");
  await pass(1000);
  expect([(await pending).reason, writes.mock.calls.length]).toEqual(["store-unavailable", 16]);
  expect(errors).toMatchObject([{ error: { code: "LOADGATE_STORE_CONTENDED" } }]);
});

test("a contended tenant does not open the breaker on the others", async () => {
  const limiter = open({}, database, "1m");
  const downs = record(limiter, "storeDown");
  vi.spyOn(database, "compareAndSet").mockResolvedValue(false);
  const pending = Promise.all(Array.from({ length: 10 }, () => limiter.submit("a")));
  await pass(2000);
  expect([(await pending).filter(({ degraded }) => degraded).length, downs]).toEqual([10, []]);
});

test("a write whose reply is lost is not made again", async () => {
  const limiter = open();
  vi.spyOn(database, "compareAndSet").mockImplementationOnce(async (key, _, row) => {
    database.rows.set(key, row);
    throw new Error("connection reset");
  });
  expect((await limiter.submit("a")).degraded).toBe(true);
  expect(await used(limiter)).toEqual([1]);
});

test("a query that hangs does not hold its key, and calls past their deadline are never written", async () => {
  const limiter = open();
  let resume = (_: undefined): void => {};
  vi.spyOn(database, "fetch").mockReturnValueOnce(
    new Promise((resolve) => {
      resume = resolve;
    }),
  );
  const writes = vi.spyOn(database, "compareAndSet");
  const stuck = Promise.all([limiter.submit("a", 10), limiter.submit("a", 20)]);
  await pass(250);
  expect(await stuck).toMatchObject([{ degraded: true }, { degraded: true }]);
  expect((await limiter.submit("a")).remaining).toBe(999);
  resume(undefined);
  await pass(0);
  expect(writes).toHaveBeenCalledTimes(1);
});

test("a lock is released after a failure", async () => {
  const unlock = vi.fn();
  const write = (): Promise<void> => Promise.reject(new Error("disk full"));
  await open({}, { lock: () => ({ fetch: () => null, write, unlock }) }).submit("a");
  expect([unlock.mock.calls.length, errors]).toMatchObject([1, [{ error: { message: "disk full" } }]]);
});

test("a renamed limit keeps its usage, and a refund reaches it", async () => {
  const limiter = open({
    maxLoad: undefined,
    window: undefined,
    limits: [{ name: "old", maxLoad: 9, window: "1m" }],
  });
  const decision = await limiter.submit("a", 4);
  limiter.update({ limits: [{ name: "new", maxLoad: 9, window: "1h" }] });
  expect(await used(limiter)).toEqual([4]);
  await limiter.settle(decision, 0);
  expect(await used(limiter)).toEqual([0]);
});

test("usage from a longer window is taken over once", async () => {
  await open({ window: "1d" }).submit("a", 5);
  const short = open();
  expect((await short.submit("a")).remaining).toBe(994);
  await pass(60_000);
  expect(await used(short)).toEqual([0]);
});

test("a configuration without penalties keeps the retry time that another gave", async () => {
  const [fining, plain] = [open({ maxLoad: 10, penalties: { overhead: 1 } }), open()];
  for (const load of [10, 1]) await fining.submit("a", load);
  await plain.submit("a", 1);
  await fining.submit("a", 2);
  expect(await used(plain)).toEqual([13]);
});

test("the entries of other configurations are bounded", async () => {
  for (let hours = 1; hours <= 60; hours++) await open({ window: `${hours}h` }).submit("a");
  expect(JSON.parse(database.rows.get("default:a")?.value ?? "")).toHaveLength(3 + 1 + 48);
});

test.each<[object, string]>([
  [{ fetch: () => ({ rows: [] }), compareAndSet: () => true }, '"fetch" must be the stored text'],
  [{ fetch: () => null, compareAndSet: () => 1 }, '"compareAndSet" must be true or false'],
])("a wrong result from the database is named", async (wrong, text) => {
  await open({}, wrong as Database).submit("a");
  expect(String(errors[0].error)).toContain(text);
});

test.each<[unknown, string]>([
  [undefined, '"options" must be an object'],
  [{}, '"database" must be an object with "fetch" and "compareAndSet", or with "lock"'],
  [{ database: { fetch: () => null } }, '"database" must be'],
  [{ database: new MapDatabase(), timeout: 0 }, '"timeout" must be a duration'],
  [{ database: new MapDatabase(), timeoutMs: 5 }, 'Did you mean "timeout"?'],
])("bad options are refused: %o", (options, text) => {
  expect(failureOf(() => databaseStore(options as DatabaseStoreOptions)).message).toContain(text);
});
