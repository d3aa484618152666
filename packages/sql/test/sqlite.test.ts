import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter } from "@loadgate/core";
import { sqliteStore } from "@loadgate/sql";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { usedBy } from "../../redis/test/support/traffic.ts";
import { type OpenSqlite, openSqlite, type Target } from "./support/connect.ts";
import { behavesAsATable, conforms, limiterOn, open, PATIENT } from "./support/shared-cases.ts";

const folder = mkdtempSync(join(tmpdir(), "loadgate-sqlite-"));
let files = 0;
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each([
  ["node:sqlite", "wal"],
  ["better-sqlite3", "delete"],
] as const)("%s with the journal mode %s", (driver, journal) => {
  function fresh(): Target {
    const at = join(folder, `${files++}.db`);
    const database = openSqlite(driver, at);
    database.exec(`PRAGMA journal_mode = ${journal}`);
    database.close();
    return { driver, at, table: "loadgate" };
  }

  function openFile({ at }: Target): OpenSqlite {
    const database = openSqlite(driver, at);
    onTestFinished(() => void database.close());
    return database;
  }

  conforms("a table with an odd name", 200, () => ({ driver, at: ":memory:", table: "main.Select-1" }));
  behavesAsATable(fresh, (table) => `UPDATE ${table} SET expires_at = 0`);

  test("a busy file is waited for while the event loop runs on", async () => {
    const target = fresh();
    const [connection, other] = [open(target), openFile(target)];
    other.exec("BEGIN EXCLUSIVE");
    const pending = limiterOn(connection).submit("a");
    await sleep(50);
    other.exec("COMMIT");
    expect(await pending).toMatchObject({ accepted: true });
    expect(await connection.query("PRAGMA busy_timeout")).toEqual([{ timeout: 5000 }]);
  });

  test("a file that stays busy gives the policy's answer, and charges nothing late", async () => {
    const target = fresh();
    const [connection, other] = [open(target), openFile(target)];
    const limiter = limiterOn(connection, { logger: { warn: () => {} } }, 50);
    other.exec("BEGIN EXCLUSIVE");
    expect((await limiter.submit("a")).reason).toBe("store-unavailable");
    other.exec("COMMIT");
    expect(await usedBy(limiterOn(connection), "a")).toBe(0);
  });

  test("a file that others keep writing for longer than the deadline is no outage", async () => {
    const target = fresh();
    const [connection, other] = [open(target), openFile(target)];
    other.exec("PRAGMA synchronous = OFF; CREATE TABLE app (id); BEGIN EXCLUSIVE");
    const pending = limiterOn(connection, {}, 400).submit("a");
    for (const end = performance.now() + 700; performance.now() < end; await sleep(5))
      other.exec("INSERT INTO app VALUES (1); COMMIT; BEGIN EXCLUSIVE");
    other.exec("COMMIT");
    expect(await pending).toMatchObject({ accepted: true });
  });

  test("the application's own transaction is waited for, and left alone", async () => {
    const database = openFile(fresh());
    const limiter = createLimiter({
      maxLoad: 9,
      window: "1h",
      store: sqliteStore({ database, timeout: PATIENT }),
    });
    database.exec("BEGIN; CREATE TABLE app (id)");
    const pending = limiter.submit("a");
    await sleep(20);
    database.exec("ROLLBACK");
    expect([(await pending).accepted, await usedBy(limiter, "a")]).toEqual([true, 1]);
  });

  test.for([
    ["read-only", "PRAGMA query_only = true"],
    ["full", "PRAGMA max_page_count = 1"],
  ])("refusals stand while the database is %s", async ([, pragma]) => {
    const database = openFile(fresh());
    const logger = { warn: vi.fn() };
    const limiter = createLimiter({
      maxLoad: 9,
      window: "1h",
      logger,
      store: sqliteStore({ database, timeout: PATIENT }),
    });
    await limiter.block("banned", "1h");
    database.exec(pragma);
    for (let round = 0; round < 2; round++) {
      const newcomers = Array.from({ length: 100 }, (_, index) => limiter.submit(`${round}-${index}`));
      expect(await limiter.submit("banned")).toMatchObject({ reason: "blocked" });
      expect((await Promise.all(newcomers)).filter(({ degraded }) => !degraded)).toEqual([]);
    }
    expect(logger.warn).toHaveBeenCalledTimes(1);
  });
});
