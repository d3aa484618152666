import { PGlite } from "@electric-sql/pglite";
import { createLimiter } from "@loadgate/core";
import { storeConformance } from "@loadgate/core/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTable, deleteExpired, postgresStore } from "../examples/postgres-store.ts";

const sql = new PGlite();

beforeAll(() => createTable(sql), 120_000);
afterAll(() => sql.close());

for (const { name, run } of storeConformance({ createStore: () => postgresStore(sql) })) test(name, run);

test("the sweep deletes only rows that are no longer needed", async () => {
  const limiter = createLimiter({
    name: "sweep",
    maxLoad: 5,
    window: "1m",
    store: postgresStore(sql, "20s"),
  });
  await limiter.submit("idle");
  await limiter.block("banned", Infinity);
  await sql.query("UPDATE loadgate SET expires_at = expires_at - interval '2 minutes'");
  await limiter.submit("busy");
  await deleteExpired(sql);
  const { rows } = await sql.query("SELECT key FROM loadgate WHERE key LIKE 'sweep:%' ORDER BY key");
  expect(rows).toEqual([{ key: "sweep:banned" }, { key: "sweep:busy" }]);
});
