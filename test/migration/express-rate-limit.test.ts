import express, { type RequestHandler } from "express";
import { rateLimit } from "express-rate-limit";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Answer } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { START } from "../conformance/fixtures.ts";
import { type Edit, EVERYONE, run, Section } from "./guide.ts";
import { from, limitsIn, NEIGHBOURS, type Step, send, setClock, statuses, times } from "./traffic.ts";

const guide = new Section("express-rate-limit");
const WRONG_LOGIN = "POST /login?status=401";

const handler: RequestHandler = (req, res) => {
  res.status(Number(req.query.status ?? 200)).json(req.rateLimit);
};

async function play(block: string, steps: Step[]): Promise<Answer[]> {
  setClock(0);
  const app = express().set("trust proxy", 1);
  await run(block, { app, handler, rateLimit });
  const server = await listen(app.use(handler));
  onTestFinished(() => server.close());
  return send(server.port, steps);
}

async function both(steps: Step[], before: Edit[] = [], after: Edit[] = []): Promise<Answer[][]> {
  return [await play(guide.before(...before), steps), await play(guide.after(...after), steps)];
}

describe("the same", () => {
  test.for<[string, string, string]>([
    ["X-RateLimit, with its reset in epoch seconds", "", '["legacy"]'],
    ["draft 6", 'legacyHeaders: false, standardHeaders: "draft-6"', '"draft-6"'],
    ["draft 7", 'legacyHeaders: false, standardHeaders: "draft-7"', '"draft-7"'],
  ])("statuses and headers: %s", async ([, theirs, ours]) => {
    const steps = [...times(9, "GET /"), 20, "GET /", "GET /", 59, "GET /"];
    const [peer, loadgate] = await both(steps, [["limit: 10", `limit: 10, ${theirs}`]], [['"legacy"', ours]]);
    expect(statuses(peer)).toBe(`${"200 ".repeat(10)}429 429`);
    expect(loadgate.map(limitsIn)).toEqual(peer.map(limitsIn));
    if (!theirs) expect(peer[0].headers["x-ratelimit-reset"]).toBe(String(START / 1000 + 60));
  });

  test("only failed logins count", async () => {
    const steps = ["POST /login", "POST /login", ...times(4, WRONG_LOGIN), "GET /", 60, WRONG_LOGIN];
    expect((await both(steps)).map(statuses)).toEqual(times(2, "200 200 401 401 401 429 200 401"));
  });

  test("IPv6 clients are grouped by /56", async () => {
    const steps = NEIGHBOURS.map((address) => from(address));
    const answers = await both(steps, [["limit: 10", "limit: 1"]], [["maxLoad: 10", "maxLoad: 1"]]);
    expect(answers.map(statuses)).toEqual(times(2, "200 429 429 200"));
  });

  test("a key, a status and refunds of failures", async () => {
    const key = '(req) => req.get("user")';
    const as = (user: string, path = "/"): Step => [`GET ${path}`, { user }];
    const refund = "refundWhen: ({ aborted, status }) => aborted || status >= 400";
    const answers = await both(
      [as("ada", "/?status=500"), as("ada"), as("ada"), as("bo")],
      [["limit: 10", `limit: 1, keyGenerator: ${key}, statusCode: 420, skipFailedRequests: true`]],
      [["maxLoad: 10", `maxLoad: 1, key: ${key}, status: 420, ${refund}`]],
    );
    expect(answers.map(statuses)).toEqual(times(2, "500 200 420 200"));
  });

  test("a route's limit above the app's is void, unless it replaces that", async () => {
    const steps = times(11, WRONG_LOGIN);
    const answers = await both(steps, [["limit: 3", "limit: 30"]], [["maxLoad: 3", "maxLoad: 30"]]);
    expect(answers.map(statuses)).toEqual(times(2, `${"401 ".repeat(10)}429`));
    const replacing = await play(guide.after(["3, inherit", "30, replace"]), steps);
    expect(statuses(replacing)).not.toContain("429");
    guide.states("a route cannot exceed the app's limit");
  });
});

describe("different, and stated", () => {
  const lastOf = (count: number) => (answers: Answer[]) => statuses(answers.slice(-count));

  test("budget returns as it was spent", async () => {
    const answers = await both(["GET /", 30, ...times(9, "GET /"), 60, "GET /", "GET /"]);
    expect(answers.map(lastOf(2))).toEqual(["200 200", "200 429"]);
    EVERYONE.states("budget returns as it was spent");
  });

  test("budget returns up to a segment early", async () => {
    expect((await both([2, ...times(10, "GET /"), 60, "GET /"])).map(lastOf(1))).toEqual(["429", "200"]);
    EVERYONE.states("a twentieth of a window early");
  });

  test("a fixed window follows the clock", async () => {
    const steps = [50, ...times(10, "GET /"), 60, "GET /"];
    const answers = await both(steps, [], [["maxLoad: 10", "maxLoad: 10, segments: 1"]]);
    expect(answers.map(lastOf(1))).toEqual(["429", "200"]);
    EVERYONE.states("aligned to the clock");
  });

  test("what a route refuses costs nothing of the app's budget", async () => {
    expect((await both([...times(10, WRONG_LOGIN), "GET /"])).map(lastOf(1))).toEqual(["429", "200"]);
    EVERYONE.states("A refused request costs nothing in any budget");
  });

  test("the body of a refusal", async () => {
    const types = (await both(times(11, "GET /"))).map((answers) => answers[10].headers["content-type"]);
    expect(types).toEqual([expect.stringContaining("text/html"), expect.stringContaining("problem+json")]);
    EVERYONE.states("problem+json");
  });

  test("the default limit, and what the handler finds on the request", async () => {
    const [[peer], [loadgate]] = await both(
      ["GET /"],
      [[", limit: 10", ""]],
      [['window: "1m", maxLoad: 10,', ""]],
    );
    expect(JSON.parse(peer.body)).toMatchObject({ limit: 5, used: 1, remaining: 4 });
    expect(JSON.parse(loadgate.body)).toMatchObject({
      limit: "default",
      maxLoad: 100,
      used: 1,
      remaining: 99,
    });
    guide.states("100, not 5");
    guide.states("`req.rateLimit.limit` is the limit's name");
  });

  test("the headers of several budgets", async () => {
    const answers = await both([...times(9, "GET /"), WRONG_LOGIN]);
    expect(answers.map((each) => each[9].headers["x-ratelimit-remaining"])).toEqual(["2", "0"]);
    guide.states("the one with least left, not the last");
  });

  test("one inherited limit on two routes", async () => {
    const twoRoutes = (block: string): string =>
      block.replace(
        /app\.post\("\/login", (.+), handler\);/,
        'const shared = $1; app.post("/login", shared, handler).post("/reset", shared, handler);',
      );
    const steps = [...times(3, WRONG_LOGIN), "POST /reset"];
    const blocks = [guide.before(), guide.after(), guide.after(["inherit", 'name: "login", inherit'])];
    const lasts = [];
    for (const block of blocks) lasts.push(lastOf(1)(await play(twoRoutes(block), steps)));
    expect(lasts).toEqual(["429", "200", "429"]);
    guide.states("counts each route apart unless it has a `name`");
  });

  test("an option that keeps its old name", async () => {
    await expect(play(guide.after(["window:", "windowMs:"]), [])).rejects.toThrow(/windowMs.+window/s);
  });
});
