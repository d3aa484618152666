import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { createLimiter, type Limiter } from "@loadgate/core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { redisStore, type Send } from "../../src/index.ts";
import { hasRedis } from "../support/available.ts";
import { connect, LIBRARIES, type Library } from "../support/clients.ts";
import { type RedisServer, startServer, until } from "../support/servers.ts";

const MAX_LOAD = 100_000;
const SLICE = 0.05 * MAX_LOAD;
const OPTIONS = { maxLoad: MAX_LOAD, window: "300d" };

describe.skipIf(!hasRedis)("leases on a real server", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startServer();
  });
  afterAll(() => redis?.stop());

  async function startWorker(): Promise<ChildProcess> {
    const args = [redis.address, OPTIONS].map((value) => JSON.stringify(value));
    const worker = fork(new URL("worker.ts", import.meta.url), args, { execArgv: [] });
    onTestFinished(() => void worker.kill("SIGKILL"));
    await once(worker, "message");
    return worker;
  }

  async function order(worker: ChildProcess, tenant: string, times: number, closes = false): Promise<number> {
    worker.send({ tenant, times, closes });
    return (await once(worker, "message"))[0];
  }

  async function open(leases = false, library: Library = "ioredis"): Promise<Limiter<true>> {
    const { client, close } = await connect(library, redis.address);
    onTestFinished(close);
    return createLimiter({ ...OPTIONS, store: redisStore({ client, timeout: "20s", leases }) });
  }

  const used = async (limiter: Limiter<true>, tenant: string): Promise<number> =>
    (await limiter.stats(tenant)).limits[0].used;
  const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

  test("three processes with uneven demand stay within the bounds, and return all that is unspent", async () => {
    const workers = await Promise.all([startWorker(), startWorker(), startWorker()]);
    const demands = [120_000, 30_000, 2000];
    const admitted = sum(
      await Promise.all(workers.map((each, index) => order(each, "race", demands[index], true))),
    );
    expect(admitted).toBeLessThanOrEqual(MAX_LOAD);
    expect(admitted).toBeGreaterThanOrEqual(MAX_LOAD - 2 * SLICE);
    expect(await used(await open(), "race")).toBe(admitted);
  });

  test("a killed process costs the tenant its slice and no more", async () => {
    const [doomed, survivor, observer] = await Promise.all([startWorker(), startWorker(), open()]);
    expect(await order(doomed, "kill", 20_000)).toBe(20_000);
    doomed.kill("SIGKILL");
    await once(doomed, "exit");
    const rest = await order(survivor, "kill", MAX_LOAD);
    const lost = MAX_LOAD - 20_000 - rest;
    expect(lost).toBeGreaterThan(0);
    expect(lost).toBeLessThanOrEqual(SLICE);
    expect(await used(observer, "kill")).toBeGreaterThan(MAX_LOAD - 1);
  });

  test("a held slice does not keep a process alive", async () => {
    const worker = await startWorker();
    await order(worker, "exit", 5000);
    expect(await used(await open(), "exit")).toBeGreaterThan(5000);
    worker.disconnect();
    expect(await once(worker, "exit")).toEqual([0, null]);
  });

  test.for(LIBRARIES)("on %s an idle slice goes back by itself", async (library) => {
    const [limiter, observer] = await Promise.all([open(true, library), open()]);
    for (let turn = 0; turn < 3000; turn++) await limiter.submit(library);
    await until("the slice is back", async () => (await used(observer, library)) === 3000);
    expect((await observer.probe(library, MAX_LOAD - 3000)).accepted).toBe(true);
  });

  test("a hot tenant needs few calls, and a dead server hands over to the failure policy", async () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => void vi.restoreAllMocks());
    let calls = 0;
    let isDown = false;
    const send: Send = async ([command, ...args]) => {
      calls++;
      if (isDown) throw new Error("The server is down.");
      return redis.call(command, ...args);
    };
    const store = redisStore({ send, timeout: "20s", leases: { hotRate: 1 } });
    const limiter = createLimiter({ ...OPTIONS, store, onStoreError: "deny" });
    for (let turn = 0; turn < 20_000; turn++) await limiter.submit("few");
    expect(calls).toBeLessThan(200);
    isDown = true;
    const reasons = [];
    for (let turn = 0; turn <= 2 * SLICE; turn++) reasons.push((await limiter.submit("few")).reason);
    expect(new Set(reasons.slice(SLICE))).toEqual(new Set(["store-unavailable"]));
  });
});
