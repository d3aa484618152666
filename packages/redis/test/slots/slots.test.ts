import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createMonitor, type Permit, type SharedSemaphore } from "@loadgate/core";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { type RedisSemaphoreOptions, redisSemaphore, type Send } from "../../src/index.ts";
import { hasRedis } from "../support/available.ts";
import { connect, LIBRARIES, type Library } from "../support/clients.ts";
import { type Address, type RedisServer, startCluster, startServer, until } from "../support/servers.ts";

type Options = Partial<Omit<RedisSemaphoreOptions, "client" | "send">>;

/** Only the tests of failure should meet a deadline or an expiry. */
const USUAL = { name: "jobs", limit: 2, timeout: "20s", lease: "1m", onStoreError: "deny" } as const;

async function openOn(
  address: Address,
  options: Options = {},
  library: Library = "ioredis",
): Promise<SharedSemaphore> {
  const { client, close } = await connect(library, address);
  const semaphore = redisSemaphore({ ...USUAL, onError: () => {}, ...options, client });
  onTestFinished(close);
  return semaphore;
}

const inFlightIs = (semaphore: SharedSemaphore, count: number): Promise<void> =>
  until(`${count} are in flight`, async () => {
    const { inFlight, degraded } = await semaphore.stats();
    return inFlight === count && !degraded;
  });

/** Runs jobs on all the semaphores at once, and gives the most that ran together. */
async function race(semaphores: SharedSemaphore[], tenant: string): Promise<number> {
  let running = 0;
  let most = 0;
  const job = async (): Promise<void> => {
    most = Math.max(most, ++running);
    await until("two jobs have run together", () => most >= 2);
    await sleep(2);
    running--;
  };
  await Promise.all(
    semaphores.flatMap((each) => Array.from({ length: 10 }, () => each.run(job, { tenant }))),
  );
  return most;
}

describe.skipIf(!hasRedis)("shared slots", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startServer();
  });
  afterAll(() => redis?.stop());
  beforeEach(() => redis.call("FLUSHALL"));

  const open = (options?: Options, library?: Library): Promise<SharedSemaphore> =>
    openOn(redis.address, options, library);
  const forward: Send = ([command, ...args]) => redis.call(command, ...args);
  const keys = async (): Promise<string[]> => (await redis.call("KEYS", "*")) as string[];

  async function startHolder(options: Options): Promise<ChildProcess> {
    const args = [redis.address, { ...USUAL, ...options }].map((value) => JSON.stringify(value));
    const holder = fork(new URL("holder.ts", import.meta.url), args, { execArgv: [] });
    onTestFinished(() => void holder.kill("SIGKILL"));
    await once(holder, "message");
    return holder;
  }

  test("clients of every library share one limit, and leave no key", async () => {
    const semaphores = await Promise.all(LIBRARIES.map((library) => open({}, library)));
    expect(await race(semaphores, "tenant")).toBe(2);
    await Promise.all(semaphores.map((semaphore) => semaphore.close()));
    expect(await keys()).toEqual([]);
  });

  test("names, tenants and the overall limit are independent", async () => {
    const [semaphore, twin, other] = await Promise.all(
      [1, 2, 3].map((n) => open({ limit: 1, name: n < 3 ? "a" : "b" })),
    );
    for (const tenant of [undefined, "", "a", "{a}", "x".repeat(1000)]) {
      expect(await semaphore.tryAcquire({ tenant })).toBeDefined();
      expect(await semaphore.tryAcquire({ tenant })).toBeUndefined();
      expect(await twin.tryAcquire({ tenant })).toBeUndefined();
      expect(await other.tryAcquire({ tenant })).toBeDefined();
    }
  });

  test("a permit is released once, also when the work throws", async () => {
    const [semaphore, twin] = await Promise.all([open(), open()]);
    const [first] = await Promise.all([semaphore.acquire(), semaphore.acquire()]);
    first.release();
    first.release();
    await expect(semaphore.run(() => Promise.reject(new Error("No luck.")))).rejects.toThrow("No luck.");
    await semaphore.close();
    expect(await twin.stats()).toEqual({ limit: 2, inFlight: 1, queued: 0, degraded: false });
  });

  test("the stored format is version 1, with a TTL", async () => {
    const [semaphore, waiter] = await Promise.all([open({ limit: 1 }), open({ limit: 1 })]);
    await semaphore.acquire({ tenant: "acme" });
    waiter.acquire({ tenant: "acme" }).catch(() => {});
    const [key] = await keys();
    expect(key).toMatch(/^loadgate:\{[0-9a-f]{3}\}s1:jobs:acme$/);
    let values: string[] = [];
    await until("the waiter is in line", async () => {
      values = (await redis.call("HVALS", key)) as string[];
      return values.length === 2;
    });
    expect(values.sort()).toEqual([
      expect.stringMatching(/^0:\d{13}:\d{16}:\d{13}$/),
      expect.stringMatching(/^1:\d{13}:0:0$/),
    ]);
    // The waiter's short stay must not shorten the holder's lease.
    expect(await redis.call("PTTL", key)).toBeGreaterThan(20_000);
    await waiter.close();
  });

  describe("waiting", () => {
    test("ends with a timeout, an abort, a full queue or closing", async () => {
      const [holder, semaphore] = await Promise.all([open({ limit: 1 }), open({ limit: 1, maxQueue: 2 })]);
      await holder.acquire();
      await expect(semaphore.acquire({ timeout: 30 })).rejects.toMatchObject({ reason: "timeout" });
      const controller = new AbortController();
      const ends = [{ signal: controller.signal }, {}, {}, {}].map((options) =>
        semaphore.acquire(options).catch((error) => error.reason ?? error),
      );
      expect(await Promise.all(ends.slice(2))).toEqual(["queue-full", "queue-full"]);
      controller.abort("bored");
      expect([await ends[0], (await semaphore.stats()).queued]).toEqual(["bored", 1]);
      await semaphore.close();
      expect(await ends[1]).toBe("closed");
      await expect(semaphore.acquire()).rejects.toMatchObject({ reason: "closed" });
    });

    test("goes by priority within a process", async () => {
      const semaphore = await open({ limit: 1 });
      const order: string[] = [];
      const priorities = ["low", "normal", "critical"] as const;
      await Promise.all(
        priorities.map((priority) => semaphore.run(() => order.push(priority), { priority })),
      );
      expect(order).toEqual(["critical", "normal", "low"]);
    });

    test("a process with a long queue cannot keep the slot from another", async () => {
      const [busy, modest] = await Promise.all([open({ limit: 1 }), open({ limit: 1 })]);
      const first = await busy.acquire();
      const order: string[] = [];
      const turn = modest.run(() => order.push("modest"));
      await modest.stats();
      await modest.stats();
      const queue = Array.from({ length: 50 }, () => busy.run(() => sleep(1).then(() => order.push("busy"))));
      first.release();
      await Promise.all([turn, ...queue]);
      expect(order.indexOf("modest")).toBeLessThan(10);
    });

    test("a slot granted to a waiter that has left goes back", async () => {
      const controller = new AbortController();
      const send: Send = async (...call) => {
        const reply = await forward(...call);
        controller.abort("gone");
        return reply;
      };
      const semaphore = redisSemaphore({ ...USUAL, send });
      await expect(semaphore.acquire({ signal: controller.signal })).rejects.toBe("gone");
      await semaphore.close();
      expect(await keys()).toEqual([]);
    });
  });

  describe("leases", () => {
    test("a process dies holding concurrency slots: the slots come back", async () => {
      const semaphore = await open({ limit: 3 });
      // This permit keeps the key alive, so only the dead process's own expiry can free its slots.
      await semaphore.acquire();
      const holder = await startHolder({ limit: 3, lease: "3s" });
      expect(await semaphore.tryAcquire()).toBeUndefined();
      holder.kill("SIGKILL");
      await Promise.all([semaphore.acquire(), semaphore.acquire()]);
      expect(await redis.call("HLEN", (await keys())[0])).toBe(1);
    });

    test("a live holder keeps its slots past the lease time", async () => {
      const [semaphore] = await Promise.all([open(), startHolder({ lease: "2s" })]);
      await expect(semaphore.acquire({ timeout: "4.5s" })).rejects.toMatchObject({ reason: "timeout" });
    });

    test("a holder that was stalled past its lease is counted again", async () => {
      const [semaphore, holder] = await Promise.all([open(), startHolder({ lease: 600 })]);
      holder.kill("SIGSTOP");
      await semaphore.acquire();
      holder.kill("SIGCONT");
      await inFlightIs(semaphore, 3);
      expect(await semaphore.tryAcquire()).toBeUndefined();
    });

    test("renewing does not keep a process alive", async () => {
      const holder = await startHolder({ lease: 300 });
      holder.disconnect();
      expect(await once(holder, "exit")).toEqual([0, null]);
    });
  });

  describe("failure", () => {
    test("a resend after a lost reply takes and frees each slot once", async () => {
      const send: Send = (...call) => forward(...call).then(() => forward(...call));
      const [semaphore, observer] = [redisSemaphore({ ...USUAL, send }), await open()];
      const first = await semaphore.acquire();
      expect((await observer.stats()).inFlight).toBe(1);
      expect(await semaphore.tryAcquire()).toBeDefined();
      first.release();
      await semaphore.close();
      expect((await observer.stats()).inFlight).toBe(1);
    });

    test.for(["lost", "late"])(
      "a slot whose reply is %s goes back long before its lease ends",
      async (fate) => {
        let hasRun = false;
        let letThrough = (): void => {};
        const gate = new Promise<void>((resolve) => {
          letThrough = resolve;
        });
        const send: Send = async (...call) => {
          const isFirst = !hasRun && call[0].at(-2) === "1";
          if (isFirst && fate === "late") await gate;
          const reply = await forward(...call);
          hasRun ||= isFirst;
          return isFirst && fate === "lost" ? new Promise(() => {}) : reply;
        };
        const semaphore = redisSemaphore({ ...USUAL, timeout: 200, send, onError: () => {} });
        await expect(semaphore.acquire()).rejects.toMatchObject({ reason: "store-unavailable" });
        // The late call lands after the semaphore has put the record right once.
        await sleep(500);
        letThrough();
        await until("the slot was taken", () => hasRun);
        await until("the slot is back", async () => (await keys()).length === 0);
      },
    );

    test.for([
      ["local", 4],
      [{ local: 0.5 }, 2],
      ["allow", 6],
      ["deny", 0],
    ] as const)(
      "with a frozen server, %j grants %i of 6, and Redis learns of them",
      async ([onStoreError, count]) => {
        const onError = vi.fn();
        const [semaphore, observer] = await Promise.all([
          open({ limit: 4, timeout: 200, onStoreError, onError }),
          open(),
        ]);
        redis.freeze();
        onTestFinished(() => redis.thaw());
        const permits: (Permit | undefined)[] = [];
        for (let turn = 0; turn < 6; turn++) permits.push(await semaphore.tryAcquire());
        expect(permits.filter(Boolean)).toHaveLength(count);
        expect(await semaphore.stats()).toMatchObject({ inFlight: count, degraded: true });
        expect(onError.mock.calls[0][0]).toMatchObject({
          code: "LOADGATE_STORE_TIMEOUT",
          message: "Redis did not answer within 200 ms.",
        });
        redis.thaw();
        await inFlightIs(observer, count);
        for (const permit of permits) permit?.release();
        await inFlightIs(observer, 0);
      },
    );

    test("the breaker stops calls to a dead server, warns once, and closes by itself", async () => {
      const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
      onTestFinished(() => warn.mockRestore());
      const send = vi.fn<Send>().mockRejectedValue(new Error("Connection refused."));
      const semaphore = redisSemaphore({ ...USUAL, send });
      for (let turn = 0; turn < 200; turn++)
        expect(await semaphore.tryAcquire({ tenant: `${turn}` })).toBeUndefined();
      expect(send.mock.calls.length).toBeLessThan(30);
      expect(warn).toHaveBeenCalledOnce();
      send.mockImplementation(forward);
      await until("a permit is granted", () => semaphore.tryAcquire());
    });

    test("a failure goes to the logger, once", async () => {
      const logger = { warn: vi.fn() };
      const err = new Error("Connection refused.");
      const semaphore = redisSemaphore({ ...USUAL, send: () => Promise.reject(err), logger });
      for (const tenant of ["a", "b"]) await semaphore.tryAcquire({ tenant });
      expect(logger.warn.mock.calls).toEqual([[{ code: "LOADGATE_STORE_FAILED", err }, expect.any(String)]]);
    });

    test("a monitor reads the slots of all processes", async () => {
      const [here, there] = await Promise.all([open(), open()]);
      const monitor = createMonitor();
      monitor.watch(here, "jobs");
      const permit = await there.acquire();
      expect(await monitor.levels()).toMatchObject([{ name: "jobs", maxInFlight: 2, inFlight: 1 }]);
      permit.release();
    });

    test("a stalled event loop is not taken for a dead server", async () => {
      const semaphore = await open({ timeout: 1000 }, "node-redis");
      const permit = semaphore.acquire();
      await Promise.resolve();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
      expect(await permit).toBeDefined();
    });

    test("after a restart, holders record their slots again", async () => {
      const [semaphore, observer] = await Promise.all([open({ lease: 900 }), open()]);
      await Promise.all([semaphore.acquire(), semaphore.acquire()]);
      await redis.kill();
      await redis.start();
      await inFlightIs(observer, 2);
      expect(await keys()).toHaveLength(1);
    });
  });
});

test.skipIf(!hasRedis)(
  "on a cluster, tenants with braces share their limit and spread over nodes",
  async () => {
    const cluster = await startCluster();
    onTestFinished(() => cluster.stop());
    const semaphores = await Promise.all(LIBRARIES.map((library) => openOn(cluster.address, {}, library)));
    expect(await Promise.all(["{", "}{a}"].map((tenant) => race(semaphores, tenant)))).toEqual([2, 2]);
    for (let tenant = 0; tenant < 30; tenant++) await semaphores[0].acquire({ tenant: `t${tenant}` });
    for (const node of cluster.nodes) expect(await node.call("DBSIZE")).toBeGreaterThan(0);
  },
);

describe("bad input", () => {
  const send: Send = () => Promise.reject(new Error("Nothing should be sent."));

  test.for<[object, RegExp]>([
    [{ name: undefined }, /"name" must be text/],
    [{ limit: 1.5 }, /"limit" must be a whole number/],
    [{ lease: 10 }, /"lease" must be a duration from 100 ms/],
    [{ maxQueue: -1 }, /"maxQueue" must be a whole number/],
    [{ onStoreError: "open" }, /"onStoreError" must be "local", "allow", "deny"/],
    [{ onStoreError: { local: 2 } }, /"onStoreError.local" must be/],
    [{ onError: true }, /"onError" must be a function/],
    [{ leaze: 1000 }, /Did you mean "lease"/],
  ])("%j is an error", ([options, message]) => {
    expect(() => redisSemaphore({ ...USUAL, send, ...options })).toThrow(message);
  });

  test("bad arguments reject, and a limit of 0 refuses all", async () => {
    const semaphore = redisSemaphore({ ...USUAL, limit: 0, send });
    await expect(semaphore.acquire({ tenant: 5 as never })).rejects.toThrow(/tenant must be a string/);
    await expect(semaphore.tryAcquire({ weight: 2 } as never)).rejects.toThrow(/Unknown option "weight"/);
    await expect(semaphore.run("work" as never)).rejects.toThrow(/work must be a function/);
    await expect(semaphore.acquire({ signal: AbortSignal.abort("early") })).rejects.toBe("early");
    await expect(semaphore.acquire()).rejects.toMatchObject({ reason: "never-fits" });
  });
});
