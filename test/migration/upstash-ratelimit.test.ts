import type { Limiter } from "@loadgate/core";
import { Ratelimit } from "@upstash/ratelimit";
import { Redis } from "@upstash/redis";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { startRestFront } from "../../packages/redis/test/support/rest-front.ts";
import { type RedisServer, startServer } from "../../packages/redis/test/support/servers.ts";
import { START } from "../conformance/fixtures.ts";
import { type Edit, EVERYONE, run, Section } from "./guide.ts";
import { type Admit, type Call, charge, setClock, times } from "./traffic.ts";

const guide = new Section("@upstash/ratelimit");
const ONE = { load: 1 };
const FIXED: [Edit[], Edit[]] = [
  [["slidingWindow", "fixedWindow"]],
  [['algorithm: "approximate-window"', "segments: 1"]],
];
const NO_CACHE: Edit = ["{ redis,", "{ redis, ephemeralCache: false,"];
/** Redis's own clock cannot be set, and a loaded machine must not count as an outage. */
const STEADY: Edit[] = [
  ["createLimiter({", "createLimiter({ now: () => Date.now(),"],
  ["client: redis", 'client: redis, timeout: "20s"'],
];

describe.skipIf(!hasRedis)("on Redis, through Upstash's client", () => {
  let server: RedisServer;
  let front: Awaited<ReturnType<typeof startRestFront>>;
  let redis: Redis;
  beforeAll(async () => {
    server = await startServer();
    front = await startRestFront(server.port);
    redis = new Redis({ url: front.url, token: "unused", enableTelemetry: false });
  });
  afterAll(async () => {
    front?.stop();
    await server?.stop();
  });

  async function open(before: Edit[] = [], after: Edit[] = []) {
    await server.call("FLUSHALL");
    setClock(0);
    // The peer's scripts begin with a locking flag that only Upstash's own server knows.
    const withoutFlag = {
      evalsha: redis.evalsha,
      eval: (script: string, keys: string[], args: unknown[]) =>
        redis.eval(script.replace(/^#!.+/, ""), keys, args),
    };
    const result = "[limiter, admit]";
    const [peer, theirs] = await run<[Ratelimit, Admit]>(
      guide.before(...before),
      { Ratelimit, redis: withoutFlag },
      result,
    );
    const [loadgate, ours] = await run<[Limiter<true>, Admit]>(
      guide.after(...STEADY, ...after),
      { redis },
      result,
    );
    onTestFinished(() => loadgate.close());
    const both = async (...calls: Call[]): Promise<string[]> => [
      await charge(theirs, calls),
      await charge(ours, calls),
    ];
    return { peer, loadgate, both };
  }

  test("the sliding window weighs the last window alike", async () => {
    const { both } = await open();
    const marks = await both({ load: 9 }, ONE, ONE, { load: 1, user: "bo" }, 90, ...times(6, ONE));
    expect(marks).toEqual(times(2, "++-++++++-"));
    expect(await server.call("KEYS", "loadgate*")).not.toEqual([]);
  });

  test("the fixed window follows the clock alike", async () => {
    const { both } = await open(...FIXED);
    expect(await both(50, { load: 10 }, ONE, 61, { load: 10 }, ONE)).toEqual(times(2, "+-+-"));
  });

  test("only the peer's reset is a timestamp", async () => {
    const { peer, loadgate } = await open(...FIXED);
    setClock(20);
    expect(await peer.limit("ada")).toMatchObject({ remaining: 9, reset: START + 60_000 });
    expect(await loadgate.submit("ada")).toMatchObject({ remaining: 9, resetInMs: 40_000 });
    guide.states("`reset`, a timestamp");
  });

  test("only the peer rounds the last window's share down", async () => {
    expect(await (await open()).both({ load: 10 }, 87, ...times(6, ONE))).toEqual(["++++++-", "+++++--"]);
    guide.states("up to one request more");
  });

  test("only the peer's cache refuses until the window ends", async () => {
    const calls = [{ load: 10 }, 60, ONE, 90, ONE];
    expect(await (await open()).both(...calls)).toEqual(["+--", "+-+"]);
    expect(await (await open([NO_CACHE])).both(...calls)).toEqual(["+-+", "+-+"]);
    guide.states("until the window ends");
  });

  test("only the peer charges a refused load", async () => {
    const { both } = await open([NO_CACHE]);
    expect(await both({ load: 6 }, { load: 6 }, ONE)).toEqual(["+--", "+-+"]);
    EVERYONE.states("A refused request costs nothing");
  });

  test("the buckets hold as much, and only the peer's refills in steps", async () => {
    const { both } = await open(
      [['slidingWindow(10, "60 s")', 'tokenBucket(10, "60 s", 20)']],
      [['"approximate-window"', '"token-bucket", burst: 20']],
    );
    expect(await both({ load: 20 }, ONE, 61, { load: 10 }, 90, ONE)).toEqual(["+-+-", "+-++"]);
    guide.states("refills evenly, not in steps");
  });
});
