import { createHash } from "node:crypto";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createLimiter, type Limiter } from "../../src/index.js";
import { databaseStore } from "../../src/store.js";
import { START } from "../support/clock.js";
import { MapDatabase } from "../support/databases.js";
import { record } from "../support/record.js";

// Users' databases hold these values. Add fixtures, but never change one: each must open in every release.
const FORMAT_1 =
  '[1,536870912,null,["w",1800000020000,"burst",10000,10,0,1800000001000,0,0,1800000010,1500],' +
  '["w",1800000072000,"minute",60000,20,1,1800000000000,1800000063000,1800000070000,600000000,8000,3,3500]]';
const OTHER_ALGORITHMS =
  '[1,536870912,null,["b",1800000004286,"pace",3000,7000,20000,7667,0,1000,1800000001000,1800000000000,1800000004286],' +
  '["a",1800007200000,"hour",3600000,1,1,1800000000000,0,0,500000,10000]]';
const BLOCKED = "[1,7,1800000015000]";
const BANNED = "[1,7,true]";

let database: MapDatabase;
let time: number;

function open(name = "api"): Limiter<true> {
  return createLimiter({
    name,
    limits: [
      { name: "burst", maxLoad: 20, window: "10s", segments: 10 },
      { name: "minute", maxLoad: 10, window: "1m", strict: true, penalties: { overstep: 0.2, overhead: 1 } },
    ],
    store: databaseStore({ database }),
    now: () => time,
  });
}

function plant(value: string): void {
  database.rows.set("api:acme", { value, ttlMs: 1 });
}

const stored = (): string | undefined => database.rows.get("api:acme")?.value;

beforeEach(() => {
  database = new MapDatabase();
  time = START + 10_000;
  vi.spyOn(Math, "random").mockReturnValue(0.5);
});

afterEach(() => {
  vi.restoreAllMocks();
});

test("what is written is format 1", async () => {
  const limiter = open();
  time = START;
  await limiter.submit("acme", 8);
  time += 10_000;
  for (const load of [1.5, 1]) await limiter.submit("acme", load);
  expect(stored()).toBe(FORMAT_1);
});

test("format 1 opens with its usage and its retry time", async () => {
  plant(FORMAT_1);
  const limiter = open();
  const fines = record(limiter, "penalized");
  expect((await limiter.stats("acme")).limits.map(({ used }) => used)).toEqual([1.5, 11.5]);
  expect(await limiter.submit("acme")).toMatchObject({ reason: "over-limit", retryInMs: 53_000 });
  expect(fines).toMatchObject([{ kind: "overhead", fine: 1 }]);
});

test("format 1 holds a token bucket and an approximate window", async () => {
  const limiter = createLimiter({
    name: "api",
    limits: [
      { name: "pace", algorithm: "token-bucket", maxLoad: 7, window: "3s", burst: 20 },
      { name: "hour", algorithm: "approximate-window", maxLoad: 100, window: "1h" },
    ],
    store: databaseStore({ database }),
    now: () => time,
  });
  time = START;
  await limiter.submit("acme", 9);
  time += 1000;
  await limiter.submit("acme", 1);
  expect(stored()).toBe(OTHER_ALGORITHMS);
  time += 2000;
  expect((await limiter.stats("acme")).limits.map(({ used }) => used)).toEqual([3, 10]);
});

test.each([
  [BLOCKED, 5000],
  [BANNED, null],
])("%s opens as a block", async (value, retryInMs) => {
  plant(value);
  expect(await open().submit("acme")).toMatchObject({ reason: "blocked", retryInMs });
});

test("an entry of an unknown kind is kept until its time", async () => {
  const entry = '["later",1800000015000,{"tokens":3}]';
  plant(`[1,7,null,${entry}]`);
  const limiter = open();
  await limiter.submit("acme");
  expect(stored()).toContain(entry);
  time += 5000;
  await limiter.submit("acme");
  expect(stored()).not.toContain("later");
});

test.each([
  "[2,7,null]",
  "",
  "not JSON",
  "[1,7,null,5]",
  '[1,7,null,["b",1900000000000,"burst",10000,7000,20000,5]]',
  '[1,7,null,["b",1900000000000,"burst",10000,7000,20000,5,6,0,0,0,1900000000000]]',
  '[1,7,null,["a",1900000000000,"burst",10000,10,0,0,0,0]]',
  '[1,7,null,["w",1900000000000,"burst",10000,10,0,0,0,0,1800000010]]',
  '[1,7,null,["w",1900000000000,"burst",10000,10,0,0,0,0,1800000010,-1]]',
  '[1,7,null,["w",1900000000000,"burst",10000,10,0,0,0,0,1800000010,1,10,1]]',
  '[1,7,null,["w",1900000000000,"burst",10000,10,0,0,0,0,9007199254740992,1]]',
  '[1,7,null,["w",1900000000000,"burst",10000,10,0,0,0,0,1800000010,1e308,1,1e308]]',
  '[1,7,null,["z",1e999]]',
  "[1,1e999,null]",
])("%j is reported and left alone, until a reset", async (value) => {
  plant(value);
  const limiter = open();
  const errors = record(limiter, "storeError");
  expect((await limiter.submit("acme")).degraded).toBe(true);
  expect([stored(), errors]).toMatchObject([value, [{ error: { code: "LOADGATE_UNREADABLE_RECORD" } }]]);
  await limiter.reset("acme");
  expect((await limiter.submit("acme")).degraded).toBeUndefined();
});

test("an entry too deep to write back is reported as unreadable", async () => {
  plant(`[1,7,null,["later",1900000000000,${"[".repeat(100_000)}${"]".repeat(100_000)}]]`);
  const limiter = open();
  const errors = record(limiter, "storeError");
  await limiter.submit("acme");
  expect(errors).toMatchObject([{ error: { code: "LOADGATE_UNREADABLE_RECORD" } }]);
});

test("keys keep their form", async () => {
  const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);
  const [limiter, long] = [open(), "k".repeat(65)];
  for (const tenant of ["2001:db8::/56", "", "a b", long]) await limiter.submit(tenant);
  await open("a:b").submit("c");
  expect([...database.rows.keys()]).toEqual([
    "api:2001:db8::/56",
    "api:",
    `api:%${digest("a b")}`,
    `api:#${digest(long)}`,
    `%${digest("a:b")}:c`,
  ]);
});
