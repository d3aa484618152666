import { createLimiter, type Limiter } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { redisStore } from "../src/index.ts";
import { KeySpace } from "../src/keys.ts";
import { hasRedis } from "./support/available.ts";
import { useServer } from "./support/fixture.ts";

// What is pinned here is in users' servers. Every later release must read it: add to it, never change it.

const START = 1_800_000_000_000;
const KEY = "loadgate:{311}b:api:alice";
const HEADER = "01 78563412";
const SECTIONS = [
  // "burst": kind, length, keep until; name, window, segments, strict; written at, used, newest, its amount.
  "01 420000 d4805c18a301  a6c28610997d 102700000000 050000 00  c4595c18a301 ec2c0000000000 01e9a435000000 4c1d0000000000",
  // Its penalty record, then one past segment.
  "0c 10775c18a301 d4805c18a301  00e9a4 a00f0000000000",
  // "hour", with no record and no past.
  "01 2c0000 a0fd9518a301  7cade36ff949 80ee36000000 140000 01  c4595c18a301 1c250000000000 80969800000000 1c250000000000  00",
  // The block.
  "02 000000 ac5d5c18a301",
];
const OTHER_ALGORITHMS = [
  // "pace": kind, length, keep until; name, window, 0 segments, form; written at.
  "03 4a0000 be605c18a301  0a319badb0fa b80b00000000 000000 03  e8535c18a301",
  // Its rate, size, what is owed and excused; progress; refilled until, last full, forgotten at.
  "581b0000000000 204e0000000000 f31d0000000000 00000000000000  e80300000000  e8535c18a301 00505c18a301 be605c18a301",
  // "hour", a window of form 2.
  "01 2c0000 002dca18a301  7cade36ff949 80ee36000000 010000 02  e8535c18a301 10270000000000 20a10700000000 10270000000000  00",
];
/** Kind 9, which this release does not know, with three bytes. */
const FUTURE_SECTION = "09 030000 00ac821da301 c0ffee";

const bytes = (...parts: string[]): Buffer => Buffer.from(parts.join("").replaceAll(" ", ""), "hex");

test.for([
  ["loadgate:", "default", "203.0.113.7", "loadgate:{3c0}b:default:203.0.113.7"],
  ["", "a:b", "{c}:%", "{04b}b:a%3Ab:{c}:%25"],
  ["{p}", "n", "\ud800\u00e9", "%7Bp%7D{250}b:n:%uD800\u00e9"],
])("prefix %j, limiter %j and tenant %j have their key", ([prefix, name, tenant, key]) => {
  expect(new KeySpace(prefix, "b", name).keyOf(tenant)).toBe(key);
});

describe.skipIf(!hasRedis)("format 1", () => {
  const redis = useServer();
  let time = START;
  const open = (): Limiter<true> =>
    createLimiter({
      name: "api",
      limits: [
        {
          name: "burst",
          maxLoad: 10,
          window: "10s",
          segments: 5,
          penalties: { overstep: 0.2, overhead: 0.5 },
        },
        { name: "hour", maxLoad: 100, window: "1h", strict: true },
      ],
      store: redisStore({ client: redis.client, timeout: "20s" }),
      now: () => time,
    });

  test("is written", async () => {
    const limiter = open();
    time = START;
    await limiter.submit("alice", 4);
    time += 2500;
    await limiter.submit("alice", 5.5);
    await limiter.submit("alice", 1);
    await limiter.block("alice", "1s");
    const value = await redis.client.getBuffer(KEY);
    // The four bytes after the version differ for each life of a key.
    expect([value?.[0], value?.subarray(5).toString("hex")]).toEqual([1, bytes(...SECTIONS).toString("hex")]);
  });

  test("is read", async () => {
    await redis.client.set(KEY, bytes(HEADER, ...SECTIONS));
    const limiter = open();
    time = START + 3000;
    expect((await limiter.stats("alice")).limits.map(({ segments }) => segments)).toEqual([
      [0, 0, 0, 4, 7.5],
      [...Array(20).fill(0), 9.5],
    ]);
    expect(await limiter.submit("alice")).toMatchObject({ reason: "blocked", retryInMs: 7000 });
    time += 500;
    const fines: unknown[] = [];
    limiter.on("penalized", ({ kind, fine }) => fines.push([kind, fine]));
    await limiter.submit("alice");
    expect(fines).toEqual([["overhead", 0.5]]);
  });

  test("holds a token bucket and an approximate window, for as long as they matter", async () => {
    const limiter = createLimiter({
      name: "api",
      limits: [
        { name: "pace", algorithm: "token-bucket", maxLoad: 7, window: "3s", burst: 20 },
        { name: "hour", algorithm: "approximate-window", maxLoad: 100, window: "1h" },
      ],
      store: redisStore({ client: redis.client, timeout: "20s" }),
      now: () => time,
    });
    time = START;
    await limiter.submit("alice", 9);
    time += 1000;
    await limiter.submit("alice", 1);
    expect((await redis.client.getBuffer(KEY))?.subarray(5).toString("hex")).toBe(
      bytes(...OTHER_ALGORITHMS).toString("hex"),
    );
    expect(await redis.client.ttl(KEY)).toBeGreaterThan(7200);
    await redis.client.set(KEY, bytes(HEADER, ...OTHER_ALGORITHMS));
    time += 2000;
    expect((await limiter.stats("alice")).limits.map(({ used }) => used)).toEqual([3, 10]);
  });

  test("keeps a later release's section, and the key, for as long as that asks", async () => {
    await redis.client.set(KEY, bytes(HEADER, FUTURE_SECTION, ...SECTIONS));
    time = START + 20_000;
    expect(await open().submit("alice")).toMatchObject({ accepted: true, remaining: 9 });
    expect((await redis.client.getBuffer(KEY))?.includes(bytes(FUTURE_SECTION))).toBe(true);
    expect(await redis.client.ttl(KEY)).toBeGreaterThan(80_000);
  });

  test.for([
    ["a later version", bytes("02 78563412", ...SECTIONS)],
    ["a value cut short", bytes(HEADER, ...SECTIONS).subarray(0, 70)],
    [
      "a window without segments",
      bytes(HEADER, SECTIONS[0].replace("050000", "000000"), ...SECTIONS.slice(1)),
    ],
    ["a total below its parts", bytes(HEADER, SECTIONS[0].replace("ec2c", "0000"), ...SECTIONS.slice(1))],
    ["another program's text", Buffer.from("17")],
  ] as const)("leaves %s alone, and fails for that tenant only", async ([, value]) => {
    await redis.client.set(KEY, value);
    const limiter = open();
    const errors: unknown[] = [];
    limiter.on("storeError", ({ error }) => errors.push(error));
    const decisions = await Promise.all(["bob", "alice", "bob"].map((tenant) => limiter.submit(tenant)));
    expect(decisions.map(({ remaining, degraded }) => degraded ?? remaining)).toEqual([9, true, 8]);
    expect(errors).toMatchObject([
      { code: "LOADGATE_UNREADABLE_RECORD", message: expect.stringContaining(KEY) },
    ]);
    for (let call = 0; call < 10; call++) await limiter.submit("alice");
    expect((await limiter.submit("bob")).degraded).toBeUndefined();
    expect(await redis.client.getBuffer(KEY)).toEqual(value);
    await limiter.reset("alice");
    expect((await limiter.submit("alice")).degraded).toBeUndefined();
  });
});
