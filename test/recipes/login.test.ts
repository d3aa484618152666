import { request } from "node:http";
import type { RequestHandler, Response } from "express";
import { expect, test, vi } from "vitest";
import { advance, blockOf, clientAt, serve, tally } from "./page.ts";

const JSON_TYPE = { "content-type": "application/json" };
const PATIENCE = { timeout: 20_000 };

/** With `isSlow`, password checks stay in `checking` until the test ends them. */
async function start(isSlow = false) {
  const checking: Response[] = [];
  const logIn: RequestHandler = (req, res) => {
    if (isSlow) checking.push(res);
    else res.sendStatus(req.body?.password === "right" ? 200 : 401);
  };
  const port = await serve(blockOf("Count only failures", "ts", "login.md"), { logIn });
  const attempt = (password: string, host = 2, email: unknown = "ada@example.com") =>
    clientAt(host, port).send("POST", "/login", JSON_TYPE, JSON.stringify({ email, password }));
  return { port, attempt, checking };
}

test("successes are free, and clear no failures", async () => {
  const { attempt } = await start();
  expect(await tally(4, () => attempt("wrong"))).toEqual({ 401: 4 });
  expect(await tally(60, () => attempt("right"))).toEqual({ 200: 60 });
  expect(await tally(2, () => attempt("wrong"))).toEqual({ 401: 1, 429: 1 });
});

test("five failures shut out that address until the time it is told, but not the owner", async () => {
  const { attempt } = await start();
  expect(await tally(60, () => attempt("wrong"))).toEqual({ 401: 5, 429: 55 });
  expect((await attempt("right", 3)).status).toBe(200);

  advance(15 * 60_000);
  const refusal = await attempt("right");
  expect(refusal.status).toBe(429);
  advance(Number(refusal.headers["x-retry-in"]));
  expect((await attempt("right")).status).toBe(200);
});

test("of 40 parallel guesses, five reach the password check", async () => {
  const { attempt, checking } = await start(true);
  const statuses: number[] = [];
  const guesses = Array.from({ length: 40 }, async () => statuses.push((await attempt("wrong")).status));
  await vi.waitFor(() => expect(statuses.length + checking.length).toBe(40), PATIENCE);
  expect(statuses).toEqual(Array(35).fill(429));
  for (const res of checking) res.sendStatus(401);
  await Promise.all(guesses);
});

test("hanging up during the check saves nothing", async () => {
  const { port, attempt, checking } = await start(true);
  const target = { host: "127.0.0.1", port, localAddress: "127.0.0.2", method: "POST", path: "/login" };
  for (let index = 0; index < 5; index++) {
    const guess = request({ ...target, headers: JSON_TYPE, agent: false }).on("error", () => undefined);
    guess.end(JSON.stringify({ email: "ada@example.com" }));
    await vi.waitFor(() => expect(checking).toHaveLength(index + 1), PATIENCE);
    guess.destroy();
    await vi.waitFor(() => expect(checking[index].destroyed).toBe(true), PATIENCE);
  }
  expect((await attempt("wrong")).status).toBe(429);
});

test("spellings of an account share its budget", async () => {
  const { attempt } = await start();
  const spellings = ["ada@example.com", " ADA@example.com ", ["Ada@Example.com"]];
  expect(await tally(6, (index) => attempt("wrong", 2, spellings[index % 3]))).toEqual({ 401: 5, 429: 1 });
});

test("an attempt without a body is a failure like any other", async () => {
  const { port } = await start();
  expect(await tally(6, () => clientAt(2, port).send("POST", "/login"))).toEqual({ 401: 5, 429: 1 });
});

test("one address gets 20 guesses over all accounts", async () => {
  const { attempt } = await start();
  expect(await tally(25, (index) => attempt("wrong", 2, `${index}@example.com`))).toEqual({
    401: 20,
    429: 5,
  });
});

test("one account takes 50 guesses from all addresses, and then refuses its owner too", async () => {
  const { attempt } = await start();
  expect(await tally(55, (index) => attempt("wrong", 10 + index))).toEqual({ 401: 50, 429: 5 });
  expect((await attempt("right")).status).toBe(429);
  expect((await attempt("right", 2, "bob@example.com")).status).toBe(200);
});
