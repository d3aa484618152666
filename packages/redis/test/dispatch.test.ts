import { setImmediate } from "node:timers/promises";
import { createLimiter, type Limiter } from "@loadgate/core";
import type { OpenStore } from "@loadgate/core/internal";
import { Command } from "ioredis";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { driverOfSend } from "../src/clients.ts";
import { Connection } from "../src/connection.ts";
import { type RedisClient, redisStore, type Send } from "../src/index.ts";
import { type Lane, Lanes } from "../src/lanes.ts";
import { defineScript } from "../src/script.ts";
import { hasRedis } from "./support/available.ts";
import { useServer } from "./support/fixture.ts";
import { usedBy } from "./support/traffic.ts";

const timeout = "20s";
const LIMIT = { maxLoad: 1000, window: "1h", onStoreError: "deny" } as const;
const never = (): Promise<never> => new Promise(() => {});

afterEach(() => void vi.restoreAllMocks());

describe.skipIf(!hasRedis)("calls", () => {
  const redis = useServer();
  const send: Send = ([command, ...args]) => redis.client.call(command, ...args);
  const open = (through: Send): Limiter<true> =>
    createLimiter({ ...LIMIT, store: redisStore({ send: through, timeout }) });

  test("of one tick are shared by tenants and limiters, in bounded batches", async () => {
    const store = redisStore({ client: redis.client, timeout });
    const limiters = ["x", "y"].map((name) => createLimiter({ ...LIMIT, name, store }));
    const evalsha = vi.spyOn(
      redis.client as unknown as { evalshaBuffer(...args: unknown[]): unknown },
      "evalshaBuffer",
    );
    await Promise.all(Array.from({ length: 80 }, (_, index) => limiters[index % 2].submit(`${index}`)));
    // Each call also names its receipt.
    expect(evalsha.mock.calls.map(([, keys]) => Number(keys) - 1)).toEqual([32, 32, 16]);
  });

  test("ask for no bytes of an ioredis that has been told to drop them", async () => {
    const refuse = (): Promise<never> => Promise.reject(new Error("Buffer methods are not available."));
    const client = Object.assign(redis.client.duplicate(), { evalBuffer: refuse, evalshaBuffer: refuse });
    Object.assign(client.options, { dropBufferSupport: true });
    onTestFinished(() => client.disconnect());
    await client.ping();
    const limiter = createLimiter({ ...LIMIT, onStoreError: "deny", store: redisStore({ client, timeout }) });
    expect((await limiter.submit("a")).remaining).toBe(999);
  });

  test("wait for the end of the turn only while another is out", async () => {
    const spy = vi.fn(send);
    const limiter = open(spy);
    const decisions = [];
    const sent = [];
    for (let call = 0; call < 3; call++) {
      decisions.push(limiter.submit("a"));
      await Promise.resolve();
      sent.push(spy.mock.calls.length);
    }
    expect(sent).toEqual([1, 1, 1]);
    expect((await Promise.all(decisions)).map(({ remaining }) => remaining)).toEqual([999, 998, 997]);
  });

  test("leave a receipt that outlasts them, and renew it only when it would not", async () => {
    const limiter = open(send);
    await limiter.submit("a");
    const [receipt] = await redis.client.keys("*}r:*");
    // A longer life than the script gives shows whether it has set one.
    await redis.client.pexpire(receipt, 3_600_000);
    await limiter.submit("a");
    expect(await redis.client.pttl(receipt)).toBeGreaterThan(60_000);
    // To the server, this call stays fresh for half a minute more than the one before.
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + 30_000);
    await limiter.submit("a");
    expect(await redis.client.pttl(receipt)).toSatisfy((ms: number) => ms > 30_000 && ms <= 60_000);
  });

  test.for([1, 600])(
    "that are repeated on ioredis get the first reply, for a tenant with %d segments",
    async (count) => {
      let time = 0;
      const store = redisStore({ client: redis.client, timeout });
      const limiter = createLimiter({ ...LIMIT, segments: 600, now: () => time, store });
      await Promise.all(
        Array.from({ length: count }, (_, index) => {
          time = index * 6000;
          return limiter.submit("a");
        }),
      );
      const sendCommand = redis.client.sendCommand.bind(redis.client);
      vi.spyOn(redis.client, "sendCommand").mockImplementation((command) => {
        sendCommand(new Command(command.name, command.args));
        return sendCommand(command);
      });
      const [{ remaining }, used] = await Promise.all([limiter.submit("a"), usedBy(limiter, "a")]);
      expect([remaining, used, await usedBy(limiter, "a")]).toEqual([999 - count, count + 1, count + 1]);
    },
  );

  test("that are repeated get the first reply, and change nothing", async () => {
    const limiter = open(async (command, key) => {
      await send(command, key);
      return send(command, key);
    });
    expect((await limiter.submit("a", 100)).remaining).toBe(900);
    await limiter.settle(await limiter.submit("a", 10), 3);
    await limiter.settle(await limiter.submit("a", 10), 20);
    expect(await usedBy(limiter, "a")).toBe(123);
  });

  test("that are repeated after a later one change nothing", async () => {
    const spy = vi.fn(send);
    const limiter = open(spy);
    await limiter.submit("a", 1);
    const [command, key] = spy.mock.lastCall ?? [[], ""];
    await limiter.submit("a", 10);
    await send(command, key);
    expect(await usedBy(limiter, "a")).toBe(11);
  });

  test("that are too old to have a receipt are refused", async () => {
    const held: string[][] = [];
    vi.spyOn(Date, "now").mockReturnValue(Date.now() - 61_000);
    const limiter = open(async (command) => {
      held.push(command);
      throw new Error("The client gave up, but keeps the command.");
    });
    limiter.on("storeError", () => {});
    await limiter.submit("a");
    vi.restoreAllMocks();
    const witness = open(send);
    await witness.probe("a");
    await send(held[0], "");
    expect(await usedBy(witness, "a")).toBe(0);
  });

  test.for([-86_400_000, 86_400_000])("use the server's clock when this one is %d ms off", async (offset) => {
    await open(send).submit("a", 1000);
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + offset);
    const { reason, retryInMs } = await open(send).submit("a");
    expect([reason, Math.ceil(Number(retryInMs) / 3_600_000)]).toEqual(["over-limit", 1]);
  });
});

describe("a client that never answers", () => {
  const charge = { key: "a", amount: 1000, maxima: [1e6], mode: "submit", ahead: 0 } as const;
  const rule = {
    name: "r",
    maximum: 1e6,
    algorithm: "sliding-window" as const,
    windowMs: 1000,
    segments: 1,
    strict: false,
    penalties: undefined,
  };
  function openStore(evalSha: () => Promise<unknown>): OpenStore {
    const client: RedisClient = { evalSha, eval: evalSha };
    const options = { name: "x", limits: [rule], maxTenants: 1, now: undefined, onEvicted: (): void => {} };
    return redisStore({ client }).open(options);
  }

  test("is given a bounded number of calls, and the rest fail or expire unsent", async () => {
    const evalSha = vi.fn(never);
    const opened = openStore(evalSha);
    const deadline = { expired: false };
    const failures = new Map<string, number>();
    const count = ({ message }: Error): unknown => failures.set(message, (failures.get(message) ?? 0) + 1);
    for (let call = 0; call < 128 * 32 + 100_000 + 5; call++)
      Promise.resolve(opened.decide(charge, deadline)).catch(count);
    await setImmediate();
    expect([...failures]).toEqual([["100000 operations are waiting for Redis already.", 5]]);
    deadline.expired = true;
    void opened.decide(charge, { expired: false });
    await setImmediate();
    expect(failures.get("The deadline passed before Redis could be asked.")).toBe(100_000);
    expect(evalSha).toHaveBeenCalledTimes(128);
  });

  test("is given a bounded number of any script's calls", async () => {
    const connection = new Connection(driverOfSend(never));
    const script = defineScript("return 1");
    for (let call = 0; call < 16_384; call++) void connection.run(script, ["a"], []);
    await expect(connection.run(script, ["a"], [])).rejects.toThrow("16384 calls unanswered");
  });

  test("has its lanes written off, ever more slowly", () => {
    let made = 0;
    const lanes = new Lanes(1, () => `lane${made++}`);
    const taken = [0, 29_999, 30_000, 89_999, 90_000].map((now) => lanes.take(now));
    expect(taken.map((lane) => lane?.receiptKey)).toEqual(["lane0", undefined, "lane1", undefined, "lane2"]);
    lanes.release(taken[0] as Lane);
    expect(lanes.take(90_001)).toBeUndefined();
    lanes.release(taken[4] as Lane);
    expect(lanes.take(90_002)?.receiptKey).toBe("lane2");
  });
});
