import { spawnSync } from "node:child_process";
import { type Limiter, memoryStore } from "@loadgate/core";
import { transformSync } from "esbuild";
import type { RequestHandler, Response } from "express";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../conformance/client.ts";
import { advance, blockOf, clientAt, serve, tally } from "./page.ts";

const PATIENCE = { timeout: 20_000 };

describe("the guide to plans", () => {
  async function start() {
    const warn = vi.spyOn(console, "warn");
    onTestFinished(() => warn.mockRestore());
    const plan = { burst: 100, month: 12 };
    const exporting: Response[] = [];
    const authenticate: RequestHandler = (req, res, next) => {
      res.locals.customerId = req.get("x-customer");
      next();
    };
    const handler: RequestHandler = (_req, res) => void exporting.push(res);
    const shared: { api?: Limiter<true> } = {};
    const block = `${blockOf("The whole API", "ts", "plans.md")}\nshared.api = api;`;
    const given = { store: memoryStore(), authenticate, handler, planOf: async () => plan, shared };
    const client = new Client(await serve(block, given));
    const call = (path = "/v1/search", method = "GET", customer = "ada") =>
      client.send(method, path, { "x-customer": customer });
    const month = async () => JSON.parse((await call("/v1/usage")).body).limits[1];
    return { plan, exporting, call, month, warn, api: shared.api as Limiter<true> };
  }

  test("a spent quota refuses until the next month, but not the usage page or an upgraded customer", async () => {
    const { plan, call, month, warn } = await start();
    expect(await tally(12, () => call())).toEqual({ 200: 12 });
    const refusal = await call();
    expect(JSON.parse(refusal.body)["violated-policies"]).toEqual(["month"]);
    expect(refusal.headers["retry-after"]).toBe(String(31 * 86_400));
    expect(await month()).toMatchObject({ name: "month", maxLoad: 12, used: 12, remaining: 0 });
    plan.month = 13;
    expect(await tally(2, () => call())).toEqual({ 200: 1, 429: 1 });
    advance(31 * 86_400_000);
    expect(await month()).toMatchObject({ used: 0 });
    expect(warn).not.toHaveBeenCalled();
  });

  test("a third export is refused at no cost, and a failed one is refunded", async () => {
    const { plan, exporting, call, month, warn } = await start();
    plan.month = 100;
    const exports = [call("/v1/exports", "POST"), call("/v1/exports", "POST")];
    await vi.waitUntil(() => exporting.length === 2, PATIENCE);
    expect(JSON.parse((await call("/v1/exports", "POST")).body).reason).toBe("too-many-in-flight");
    exporting[0].sendStatus(200);
    exporting[1].sendStatus(500);
    await Promise.all(exports);
    await vi.waitFor(async () => expect(await month()).toMatchObject({ used: 5 }), PATIENCE);
    expect(warn).not.toHaveBeenCalled();
  });

  test("support can raise a quota and suspend a customer", async () => {
    const { api, call, month } = await start();
    await api.override("ada", { month: 5000 }, { for: "7d" });
    await api.block("ada", Infinity);
    expect((await call()).status).toBe(429);
    expect(await month()).toMatchObject({ maxLoad: 5000 });
    await api.unblock("ada");
    expect((await call()).status).toBe(200);
  });
});

test("the guide's lockout grows, is lifted by support, and is forgotten after a right password", async () => {
  const logIn: RequestHandler = (req, res) => void res.sendStatus(req.body.password === "right" ? 200 : 401);
  const shared: { unlock?: (ip: string, email: string) => Promise<void> } = {};
  const block = `${blockOf("Lock out repeat offenders", "ts", "login.md")}\nshared.unlock = unlock;`;
  const client = clientAt(2, await serve(block, { store: memoryStore(), logIn, shared }));
  const attempt = (password: string) =>
    client.send(
      "POST",
      "/login",
      { "content-type": "application/json" },
      JSON.stringify({ email: "Ada", password }),
    );
  const lockout = async () => {
    expect(await tally(5, () => attempt("wrong"))).toEqual({ 401: 5 });
    return (await attempt("right")).headers["retry-after"];
  };
  expect(await lockout()).toBe("900");
  advance(900_000);
  expect(await lockout()).toBe("1800");
  await shared.unlock?.("127.0.0.2", "ada");
  expect((await attempt("right")).status).toBe(200);
  expect(await lockout()).toBe("900");
});

test("the example in the guide to testing passes, and warns of nothing", () => {
  const { code } = transformSync(blockOf("An example", "ts", "testing.md"), { loader: "ts" });
  const options = { input: code, cwd: import.meta.dirname, encoding: "utf8", timeout: 30_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/pass 1$/m);
});
