import type { RequestHandler } from "express";
import { describe, expect, test } from "vitest";
import { type Answer, Client, remaining } from "../conformance/client.ts";
import { advance, blockOf, serve, tally } from "./page.ts";

const authenticate: RequestHandler = (req, res, next) => {
  res.locals.user = JSON.parse(String(req.headers["x-user"]));
  next();
};

async function start(
  heading: string,
  page: string,
): Promise<(user: object, method?: string) => Promise<Answer>> {
  const client = new Client(await serve(blockOf(heading, "ts", page), { authenticate }));
  return (user, method = "GET") => client.send(method, "/", { "x-user": JSON.stringify(user) });
}

function violated({ body }: Answer): string[] {
  return JSON.parse(body)["violated-policies"];
}

describe("plans", () => {
  test("each user has the budget of their plan, and an unknown plan is free", async () => {
    const call = await start("Plans with different limits", "plans.md");
    expect(await tally(21, () => call({ id: "ada", plan: "free" }))).toEqual({ 200: 20, 429: 1 });
    expect(await tally(21, () => call({ id: "bob", plan: "gold" }))).toEqual({ 200: 20, 429: 1 });
    expect(await tally(51, () => call({ id: "eve", plan: "pro" }))).toEqual({ 200: 50, 429: 1 });
    advance(1000);
    expect((await call({ id: "eve", plan: "pro" })).status).toBe(200);
    expect(violated(await call({ id: "ada", plan: "free" }))).toEqual(["free"]);
  });

  test("a user who changes plan starts afresh", async () => {
    const call = await start("Plans with different limits", "plans.md");
    await tally(20, () => call({ id: "ada", plan: "free" }));
    expect(remaining(await call({ id: "ada", plan: "pro" }), "pro")).toBe(49);
  });
});

describe("a user within an organisation", () => {
  const member = (id: string, orgId = "acme") => ({ id, orgId });

  test("one user cannot spend the organisation's budget, even by insisting", async () => {
    const call = await start("A user within an organisation", "routes.md");
    expect(await tally(30, () => call(member("ada"), "POST"))).toEqual({ 200: 10, 429: 20 });
    expect(violated(await call(member("ada")))).toEqual(["user"]);
    const colleague = await call(member("bob"));
    expect([remaining(colleague, "user"), remaining(colleague, "org")]).toEqual([99, 149]);
  });

  test("a full organisation refuses its users at no cost to them, and nobody else", async () => {
    const call = await start("A user within an organisation", "routes.md");
    expect(await tally(25, (index) => call(member(`user-${index}`), "POST"))).toEqual({ 200: 25 });
    advance(30_000);
    expect(violated(await call(member("ada"), "POST"))).toEqual(["org"]);
    expect((await call(member("eve", "other"))).status).toBe(200);
    advance(30_000);
    expect(remaining(await call(member("ada")), "user")).toBe(99);
  });
});
