import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter } from "@loadgate/core";
import { postgresStore } from "@loadgate/sql";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { isAvailable } from "../../redis/test/support/program.ts";
import { type Relay, startRelay } from "../../redis/test/support/relay.ts";
import { until } from "../../redis/test/support/servers.ts";
import { Traffic, usedBy } from "../../redis/test/support/traffic.ts";
import type { Target } from "./support/connect.ts";
import { PGBOUNCER, POSTGRES, type PostgresServer, startPostgres, urlOf } from "./support/postgres.ts";
import {
  behavesAsATable,
  conforms,
  expectExactBudget,
  limiterOn,
  open,
  PATIENT,
  startWorkers,
} from "./support/shared-cases.ts";

describe.skipIf(!isAvailable(POSTGRES))("PostgreSQL", () => {
  let server: PostgresServer;
  let tables = 0;
  beforeAll(async () => {
    server = await startPostgres();
  }, 60_000);
  afterAll(() => server?.stop());

  const fresh = (changes: Partial<Target> = {}): Target => ({
    driver: "pg",
    at: server.url,
    table: `table${tables++}`,
    ...changes,
  });

  async function throughRelay(delayMs = 0): Promise<[Target, Relay]> {
    const relay = await startRelay(server.port, delayMs);
    onTestFinished(relay.stop);
    return [fresh({ at: urlOf(relay.address.ports[0]) }), relay];
  }

  /** A session of the application's own. */
  async function session(): Promise<pg.Client> {
    const client = new pg.Client(server.url);
    await client.connect();
    onTestFinished(() => client.end());
    return client;
  }

  conforms("pg", 100, fresh);
  conforms("pg in pipeline mode, in a table with an odd name", 20, () =>
    fresh({ driver: "pg in pipeline mode", table: "public.Select-1" }),
  );
  behavesAsATable(fresh, (table) => `UPDATE ${table} SET expires_at = now() - interval '1 second'`);

  test("with 10 ms added to each round trip, four processes admit exactly the budget", async () => {
    await expectExactBudget((await throughRelay(10))[0]);
  });

  test.skipIf(!isAvailable(PGBOUNCER))(
    "behind PgBouncer in transaction mode, four processes admit exactly the budget",
    async () => {
      await expectExactBudget(fresh({ at: await server.startPooler() }));
    },
  );

  test("a line for one row that is longer than the deadline is no outage", async () => {
    const target = fresh();
    const limiter = limiterOn(open(target), {}, "1s");
    await limiterOn(open(target)).submit("hot");
    const rivals = await Promise.all(Array.from({ length: 15 }, session));
    const held = rivals.map((rival) =>
      rival.query(`UPDATE ${target.table} SET value = value; SELECT pg_sleep(0.1)`),
    );
    await Promise.race(held);
    expect(await limiter.submit("hot")).toMatchObject({ remaining: 1998 });
    await Promise.all(held);
  });

  test("a row that stays locked degrades its own tenant, and no other", async () => {
    const target = fresh();
    await limiterOn(open(target)).submit("stuck");
    await (await session()).query(`BEGIN; SELECT FROM ${target.table} FOR UPDATE`);
    const pool = new pg.Pool({ connectionString: server.url });
    onTestFinished(() => void pool.end());
    const store = postgresStore({ pool, table: target.table, timeout: "1s" });
    const limiter = createLimiter({ name: "fleet", maxLoad: 9, window: "1h", store });
    limiter.on("storeError", () => {});
    const tenants = [...Array(6).fill("stuck"), "a", "b"];
    const decisions = await Promise.all(tenants.map((tenant) => limiter.submit(tenant)));
    expect(decisions.map(({ degraded }) => degraded === true)).toEqual(
      tenants.map((tenant) => tenant === "stuck"),
    );
    expect((await limiter.submit("a")).degraded).toBeUndefined();
  });

  test("a process frozen in mid-decision loses its lock", async () => {
    const target = fresh();
    const connection = open(target);
    await startWorkers([target], "SIGSTOP");
    const isHolding =
      "SELECT FROM pg_stat_activity WHERE state = 'idle in transaction' AND state_change < now() - interval '1 second'";
    await until("the process holds the lock", async () => (await connection.query(isHolding)).length > 0);
    expect(await limiterOn(connection).submit("hot")).toMatchObject({
      remaining: 2000 - 7 - 1,
    });
  });

  test("a frozen server gives the policy's answer, says so once, and charges nothing late", async () => {
    const [target, relay] = await throughRelay();
    const logger = { warn: vi.fn() };
    const connection = open(target);
    await limiterOn(connection).submit("a");
    const limiter = limiterOn(connection, { logger }, 100);
    relay.freeze();
    for (let call = 0; call < 8; call++) expect((await limiter.submit("a")).reason).toBe("store-unavailable");
    relay.thaw();
    await until("the store is back", async () => !(await limiter.probe("a")).degraded);
    expect(logger.warn.mock.calls.map(([{ code }]) => code)).toEqual([
      "LOADGATE_STORE_FAILED",
      "LOADGATE_STORE_RECOVERED",
    ]);
    expect(await usedBy(limiterOn(connection), "a")).toBe(1);
  });

  test("connections that drop while idle end no process", async () => {
    const connection = open(fresh());
    const limiter = limiterOn(connection);
    limiter.on("storeError", () => {});
    await limiter.submit("a");
    await (await session()).query(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid <> pg_backend_pid() AND backend_type = 'client backend'",
    );
    await sleep(100);
    await until("the store is back", async () => !(await limiter.probe("a")).degraded);
    expect(await usedBy(limiter, "a")).toBe(1);
  });

  test.for([
    [
      "is read-only",
      (target: Target): Target => ({
        ...target,
        at: `${target.at}?options=-c default_transaction_read_only=on`,
      }),
    ],
    ["cannot store a row", undefined],
  ] as const)("refusals stand while the database %s", async ([, reopen]) => {
    const target = fresh();
    const admin = open(target);
    await limiterOn(admin).block("banned", "1h");
    await limiterOn(admin).submit("spent", 2000);
    if (!reopen) await admin.query(`ALTER TABLE ${target.table} ADD CHECK (length(value) < 20) NOT VALID`);
    const logger = { warn: vi.fn() };
    const limiter = limiterOn(open(reopen?.(target) ?? target), { logger, onStoreError: "local" });
    for (let round = 0; round < 7; round++) {
      await limiter.submit(`alone-${round}`);
      const decisions = await Promise.all(
        ["banned", "spent", `new-${round}`].map((tenant) => limiter.submit(tenant)),
      );
      expect(decisions.map(({ reason, degraded }) => [reason, degraded === true])).toEqual([
        ["blocked", false],
        ["over-limit", false],
        ["accepted", true],
      ]);
    }
    expect(logger.warn).toHaveBeenCalledTimes(1);
  });

  test("a user who may not create or delete works with a migration's table, and is told of the rows that stay", async () => {
    const target = fresh({ at: urlOf(server.port, "humble") });
    const admin = open({ ...target, at: server.url });
    await limiterOn(admin).submit("a");
    await admin.query(`CREATE ROLE humble LOGIN; GRANT SELECT, INSERT, UPDATE ON ${target.table} TO humble`);
    const logger = { warn: vi.fn() };
    const limiter = limiterOn(open(target), { logger });
    let tenants = 0;
    await until("a warning is logged", async () => {
      await Promise.all(Array.from({ length: 250 }, () => limiter.submit(`${tenants++}`)));
      return logger.warn.mock.calls.length > 0;
    });
    expect(logger.warn.mock.calls.map(([{ code }]) => code)).toEqual(["LOADGATE_SWEEP_FAILED"]);
  });

  test("decisions go by the database's clock", async () => {
    const limiter = limiterOn(open(fresh()));
    await limiter.submit("a", 2000);
    const spy = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 86_400_000);
    onTestFinished(() => spy.mockRestore());
    expect((await limiter.submit("a")).reason).toBe("over-limit");
  });

  test("a reset goes by the database's clock too, and so keeps an override", async () => {
    const limiter = limiterOn(open(fresh()));
    await limiter.override("a", 5, { for: "1h" });
    const spy = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 86_400_000);
    onTestFinished(() => spy.mockRestore());
    await limiter.reset("a");
    expect((await limiter.submit("a")).remaining).toBe(4);
  });

  test("a crash and restart under load loses no committed usage, and leaves no slot held", async () => {
    const connection = open(fresh());
    const limiter = limiterOn(connection, { maxLoad: 1e9 });
    const semaphore = connection.semaphore({ name: "work", limit: 1, timeout: PATIENT, onError: () => {} });
    const permit = await semaphore.acquire();
    const traffic = new Traffic(limiter, "a");
    onTestFinished(() => traffic.stop());
    await traffic.more("counted");
    await server.crash();
    permit.release();
    await traffic.more("degraded");
    await server.start();
    await traffic.more("counted");
    await traffic.stop();
    // One transaction, with at most a call from each of the 24 callers, may have committed without an answer.
    const unanswered = (await usedBy(limiter, "a")) - traffic.counted;
    expect([unanswered >= 0, unanswered <= 24]).toEqual([true, true]);
    const other = connection.semaphore({ name: "work", limit: 1, timeout: PATIENT });
    await until("the slot is free", async () => (await other.stats()).inFlight === 0);
    await semaphore.close();
  });
});
