import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, type Store } from "@loadgate/core";
import { postgresStore } from "@loadgate/sql";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isAvailable } from "../packages/redis/test/support/program.ts";
import { POSTGRES, type PostgresServer, startPostgres } from "../packages/sql/test/support/postgres.ts";
import { Client } from "./conformance/client.ts";
import { CASES } from "./released/cases.ts";
import { readFixture, releasedAnswers } from "./released/fixtures.ts";
import { answersOf } from "./released/play.ts";
import { createTable, postgresStore as exampleStore } from "./released/postgres-example.ts";
import { startExample } from "./start-example.ts";

describe.skipIf(!isAvailable(POSTGRES))("in a table that the first release's example made", () => {
  let server: PostgresServer;
  let pool: pg.Pool;
  beforeAll(async () => {
    server = await startPostgres();
    pool = new pg.Pool({ connectionString: server.url });
    await createTable(pool);
  }, 60_000);
  afterAll(async () => {
    await pool?.end();
    await server?.stop();
  });

  test.each(CASES)("postgresStore opens the release's record of $title", async (each) => {
    for (const { key, value } of readFixture("database", each.title))
      await pool.query("INSERT INTO loadgate VALUES ($1, $2, now() + interval '1 hour')", [key, value]);
    const store = postgresStore({ pool, timeout: "20s" });
    expect(await answersOf(createLimiter, store, each, each.after)).toEqual(releasedAnswers(each.title));
    await pool.query("DELETE FROM loadgate");
  });

  const locking = (): Store => postgresStore({ pool, timeout: "2s" });
  const comparing = (): Store => exampleStore(pool, "2s");

  test.for([
    ["compare-and-set", [comparing, comparing, comparing]],
    ["compare-and-set beside locks", [comparing, locking]],
  ] as const)("stores that contend by %s admit exactly the budget", async ([name, stores]) => {
    const limiters = stores.map((make) => createLimiter({ name, maxLoad: 500, window: "1h", store: make() }));
    const calls = [];
    for (; calls.length < 750; await sleep(2))
      for (const limiter of limiters) calls.push(limiter.submit("hot"));
    const decisions = await Promise.all(calls);
    const counts = [
      decisions.filter(({ accepted }) => accepted),
      decisions.filter(({ degraded }) => degraded),
    ];
    expect(counts.map(({ length }) => length)).toEqual([500, 0]);
  });

  test("two copies of today's example share one budget", async () => {
    const urls = await Promise.all(
      [0, 1].map(() => startExample("postgres.ts", { DATABASE_URL: server.url })),
    );
    const statuses = [];
    for (const { port, pathname } of urls)
      statuses.push(...(await new Client(Number(port)).statuses(pathname, pathname, pathname)));
    expect(statuses).toEqual([200, 200, 200, 200, 429, 429]);
  });
});
