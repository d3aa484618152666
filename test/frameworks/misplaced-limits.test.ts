import { execFile } from "node:child_process";
import type { RequestListener } from "node:http";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { getRequestListener } from "@hono/node-server";
import { createLimiter } from "@loadgate/core";
import { limit as expressLimit, type RateLimitOptions } from "@loadgate/express";
import loadgate from "@loadgate/fastify";
import { limit as fetchLimit } from "@loadgate/fetch";
import { limit as honoLimit } from "@loadgate/hono";
import { limit as httpLimit } from "@loadgate/http";
import { limit as koaLimit } from "@loadgate/koa";
import { RateLimit, RateLimitModule } from "@loadgate/nestjs";
import express, { type ErrorRequestHandler, type RequestHandler } from "express";
import { Hono } from "hono";
import Koa from "koa";
import { describe, expect, it, onTestFinished } from "vitest";
import { Client } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { collectWarnings } from "../conformance/fixtures.ts";
import { serve } from "./nestjs/support.ts";

type Team = { Variables: { team: string } };

let paths = 0;

/** Sends six requests to a path that no other test uses. */
async function visit(listener: RequestListener): Promise<void> {
  const { port, close } = await listen(listener);
  onTestFinished(close);
  await new Client(port).statuses(...Array(6).fill(`/${++paths}`));
}

const inExpress = (handler: RequestHandler): RequestListener =>
  express().use(handler, (_request, response) => void response.end());

describe("a limit that a handler makes", () => {
  const budget = { maxLoad: 1 };
  const listeners: Record<string, RequestListener> = {
    Express: inExpress((request, response, next) => expressLimit(budget)(request, response, next)),
    "Express, after an await": inExpress(async (request, response, next) => {
      await new Promise(setImmediate);
      expressLimit(budget)(request, response, next);
    }),
    "Express, and never uses": inExpress((_request, _response, next) => {
      expressLimit(budget);
      next();
    }),
    "Express, with only a cap": inExpress((request, response, next) =>
      expressLimit({ limiter: false, concurrency: 1 })(request, response, next),
    ),
    "Express, as a limiter": inExpress((_request, _response, next) => {
      createLimiter({ maxLoad: 1, window: "1m" }).submit("ada");
      next();
    }),
    "Express, in the limiter option": inExpress(
      expressLimit({ limiter: () => createLimiter({ maxLoad: 1, window: "1m" }) }),
    ),
    Koa: new Koa().use((context, next) => koaLimit(budget)(context, next)).callback(),
    Hono: getRequestListener(new Hono().use((c, next) => honoLimit(budget)(c, next)).fetch),
    "node:http": (request, response) => httpLimit(budget)(request, response, () => response.end()),
    Fetch: getRequestListener((request) =>
      fetchLimit({ ...budget, key: "global" })(() => new Response())(request),
    ),
  };

  it.for(Object.keys(listeners))("is told once in %s", async (name) => {
    const printed = collectWarnings();
    await visit(listeners[name]);
    expect(printed).toEqual([expect.stringContaining("LOADGATE_MADE_PER_REQUEST")]);
  });

  it("is left alone if it is kept, or stands on a limiter that is", async () => {
    const printed = collectWarnings();
    const limiter = createLimiter({ maxLoad: 1, window: "1m" });
    let kept: RequestHandler | undefined;
    let lazyApp: RequestListener | undefined;
    let customers = 0;
    await visit(inExpress((request, response, next) => expressLimit({ limiter })(request, response, next)));
    await visit(
      inExpress((request, response, next) => {
        kept ??= expressLimit(budget);
        kept(request, response, next);
      }),
    );
    await visit((request, response) => {
      lazyApp ??= ["/a", "/b", "/c", "/d"].reduce(
        (app, path) => app.use(path, expressLimit(budget)),
        express(),
      );
      lazyApp(request, response);
    });
    await visit(
      inExpress((_request, _response, next) => {
        createLimiter({ maxLoad: 1, window: "1m" }).submit(`customer ${++customers}`);
        next();
      }),
    );
    expect(printed).toEqual([]);
  });

  it("is left alone in the apps that a server builds for each of its customers", async () => {
    const printed = collectWarnings();
    await visit((request, response) => {
      const app = express().use(expressLimit(budget));
      app.get("/unvisited", expressLimit({ load: 1 }))(request, response);
    });
    expect(printed).toEqual([]);
  });

  it("is not seen in tests that build a Hono app for each request", async () => {
    const printed = collectWarnings();
    for (let count = 0; count < 6; count++)
      await new Hono().use(honoLimit({ ...budget, key: "global" })).request("/");
    expect(printed).toEqual([]);
  });
});

describe("a key ahead of what it reads, in Express", () => {
  const userIdOf = (request: object): string | undefined => Reflect.get(request, "user")?.id;
  const rateLimitKey = (): undefined => undefined;

  it.for<[string, RateLimitOptions["key"], number]>([
    ["the response's locals", (_request, response) => response.locals.customerId, 1],
    ["a helper", (request) => userIdOf(request), 1],
    ["the address in the user's place", (request) => userIdOf(request) ?? request.ip, 1],
    ["a header that middleware sets", { header: "x-customer" }, 1],
    ["a header that nobody sets", { header: "x-api-key" }, 0],
    ["a helper that only sounds like what is set later", () => rateLimitKey(), 0],
  ])("%s", async ([, key, count]) => {
    const printed = collectWarnings();
    let served = 0;
    const app = express().use(
      (request, _response, next) => {
        Object.defineProperty(request, "lazy", { enumerable: true, get: () => expect.unreachable() });
        next();
      },
      expressLimit({ key }),
      (request, response) => {
        Object.assign(request, { user: { id: "ada" } });
        request.headers["x-customer"] = response.locals.customerId = "acme";
        served++;
        response.end();
      },
    );
    await visit(app);
    expect([served, printed]).toEqual([
      6,
      Array(count).fill(expect.stringContaining("LOADGATE_KEY_TOO_EARLY")),
    ]);
  });
});

it.for([
  [
    "Koa",
    () =>
      new Koa()
        .use(koaLimit({ key: (context) => context.state.team }))
        .use((context) => Object.assign(context.state, { team: "a" }))
        .callback(),
  ],
  [
    "Hono",
    () =>
      getRequestListener(
        new Hono<Team>().use(honoLimit<Team>({ key: (c) => c.get("team") })).use(async (c) => {
          c.set("team", "a");
          return c.text("ok");
        }).fetch,
      ),
  ],
] as const)("a key ahead of the request's state is told in %s", async ([, build]) => {
  const printed = collectWarnings();
  await visit(build());
  expect(printed.filter((line) => line.includes("LOADGATE_KEY_TOO_EARLY"))).toHaveLength(1);
});

describe("limit without its call", () => {
  it("tells the fix in Express, Koa and Hono", async () => {
    const errors: unknown[] = [];
    const onError: ErrorRequestHandler = (error, _request, response, _next) => {
      errors.push(error);
      response.end();
    };
    await visit(express().use(expressLimit as never, onError));
    await visit(
      new Koa()
        .use(koaLimit as never)
        .on("error", (error) => errors.push(error))
        .callback(),
    );
    const hono = new Hono().use(honoLimit as never).onError((error, c) => c.text(String(errors.push(error))));
    await visit(getRequestListener(hono.fetch));
    await visit((request, response) => {
      expect(() => httpLimit(request as never)).toThrow("write app.use(limit()), not app.use(limit)");
      response.end();
    });
    expect(errors.map(String)).toEqual(Array(18).fill(expect.stringContaining("write app.use(limit())")));
  });

  it("tells the fix for Fetch handlers and in Fastify", async () => {
    for (const given of [() => new Response(), new Request("http://localhost/")])
      expect(() => fetchLimit(given as never)).toThrow("limit(options)(handler)");
    await expect(Reflect.apply(loadgate, undefined, [{ maxLoad: 1 }])).rejects.toThrow(
      "app.register(loadgate",
    );
  });

  it("tells the fix in NestJS", async () => {
    const printed = collectWarnings();
    class Orders {}
    expect(() => RateLimit(Orders as never)).toThrow("write @RateLimit()");
    Reflect.apply(RateLimit, undefined, [Orders.prototype, "list", {}]);
    await serve({ imports: [RateLimitModule.forRoot()] });
    expect(printed).toEqual([expect.stringContaining("LOADGATE_NOT_CALLED")]);
    await serve({ imports: [RateLimitModule] });
    expect(printed.slice(1)).toEqual([expect.stringContaining("LOADGATE_NO_MODULE")]);
  });
});

it("a cluster's worker is told that it counts alone, by every adapter and by a limiter", async () => {
  const script = fileURLToPath(new URL("cluster-worker.js", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [script]);
  const told = ["LOADGATE_CLUSTER_WITHOUT_STORE"];
  const names = ["limiter", "express", "koa", "hono", "http", "fetch", "grpc", "fastify", "nestjs"];
  expect(JSON.parse(stdout)).toEqual({
    ...Object.fromEntries(names.map((name) => [name, told])),
    shared: [],
  });
});
