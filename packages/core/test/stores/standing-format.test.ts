import { expect, test } from "vitest";
import { createLimiter, type Limiter } from "../../src/index.js";
import { databaseStore } from "../../src/store.js";
import { START } from "../support/clock.js";
import { MapDatabase } from "../support/databases.js";

const DAY = 86_400_000;
const MONTH_END = Date.UTC(2027, 1, 1);
const ENTRIES = [
  ["c", MONTH_END, "default", 30 * DAY, 5000, START, MONTH_END],
  ["r", START + 1000 + DAY, 1],
  ["l", START + 1000 + DAY, START, 1000],
  ["o", 8.64e15, ["default", 5000, 5000]],
];

function open(database: MapDatabase, clock: { time: number }): Limiter<true> {
  const options = { maxLoad: 1, calendar: "month", lockout: { for: "1s", after: 2, growth: 3 } } as const;
  return createLimiter({
    ...options,
    store: databaseStore({ database }),
    now: () => clock.time,
    logger: { warn: () => {} },
  });
}

function withEntries(entries: readonly unknown[]): Limiter<true> {
  const database = new MapDatabase();
  database.rows.set("default:a", { value: JSON.stringify([1, 7, null, ...entries]), ttlMs: DAY });
  return open(database, { time: START + 1000 });
}

test("a quota, refusals, a lockout and an override are written as documented", async () => {
  const [database, clock] = [new MapDatabase(), { time: START }];
  const limiter = open(database, clock);
  await limiter.override("a", 5);
  for (const load of [5, 1, 1]) await limiter.submit("a", load);
  clock.time += 1000;
  await limiter.submit("a");
  expect(JSON.parse(database.rows.get("default:a")?.value ?? "")).toEqual([
    1,
    expect.any(Number),
    null,
    ...ENTRIES,
  ]);
});

test("they are read back", async () => {
  const limiter = withEntries(ENTRIES);
  expect(await limiter.submit("a")).toMatchObject({ reason: "blocked", maxLoad: 5, used: 5 });
  expect((await limiter.stats("a")).blockedForMs).toBe(3000);
});

test.each([
  [["c", MONTH_END, "default", 30 * DAY, -1, START, MONTH_END]],
  [["c", MONTH_END, "default", 30 * DAY, 5000]],
  [["r", MONTH_END, "1"]],
  [["l", MONTH_END, START]],
  [["o", MONTH_END, ["default", -5, 5]]],
  [["o", MONTH_END, null]],
])("the damaged entry %j is found, and reset replaces it", async (entry) => {
  const limiter = withEntries([entry]);
  await expect(limiter.stats("a")).rejects.toMatchObject({ cause: { code: "LOADGATE_UNREADABLE_RECORD" } });
  await limiter.reset("a");
  expect(await limiter.submit("a")).toMatchObject({ accepted: true, maxLoad: 1 });
});
