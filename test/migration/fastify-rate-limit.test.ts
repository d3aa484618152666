import type { AddressInfo } from "node:net";
import rateLimit from "@fastify/rate-limit";
import Fastify, { type RouteHandlerMethod } from "fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Answer } from "../conformance/client.ts";
import { type Edit, EVERYONE, run, Section } from "./guide.ts";
import { from, limitsIn, NEIGHBOURS, type Step, send, setClock, statuses, times } from "./traffic.ts";

const guide = new Section("@fastify/rate-limit");
const handler: RouteHandlerMethod = async () => "ok";
const as = (user: string, path = "/poll"): Step => [`GET ${path}`, { user }];
const theirs = (options: string): Edit => ["max: 3", `max: 3, ${options}`];
const ours = (options: string): Edit => ["maxLoad: 3", `maxLoad: 3, ${options}`];
const NO_REPLACE: Edit = [", replace: true", ', window: "1m"'];

async function play(block: string, steps: Step[]): Promise<Answer[]> {
  setClock(0);
  const app = Fastify({ trustProxy: "127.0.0.1" });
  onTestFinished(() => app.close());
  await run(block, { app, handler, rateLimit });
  app.addHook("onRequest", async (request) => void Object.assign(request, { user: request.headers.user }));
  app.get("/", handler).get("/other", handler);
  app.get("/free", { config: { rateLimit: false } }, handler);
  await app.listen({ host: "127.0.0.1", port: 0 });
  return send((app.server.address() as AddressInfo).port, steps);
}

async function both(steps: Step[], before: Edit[] = [], after: Edit[] = []): Promise<Answer[][]> {
  return [await play(guide.before(...before), steps), await play(guide.after(...after), steps)];
}

describe("the same", () => {
  test("statuses and headers, with the reset in seconds from now", async () => {
    const [peer, loadgate] = await both(["GET /", "GET /other", 20, "GET /", "GET /other", "GET /free"]);
    expect(statuses(peer)).toBe("200 200 200 429 200");
    expect(peer[2].headers["x-ratelimit-reset"]).toBe("40");
    expect(loadgate.map(limitsIn)).toEqual(peer.map(limitsIn));
    EVERYONE.states('seconds from now with `"legacy-seconds"`');
  });

  test("a route's limit above the plugin's counts in its place", async () => {
    const [peer, loadgate] = await both([...times(6, "GET /poll"), "GET /", 60, "GET /poll"]);
    expect(statuses(peer)).toBe("200 200 200 200 200 429 200 200");
    expect(loadgate.map(limitsIn)).toEqual(peer.map(limitsIn));
  });

  test("IPv6 clients are grouped by /64", async () => {
    const steps = [...times(3, from(NEIGHBOURS[0])), ...NEIGHBOURS.slice(1).map((address) => from(address))];
    expect((await both(steps)).map(statuses)).toEqual(times(2, "200 200 200 429 200 200"));
  });

  test("a route keeps the plugin's key and refusal, but only with replace", async () => {
    const key = "(request) => request.headers.user";
    const before = theirs(`keyGenerator: ${key}, errorResponseBuilder: () => ({ statusCode: 420 })`);
    const after = ours(`key: ${key}, status: 420`);
    const steps = [...times(6, as("ada")), as("bo")];
    expect((await both(steps, [before], [after])).map(statuses)).toEqual(
      times(2, "200 200 200 200 200 420 200"),
    );
    const pooled = await play(
      guide.after(after, NO_REPLACE),
      [..."abcdef"].map((user) => as(user)),
    );
    expect(statuses(pooled)).toBe("200 200 200 200 200 429");
    expect(statuses(await play(guide.after(NO_REPLACE), times(4, "GET /poll")))).toBe("200 200 200 429");
    guide.states("Without it the plugin's limit applies too");
  });

  test("only routes with a limit of their own are limited", async () => {
    const answers = await both(
      [...times(4, "GET /"), ...times(6, "GET /poll")],
      [theirs("global: false")],
      [
        ['maxLoad: 3, window: "1 minute"', "limiter: false"],
        ["maxLoad: 5", 'maxLoad: 5, window: "1m"'],
      ],
    );
    expect(statuses(answers[0])).toBe(`${"200 ".repeat(9)}429`);
    expect(answers[1].map(limitsIn)).toEqual(answers[0].map(limitsIn));
  });

  test("a listed address is exempt on every route", async () => {
    const steps = [...times(4, "GET /"), ...times(6, "GET /poll")];
    const answers = await both(
      steps,
      [theirs('allowList: ["203.0.113.7"]')],
      [ours('allow: ["203.0.113.7"]')],
    );
    expect(answers.map(statuses)).toEqual(times(2, "200 200 200 429 200 200 200 200 200 429"));
    const listed = steps.map((request) => from("203.0.113.7", request));
    const exempt = await both(
      listed,
      [theirs('allowList: ["203.0.113.7"]')],
      [ours('allow: ["203.0.113.7"]')],
    );
    expect(exempt.map(statuses).join()).not.toContain("429");
  });
});

describe("different, and stated", () => {
  test("the default limit", async () => {
    const answers = await both(["GET /"], [["max: 3,", ""]], [['maxLoad: 3, window: "1 minute",', ""]]);
    expect(answers.map(([first]) => first.headers["x-ratelimit-limit"])).toEqual(["1000", "100"]);
    guide.states("100, not 1,000");
  });

  test("unknown URLs", async () => {
    expect((await both(times(4, "GET /none"))).map(statuses)).toEqual(["404 404 404 404", "404 404 404 429"]);
    guide.states("Unknown URLs are counted");
  });

  test("HEAD on a route with its own limit", async () => {
    const answers = await both([...times(5, "GET /poll"), "HEAD /poll"]);
    expect(answers.map((each) => each[5].status)).toEqual([200, 429]);
    guide.states("HEAD shares the budget");
  });

  test("a key from a hook that is added later", async () => {
    const key = "(request) => request.user";
    const steps = [..."abcd"].map((user) => as(user, "/"));
    const answers = await both(steps, [theirs(`keyGenerator: ${key}`)], [ours(`key: ${key}`)]);
    expect(answers.map(statuses)).toEqual(["200 200 200 200", "200 200 200 429"]);
    expect(statuses(await play(guide.after(ours(`key: ${key}, hook: "preHandler"`)), steps))).toBe(
      "200 200 200 200",
    );
    guide.states('set `hook: "preHandler"`');
  });

  test("a ban", async () => {
    const steps = [...times(5, "GET /"), 60, "GET /"];
    const answers = await both(steps, [theirs("ban: 1")], [ours('lockout: { after: 2, for: "1m" }')]);
    expect(answers.map(statuses)).toEqual(["200 200 200 429 403 200", "200 200 200 429 429 200"]);
    guide.states("429, not 403");
  });
});
