import { spawnSync } from "node:child_process";
import { type Limiter, memoryStore } from "@loadgate/core";
import { limit } from "@loadgate/express";
import { transformSync } from "esbuild";
import express, { type RequestHandler, type Response } from "express";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../conformance/client.ts";
import { advance, blockOf, clientAt, replaced, serve, tally } from "./page.ts";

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
    const month = async () => JSON.parse((await call("/v1/usage")).body)[1];
    return { plan, exporting, call, month, warn, api: shared.api as Limiter<true> };
  }

  test("a spent quota refuses until the next month, but not the usage page or an upgraded customer", async () => {
    const { plan, call, month, warn } = await start();
    expect(await tally(12, () => call())).toEqual({ 200: 12 });
    const refusal = await call();
    expect(JSON.parse(refusal.body)["violated-policies"]).toEqual(["month"]);
    expect(refusal.headers["retry-after"]).toBe(String(31 * 86_400));
    expect(await month()).toEqual({ name: "month", maxLoad: 12, used: 12, resetInMs: 31 * 86_400_000 });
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
    expect(JSON.parse((await attempt("right")).body).reason).toBe("wait-timeout");
    const { body, headers } = await attempt("right");
    expect(JSON.parse(body).reason).toBe("blocked");
    return headers["retry-after"];
  };
  expect(await lockout()).toBe("900");
  advance(900_000);
  expect(await lockout()).toBe("1800");
  await shared.unlock?.("127.0.0.2", "ada");
  expect((await attempt("right")).status).toBe(200);
  expect(await lockout()).toBe("900");
});

test("the guide's caps differ by plan, and each export still costs 5", async () => {
  const exporting: Response[] = [];
  const handler: RequestHandler = (_req, res) => void exporting.push(res);
  const first = express().use(
    limit({ maxLoad: 100, key: (req) => req.get("x-customer") }),
    (req, res, next) => {
      res.locals.plan = req.get("x-customer")?.split(" ")[0];
      next();
    },
  );
  const block = `const app = first;\n${blockOf("A cap for each plan", "ts", "plans.md")}`;
  const client = new Client(await serve(block, { first, handler }));
  const send = (customer: string) => client.send("POST", "/v1/exports", { "x-customer": customer });
  const running = ["free", "free too", "pro", "pro", "pro"].map(send);
  await vi.waitUntil(() => exporting.length === 5, PATIENCE);
  expect([(await send("free")).status, (await send("pro")).status]).toEqual([429, 429]);
  for (const res of exporting) res.end();
  expect((await running[0]).headers.ratelimit).toContain("r=95");
  await Promise.all(running);
});

describe("the right password twice at once, on the last attempt", () => {
  const lockout = blockOf("Lock out repeat offenders", "ts", "login.md");

  /** Gives the second answer's status and that of a later attempt. The first is held until the second is decided or waits. */
  async function doubleClick(block: string): Promise<number[]> {
    let held: Response | undefined;
    const logIn: RequestHandler = (req, res) => {
      if (req.body.isSlow) held = res;
      else res.sendStatus(req.body.password === "right" ? 200 : 401);
    };
    const shared: { logins?: Limiter<true> } = {};
    const port = await serve(`${block}\nshared.logins = logins;`, { store: memoryStore(), logIn, shared });
    const attempt = (body: object) =>
      clientAt(2, port).send("POST", "/login", { "content-type": "application/json" }, JSON.stringify(body));
    await tally(4, () => attempt({ password: "wrong" }));
    const first = attempt({ isSlow: true });
    await vi.waitUntil(() => held, PATIENCE);
    const waiting = new Promise((resolve) => shared.logins?.on("waitStarted", resolve));
    const second = attempt({ password: "right" });
    await Promise.race([second, waiting]);
    held?.sendStatus(200);
    await first;
    return [(await second).status, (await attempt({ password: "right" })).status];
  }

  test("passes as the guide has it", async () => {
    expect(await doubleClick(lockout)).toEqual([200, 200]);
    expect(await doubleClick(replaced(lockout, "after: 2, ", ""))).toEqual([200, 200]);
  });

  test("starts a lockout when it cannot wait, unless that takes two refusals", async () => {
    const impatient = replaced(lockout, 'wait: "5s",', "");
    expect(await doubleClick(replaced(impatient, "after: 2, ", ""))).toEqual([429, 429]);
    expect(await doubleClick(impatient)).toEqual([429, 200]);
  });
});

test("the example in the guide to testing passes, and warns of nothing", () => {
  const { code } = transformSync(blockOf("An example", "ts", "testing.md"), { loader: "ts" });
  const options = { input: code, cwd: import.meta.dirname, encoding: "utf8", timeout: 30_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/pass 1$/m);
});
