import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLimiter, memoryStore } from "@loadgate/core";
import { sqliteStore } from "@loadgate/sql";
import Database from "better-sqlite3";
import type { RequestHandler, Response } from "express";
import { expect, onTestFinished, test, vi } from "vitest";
import { collectWarnings } from "../conformance/fixtures.ts";
import { blockOf, clientAt, replaced, serve, tally } from "./page.ts";

const PATIENCE = { timeout: 20_000 };
const LOCKOUT = blockOf("Lock out repeat offenders", "ts", "login.md");

function attempt(port: number, body: object) {
  return clientAt(2, port).send(
    "POST",
    "/login",
    { "content-type": "application/json" },
    JSON.stringify(body),
  );
}

test.for([
  ["with after: 2 is only refused", LOCKOUT, "wait-timeout", false],
  ["without it locks the user out", replaced(LOCKOUT, "after: 2, ", ""), "blocked", true],
] as const)("a double click on the last attempt, over two apps, %s", async ([, block, reason, isLocked]) => {
  const folder = mkdtempSync(join(tmpdir(), "loadgate-lockout-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  let held: Response | undefined;
  const logIn: RequestHandler = (req, res) => {
    if (req.body.isSlow) held = res;
    else res.sendStatus(401);
  };
  const shared: { stats?(): Promise<{ blockedForMs: number | null; limits: { used: number }[] }> } = {};
  const start = (): Promise<number> => {
    const database = new Database(join(folder, "limits.db"));
    onTestFinished(() => void database.close());
    const stats = 'shared.stats = () => logins.stats(tenantOf([{ ip: "127.0.0.2" }, "ada"]));';
    return serve(`${block}\n${stats}`, { store: sqliteStore({ database }), logIn, shared });
  };
  const [one, other] = [await start(), await start()];
  await tally(4, () => attempt(one, { email: "ada" }));
  const first = attempt(one, { email: "ada", isSlow: true });
  await vi.waitUntil(() => held, PATIENCE);
  expect(JSON.parse((await attempt(other, { email: "ada" })).body).reason).toBe(reason);
  held?.sendStatus(200);
  await first;
  await vi.waitUntil(async () => (await shared.stats?.())?.limits[0].used === 0, PATIENCE);
  expect(Boolean((await shared.stats?.())?.blockedForMs)).toBe(isLocked);
});

test.for(["Count only failures", "Lock out repeat offenders"])(
  "%s: attempts without an email are limited, and draw no warning",
  async (heading) => {
    const printed = collectWarnings();
    const logIn: RequestHandler = (_req, res) => void res.sendStatus(401);
    const port = await serve(blockOf(heading, "ts", "login.md"), { store: memoryStore(), logIn });
    expect([await tally(6, () => attempt(port, {})), printed]).toEqual([{ 401: 5, 429: 1 }, []]);
  },
);

test("on a clock that stands still, a wait for the end of a block takes real time", async () => {
  const limiter = createLimiter({ maxLoad: 1, window: "1m", now: () => 0 });
  const waits: unknown[] = [];
  limiter.on("waitStarted", (event) => waits.push(event));
  limiter.block("ada", "20ms");
  expect([(await limiter.submitUntil("ada", 1, { timeout: 0 })).accepted, waits.length]).toEqual([false, 0]);
  expect([(await limiter.submitUntil("ada", 1, { timeout: "50ms" })).accepted, waits.length]).toEqual([
    false,
    1,
  ]);
});
