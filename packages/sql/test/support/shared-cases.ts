import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createLimiter, type Limiter, type LimiterOptions, type LimitOptions } from "@loadgate/core";
import { storeConformance } from "@loadgate/core/testing";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { usedBy } from "../../../redis/test/support/traffic.ts";
import { type Connection, connect, type Target } from "./connect.ts";
import type { FloodReport, Job } from "./worker.ts";

/** For tests in which no call may pass its deadline, however busy the machine. */
export const PATIENT = "20s";

/** Gives a place where no table exists yet. */
export type FreshTarget = () => Target;

export function open(target: Target): Connection {
  const connection = connect(target);
  onTestFinished(() => connection.close());
  return connection;
}

/** Unless told otherwise, it accepts nothing without the store. */
export function limiterOn(
  connection: Connection,
  options: Pick<LimiterOptions, "logger" | "onStoreError"> & Partial<LimitOptions> = {},
  timeout: string | number = PATIENT,
): Limiter<true> {
  const store = connection.store({ timeout });
  return createLimiter({
    name: "fleet",
    maxLoad: 2000,
    window: "1h",
    onStoreError: "deny",
    ...options,
    store,
  });
}

export async function startWorkers(targets: readonly Target[], job: Job): Promise<ChildProcess[]> {
  const workers = targets.map((target) =>
    fork(new URL("worker.ts", import.meta.url), [JSON.stringify(target), job], {
      execArgv: ["--no-warnings"],
    }),
  );
  onTestFinished(() => {
    for (const worker of workers) worker.kill("SIGKILL");
  });
  await Promise.all(workers.map((worker) => once(worker, "message")));
  for (const worker of workers) worker.send("go");
  return workers;
}

/** Four processes, which also race to create the table, send 3,000 requests against a budget of 2,000. */
export async function expectExactBudget(target: Target): Promise<void> {
  const workers = await startWorkers(Array(4).fill(target), "flood");
  const messages = await Promise.all(workers.map((worker) => once(worker, "message")));
  const reports = messages.map(([report]) => report as FloodReport);
  expect(reports.flatMap(({ errors }) => errors).slice(0, 3)).toEqual([]);
  const remainders = reports.flatMap((report) => report.remainders).sort((a, b) => a - b);
  expect(remainders).toEqual(Array.from({ length: 2000 }, (_, index) => index));
}

export function conforms(title: string, steps: number, target: () => Target | Promise<Target>): void {
  describe(`conformance with ${title}`, () => {
    let connection: Promise<Connection> | undefined;
    afterAll(async () => (await connection)?.close());
    const createStore = async (): Promise<ReturnType<Connection["store"]>> => {
      connection ??= Promise.resolve(target()).then(connect);
      return (await connection).store();
    };
    for (const { name, run } of storeConformance({ createStore, steps })) test(name, run);
  });
}

/** What holds on every SQL database. `expireAll` is a statement that makes every row of a table old. */
export function behavesAsATable(fresh: FreshTarget, expireAll: (table: string) => string): void {
  const keysIn = async (connection: Connection, { table }: Target): Promise<unknown[]> =>
    (await connection.query(`SELECT key FROM ${table} ORDER BY key`)).map(({ key }) => key);

  test("four processes at 500 requests a second admit exactly the budget", () => expectExactBudget(fresh()));

  test("a process killed in mid-decision loses nothing committed, and leaves no lock or slot", async () => {
    const target = fresh();
    const [worker] = await startWorkers([target], "SIGKILL");
    expect(await once(worker, "exit")).toEqual([null, "SIGKILL"]);
    const connection = open(target);
    expect(await limiterOn(connection).submit("hot")).toMatchObject({
      remaining: 2000 - 7 - 1,
    });
    const semaphore = connection.semaphore({
      name: "work",
      limit: 1,
      timeout: PATIENT,
      onStoreError: "deny",
    });
    await semaphore.acquire({ timeout: "10s" }).then((permit) => permit.release());
    await semaphore.close();
  });

  test("tenants that look like SQL are only tenants", async () => {
    const limiter = limiterOn(open(fresh()), { maxLoad: 1 });
    const tenants = [
      "'; DROP TABLE loadgate; --",
      '{a,"b"}',
      "NULL",
      "\0",
      "\\",
      "a",
      "A",
      "a ",
      "",
      "\ud800",
    ];
    const ask = (): Promise<string[]> =>
      Promise.all(tenants.map(async (tenant) => (await limiter.submit(tenant)).reason));
    expect([new Set(await ask()), new Set(await ask())]).toEqual([
      new Set(["accepted"]),
      new Set(["over-limit"]),
    ]);
  });

  test("the table that the manual gives for a migration works", async () => {
    const target = fresh();
    const connection = open(target);
    const manual = readFileSync(new URL("../../README.md", import.meta.url), "utf8");
    const statement = manual.match(/^CREATE TABLE .*/gm)?.[target.driver === "pg" ? 0 : 1] ?? "";
    await connection.execute(statement.replace("loadgate", `${target.table}`));
    const store = connection.store({ createTable: false, timeout: PATIENT });
    const limiter = createLimiter({ maxLoad: 9, window: "1h", store, onStoreError: "deny" });
    expect([(await limiter.submit("a")).remaining, await usedBy(limiter, "a")]).toEqual([8, 1]);
  });

  test("without createTable, a missing table is reported and not made", async () => {
    const store = open(fresh()).store({ createTable: false, timeout: PATIENT });
    const limiter = createLimiter({ maxLoad: 1, window: "1h", store });
    const errors: string[] = [];
    limiter.on("storeError", ({ error }) => errors.push(String(error)));
    await limiter.submit("a");
    await limiter.submit("a");
    expect(errors).toEqual(Array(2).fill(expect.stringMatching(/does not exist|no such table/)));
  });

  test("a row that cannot be read fails its own tenant, and no other in the transaction", async () => {
    const target = fresh();
    const connection = open(target);
    const limiter = limiterOn(connection);
    limiter.on("storeError", () => {});
    await limiter.submit("bad");
    await connection.execute(`UPDATE ${target.table} SET value = '[2]'`);
    const decisions = await Promise.all([limiter.submit("bad"), limiter.submit("good")]);
    expect(decisions.map(({ reason }) => reason)).toEqual(["store-unavailable", "accepted"]);
  });

  test("expired rows go in bounded steps, and the others stay", async () => {
    const target = fresh();
    const connection = open(target);
    const first = limiterOn(connection);
    await Promise.all(Array.from({ length: 2500 }, (_, index) => first.submit(`old-${index}`)));
    await connection.execute(expireAll(`${target.table}`));
    const second = limiterOn(connection);
    await second.block("banned", Infinity);
    const sizes = new Set<number>();
    const sweep = async (): Promise<number> => {
      const { length } = await keysIn(connection, target);
      sizes.add(length);
      if (length > 2) await second.submit("busy");
      return length;
    };
    await expect.poll(sweep, { timeout: 20_000, interval: 20 }).toBe(2);
    expect(await keysIn(connection, target)).toEqual(["fleet:banned", "fleet:busy"]);
    expect([...sizes].filter((size) => size > 2 && size < 2000)).not.toEqual([]);
  });

  test("leases decide for a hot tenant without the database, and give back what is left", async () => {
    const connection = open(fresh());
    const store = connection.store({ timeout: PATIENT, leases: { hotRate: 2, duration: "1m" } });
    const limiter = createLimiter({ name: "fleet", maxLoad: 1e6, window: "1d", segments: 1, store });
    for (let call = 0; call < 1000; call++) await limiter.submit("hot");
    const witness = limiterOn(connection, { maxLoad: 1e6, window: "1d", segments: 1 });
    const whileLeased = await usedBy(witness, "hot");
    await limiter.close();
    expect([whileLeased > 1000, await usedBy(witness, "hot")]).toEqual([true, 1000]);
  });

  test("slots are shared, overall and for each tenant", async () => {
    const target = fresh();
    const [a, b] = [0, 1].map(() => open(target).semaphore({ name: "work", limit: 2, timeout: PATIENT }));
    const permits = [await a.tryAcquire(), await b.tryAcquire(), await a.tryAcquire({ tenant: "" })];
    expect([permits.includes(undefined), await b.tryAcquire()]).toEqual([false, undefined]);
    expect(await b.stats()).toEqual({ limit: 2, inFlight: 2, queued: 0, degraded: false });
    const waiting = b.acquire();
    for (const permit of permits) permit?.release();
    (await waiting).release();
    await Promise.all([a.close(), b.close()]);
    expect((await a.stats()).inFlight).toBe(0);
  });

  test("processes take turns at one slot, and never hold it together", async () => {
    const target = fresh();
    const semaphores = [0, 1, 2].map(() =>
      open(target).semaphore({ name: "work", limit: 1, timeout: PATIENT }),
    );
    const order: number[] = [];
    let running = 0;
    let most = 0;
    const work = async (index: number): Promise<void> => {
      most = Math.max(most, ++running);
      order.push(index);
      await new Promise((resolve) => setTimeout(resolve, 5));
      running--;
    };
    await Promise.all(semaphores.map((semaphore) => semaphore.stats()));
    await Promise.all(
      semaphores.flatMap((semaphore, index) =>
        Array.from({ length: 8 }, () => semaphore.run(() => work(index))),
      ),
    );
    await Promise.all(semaphores.map((semaphore) => semaphore.close()));
    expect([most, new Set(order.slice(0, 8)).size]).toEqual([1, 3]);
  });
}
