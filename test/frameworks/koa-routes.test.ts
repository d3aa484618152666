import Router from "@koa/router";
import { limit } from "@loadgate/koa";
import Koa, { type Middleware } from "koa";
import { describe, expect, test } from "vitest";
import { perMinute } from "../conformance/fixtures.ts";
import { serve, watchedBudget } from "./finding-routes.ts";

const ok: Middleware = (context) => {
  context.body = "ok";
};
const pass: Middleware = (_context, next) => next();

function serveAll(...middleware: unknown[]): ReturnType<typeof serve> {
  const app = new Koa();
  for (const each of middleware) app.use(each as Middleware);
  return serve(app.callback());
}

describe("a route is found ahead", () => {
  test("in the second of two routers, under a prefix", async () => {
    const { limiter, billOf } = watchedBudget();
    const first = new Router().get("/export", limit({ load: 9 }), ok);
    const second = new Router({ prefix: "/api" }).get("/export", pass, limit({ load: 5 }), ok);
    const site = await serveAll(limit({ limiter }), first.routes(), first.allowedMethods(), second.routes());
    expect(await billOf(site, "/api/export")).toEqual({ status: 200, cost: 5, storeCalls: 1 });
  });

  test("by a limit that stands in the router", async () => {
    const { limiter, billOf } = watchedBudget();
    const site = await serveAll(
      new Router()
        .use(limit({ limiter }))
        .get("/export", limit({ load: 5 }), ok)
        .routes(),
    );
    expect(await billOf(site, "/export")).toEqual({ status: 200, cost: 5, storeCalls: 1 });
  });
});

describe("the route that is reached is the one that is paid for", () => {
  test("in a mounted app", async () => {
    const { limiter, billOf } = watchedBudget();
    const inner = new Koa().use(new Router().get("/export", limit({ load: 5 }), ok).routes());
    // As koa-mount does.
    const mount: Middleware = (context, next) => {
      context.path = context.path.replace("/api", "");
      return inner.middleware[0](context, next);
    };
    const site = await serveAll(limit({ limiter }), mount);
    expect(await billOf(site, "/api/export")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
  });

  test("after the URL is rewritten", async () => {
    const { limiter, billOf } = watchedBudget();
    const rewrites: Record<string, string> = { "/old": "/export", "/free": "/export", "/dear": "/plain" };
    const rewrite: Middleware = (context, next) => {
      context.path = rewrites[context.path];
      return next();
    };
    const router = new Router().get("/free", limit({ load: 0 }), ok).get("/dear", limit({ load: 9 }), ok);
    const site = await serveAll(
      limit({ limiter }),
      rewrite,
      router
        .get("/export", limit({ load: 5 }), ok)
        .get("/plain", ok)
        .routes(),
    );
    expect(await billOf(site, "/old")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
    expect([(await billOf(site, "/free")).cost, (await billOf(site, "/dear")).cost]).toEqual([5, 1]);
  });

  test("after a route passes the request on", async () => {
    const { limiter, billOf } = watchedBudget();
    const router = new Router().get("/plain", pass).get("/plain", limit({ load: 5 }), ok);
    router.get("/both", limit({ load: 2 }), pass).get("/both", limit({ load: 7 }), ok);
    router.get("/first", limit({ load: 3 }), pass).get("/first", ok);
    const [site, costs] = [await serveAll(limit({ limiter }), router.routes()), [] as number[]];
    for (const path of ["/plain", "/both", "/first"]) costs.push((await billOf(site, path)).cost);
    expect(costs).toEqual([5, 7, 3]);
  });

  test.for<[string, unknown]>([
    ["no way to match", {}],
    ["another kind of match", { match: () => [["GET", "/export"]], stack: 7 }],
    ["layers of another kind", { match: () => ({ pathAndMethod: [null, {}] }), stack: [null, {}] }],
    ["a match that throws", { match: () => JSON.parse("") }],
  ])("behind a router with %s", async ([, router]) => {
    const { limiter, billOf } = watchedBudget();
    const routes = new Router().get("/export", limit({ load: 5 }), ok).routes() as Middleware;
    const odd: Middleware = (context, next) => routes(context, next);
    const site = await serveAll(limit({ limiter }), Object.assign(odd, { router }));
    expect(await billOf(site, "/export")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
  });
});

test("one inherited limit on two routes counts each apart, unless it has a name", async () => {
  const [apart, together] = [
    limit({ maxLoad: 1, inherit: true }),
    limit({ maxLoad: 1, inherit: true, name: "both" }),
  ];
  const router = new Router()
    .get("/a", apart, ok)
    .get("/b", apart, ok)
    .get("/c", together, ok)
    .get("/d", together, ok);
  const site = await serveAll(limit(perMinute(10)), router.routes());
  expect(await site.statuses("/a", "/b", "/a", "/c", "/d")).toEqual([200, 200, 429, 200, 429]);
});

test("an exemption follows a router that minds case and trailing slashes", async () => {
  const router = new Router({ sensitive: true, strict: true })
    .get("/health", ok)
    .get("/HEALTH", ok)
    .get("/:page/", ok);
  const site = await serveAll(limit({ ...perMinute(0), routes: { "/health": false } }), router.routes());
  expect(await site.statuses("/health", "/HEALTH", "/health/")).toEqual([200, 429, 429]);
});
