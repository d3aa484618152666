import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { type Answer, Client, listIn } from "./conformance/client.ts";
import { eventually } from "./conformance/fixtures.ts";
import { tally } from "./recipes/page.ts";
import { startExample } from "./start-example.ts";

const JSON_TYPE = { "content-type": "application/json" };
const SUPPORT = { "x-support-token": "support-token" };
const bodyOf = (answer: Answer) => JSON.parse(answer.body);

describe.for(["express", "fastify"])("the paid API in %s", (framework) => {
  async function start(variables = {}) {
    const client = new Client(Number((await startExample(`saas/${framework}.ts`, variables)).port));
    return {
      client,
      call: (who: string, method: string, path: string) =>
        client.send(method, `/v1${path}`, { "x-api-key": `${who}-key` }),
      post: (path: string, body: unknown, headers = {}) =>
        client.send("POST", path, { ...JSON_TYPE, ...headers }, JSON.stringify(body)),
    };
  }

  test("sizes each customer by their plan, and support can look them up and raise them", async () => {
    const { client, call, post } = await start();
    expect((await call("nobody", "GET", "/search")).status).toBe(401);
    expect(listIn(await call("grace", "GET", "/search"), "ratelimit-policy")).toMatchObject({
      burst: { q: 100 },
      month: { q: 100_000 },
    });

    // With the burst out of the way, the test need not wait for a second to pass.
    expect((await post("/support/customers/ada/raise", { burst: 1000 }, SUPPORT)).status).toBe(204);
    expect(await tally(5, () => call("ada", "POST", "/reports"))).toEqual({ 200: 4, 429: 1 });
    expect(bodyOf(await call("ada", "GET", "/search"))["violated-policies"]).toEqual(["month"]);
    const month = { name: "month", maxLoad: 20, used: 20, remaining: 0 };
    expect(bodyOf(await call("ada", "GET", "/usage")).limits[1]).toMatchObject(month);
    expect(bodyOf(await client.get("/support/customers/ada", SUPPORT)).limits[1]).toMatchObject(month);

    await post("/support/customers/ada/raise", { burst: 1000, month: 25 }, SUPPORT);
    expect(await tally(2, () => call("ada", "POST", "/reports"))).toEqual({ 200: 1, 429: 1 });

    const mistake = await post("/support/customers/ada/raise", { mnth: 25 }, SUPPORT);
    expect([mistake.status, bodyOf(mistake).message]).toEqual([400, expect.stringContaining('"month"')]);
    expect(await client.statuses("/support/customers/ada")).toEqual([401]);
    expect((await client.get("/support/customers/nobody", SUPPORT)).status).toBe(404);
  });

  test("keeps usage and overrides in a file, where another process finds them", async () => {
    const folder = mkdtempSync(join(tmpdir(), "loadgate-saas-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const variables = { LIMITS_FILE: join(folder, "limits.db") };
    const [first, second] = await Promise.all([start(variables), start(variables)]);
    await first.call("ada", "POST", "/reports");
    await first.post("/support/customers/ada/raise", { month: 500 }, SUPPORT);
    expect(bodyOf(await second.call("ada", "GET", "/usage")).limits[1]).toMatchObject({
      maxLoad: 500,
      used: 5,
    });
  });

  test("refuses a burst, and runs two exports at a time for each customer", async () => {
    const { call } = await start();
    const exports = ["grace", "grace", "grace", "ada"].map((who) => call(who, "POST", "/exports"));
    const reasons = (await Promise.all(exports)).slice(0, 3).map((answer) => bodyOf(answer).reason);
    expect(reasons.sort()).toEqual(["too-many-in-flight", undefined, undefined]);
    expect((await exports[3]).status).toBe(200);
    const reports = await Promise.all([0, 1, 2].map(() => call("ada", "POST", "/reports")));
    expect(reports.flatMap((answer) => bodyOf(answer)["violated-policies"] ?? [])).toContain("burst");
  });

  test("locks a guesser out until support unblocks them, and a success forgets failures", async () => {
    const { post } = await start();
    const logIn = (password: string, email = "ada@example.com") => post("/login", { email, password });
    expect(await tally(4, () => logIn("wrong"))).toEqual({ 401: 4 });
    expect((await logIn("ada-password")).status).toBe(200);
    await eventually(async () => expect(listIn(await logIn("ada-password"), "ratelimit").logins.r).toBe(4));

    expect(await tally(5, () => logIn("wrong", " ADA@example.com"))).toEqual({ 401: 5 });
    const locked = await logIn("ada-password");
    expect([bodyOf(locked).reason, locked.headers["retry-after"]]).toEqual(["blocked", "900"]);
    expect((await logIn("grace-password", "grace@example.com")).status).toBe(200);

    expect((await post("/support/unblock", { email: "ada@example.com" }, SUPPORT)).status).toBe(400);
    await post("/support/unblock", { ip: "127.0.0.1", email: "ada@example.com" }, SUPPORT);
    expect((await logIn("ada-password")).status).toBe(200);
  });
});
