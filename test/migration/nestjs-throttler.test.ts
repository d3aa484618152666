import "reflect-metadata";
import { createRequire } from "node:module";
import { Controller, type DynamicModule, Get, Post } from "@nestjs/common";
import { APP_GUARD } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { SkipThrottle, Throttle, ThrottlerGuard, ThrottlerModule } from "@nestjs/throttler";
import { describe, expect, test } from "vitest";
import type { Answer } from "../conformance/client.ts";
import { serve } from "../frameworks/nestjs/support.ts";
import { type Edit, run, Section } from "./guide.ts";
import { from, limitsIn, NEIGHBOURS, type Step, send, setClock, statuses, times } from "./traffic.ts";

// The guide's blocks get the package from Node, and a decorator has to come from the same copy.
const { SkipRateLimit } = createRequire(import.meta.url)("@loadgate/nestjs");

const guide = new Section("@nestjs/throttler");

async function play(block: string, steps: Step[]): Promise<Answer[]> {
  setClock(0);
  const [limits, generous] = await run<[DynamicModule, MethodDecorator]>(
    block,
    { Throttle, ThrottlerModule },
    "[limits, generous]",
  );
  const isPeer = limits.module === ThrottlerModule;

  @Controller()
  class Routes {
    @Get() read(): void {}
    @Post() write(): void {}
    @Get("users/:id") user(): void {}
    @Get("poll") @generous poll(): void {}
    @Get("free") @(isPeer ? SkipThrottle() : SkipRateLimit()) free(): void {}
  }

  const providers = isPeer ? [{ provide: APP_GUARD, useClass: ThrottlerGuard }] : [];
  const server = new ExpressAdapter();
  server.set("trust proxy", 1);
  const { origin } = await serve({ imports: [limits], controllers: [Routes], providers }, server);
  return send(Number(new URL(origin).port), steps);
}

async function both(steps: Step[], before: Edit[] = [], after: Edit[] = []): Promise<Answer[][]> {
  return [await play(guide.before(...before), steps), await play(guide.after(...after), steps)];
}

/** The throttler sends nothing but `Retry-After` with a refusal. */
function comparable(answer: Answer): unknown {
  return answer.status === 429 ? answer.headers["retry-after"] : limitsIn(answer);
}

describe("the same", () => {
  test("each handler is counted apart, but only with the key", async () => {
    const steps = [...times(4, "GET /"), "POST /", ...[1, 2, 3, 4].map((id) => `GET /users/${id}`)];
    const [peer, loadgate] = await both([...steps, ...times(4, "GET /free")]);
    expect(statuses(peer)).toBe("200 200 200 429 201 200 200 200 429 200 200 200 200");
    expect(loadgate.map(comparable)).toEqual(peer.map(comparable));
    expect((await play(guide.after([/key: .+/, ""]), steps))[4].status).toBe(429);
    guide.states("all handlers share one budget");
  });

  test("a refusal blocks for the ttl, but only with the lockout", async () => {
    const steps = ["GET /", 30, ...times(3, "GET /"), 60, "GET /", 90, "GET /"];
    const [peer, loadgate] = await both(steps);
    expect(statuses(peer)).toBe("200 200 200 429 429 200");
    expect(loadgate.slice(0, 5).map(comparable)).toEqual(peer.slice(0, 5).map(comparable));
    expect(statuses(loadgate)).toBe(statuses(peer));
    expect(statuses(await play(guide.after([/lockout: .+/, ""]), steps))).toBe("200 200 200 429 200 200");
    guide.states("defaults to `ttl`");
  });

  test.for([10, 600])(
    "a blockDuration of %i seconds, also on a handler with its own limit",
    async (seconds) => {
      const steps = [...times(6, "GET /poll"), seconds - 1, "GET /poll", seconds, ...times(6, "GET /poll")];
      const answers = await both(
        steps,
        [["limit: 3", `limit: 3, blockDuration: ${seconds * 1000}`]],
        [['for: "1m"', `for: "${seconds}s"`]],
      );
      const waits = answers.map((each) => each.map(({ headers }) => Number(headers["retry-after"] ?? 0)));
      expect(waits).toEqual(times(2, [0, 0, 0, 0, 0, seconds, 1, 0, 0, 0, 0, 0, seconds]));
    },
  );

  test("a handler exceeds the module's limit, but only with replace", async () => {
    const steps = times(6, "GET /poll");
    const [peer, loadgate] = await both(steps);
    expect(statuses(peer)).toBe("200 200 200 200 200 429");
    expect(loadgate.map(comparable)).toEqual(peer.map(comparable));
    expect(statuses(await play(guide.after(["replace", "inherit"]), steps))).toBe("200 200 200 429 429 429");
    guide.states("Without `replace`");
  });

  test("IPv6 clients are grouped by /64", async () => {
    const steps = [...times(3, from(NEIGHBOURS[0])), ...NEIGHBOURS.slice(1).map((address) => from(address))];
    expect((await both(steps)).map(statuses)).toEqual(times(2, "200 200 200 429 200 200"));
  });

  test("a tracker of one's own", async () => {
    const tracker = "(request) => request.headers.user";
    const steps = [..."aaaab"].map((user): Step => ["GET /", { user }]);
    const answers = await both(
      steps,
      [["limit: 3", `limit: 3, getTracker: ${tracker}`]],
      [['"ip"', tracker]],
    );
    expect(answers.map(statuses)).toEqual(times(2, "200 200 200 429 200"));
  });
});

describe("different, and stated", () => {
  test("unknown URLs", async () => {
    expect((await both(times(4, "GET /none"))).map(statuses)).toEqual(["404 404 404 404", "404 404 404 429"]);
    guide.states("Unknown URLs are counted");
  });

  test("the headers of a refusal", async () => {
    const answers = await both(times(4, "GET /"));
    expect(answers.map((each) => each[3].headers["x-ratelimit-remaining"])).toEqual([undefined, "0"]);
    guide.states("refusals carry the `X-RateLimit` headers too");
  });

  test("named throttlers refuse alike, under other headers", async () => {
    const named = (ttl: string, size: string): string =>
      `[{ name: "short", ${ttl}: 60000, ${size}: 3 }, { name: "long", ${ttl}: 600000, ${size}: 9 }]`;
    const [peer, loadgate] = await both(
      [...times(4, "GET /"), ...times(6, "GET /poll")],
      [
        [/\[.+\]/, named("ttl", "limit")],
        ["default:", "short:"],
      ],
      [
        [/window: "1m",\s+maxLoad: 3/, `limits: ${named("window", "maxLoad")}`],
        ["maxLoad: 5, replace: true", "resize: { short: 5 }"],
      ],
    );
    expect([peer, loadgate].map(statuses)).toEqual(times(2, "200 200 200 429 200 200 200 200 200 429"));
    expect([peer[3].headers["retry-after-short"], loadgate[3].headers["retry-after"]]).toEqual(["60", "60"]);
    guide.states("name as its suffix");
  });
});
