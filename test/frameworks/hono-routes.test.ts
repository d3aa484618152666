import { getRequestListener } from "@hono/node-server";
import { limit } from "@loadgate/hono";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { every } from "hono/combine";
import { describe, expect, test } from "vitest";
import { perMinute } from "../conformance/fixtures.ts";
import { serve, watchedBudget } from "./finding-routes.ts";

const ok = (c: Context): Response => c.text("ok");
const pass: MiddlewareHandler = (_c, next) => next();

function serveApp(app: Pick<Hono, "fetch">): ReturnType<typeof serve> {
  return serve(getRequestListener(app.fetch));
}

test("a route is found ahead however it is registered", async () => {
  const { limiter, billOf } = watchedBudget();
  const app = new Hono().use(limit({ limiter }));
  app.get("/inline", pass, limit({ load: 5 }), ok);
  app.use("/prefix/*", limit({ load: 5 })).get("/prefix/a", ok);
  app.basePath("/base").get("/:id{[0-9]+}", limit({ load: 5 }), ok);
  // Hono wraps the handlers of a sub-app that has an error handler.
  app.route(
    "/sub",
    new Hono().onError((_error, c) => c.text("failed", 500)).get("/export", limit({ load: 5 }), ok),
  );
  const site = await serveApp(app);
  for (const path of ["/inline", "/prefix/a", "/base/7", "/sub/export"]) {
    expect(await billOf(site, path), path).toEqual({ status: 200, cost: 5, storeCalls: 1 });
  }
});

describe("the route that is reached is the one that is paid for", () => {
  test("inside every()", async () => {
    const { limiter, billOf } = watchedBudget();
    const site = await serveApp(
      new Hono().use(limit({ limiter })).get("/export", every(pass, limit({ load: 5 })), ok),
    );
    expect(await billOf(site, "/export")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
  });

  test("when the app rewrites its paths", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = new Hono({ getPath: (request) => new URL(request.url).pathname.replace("/free", "/export") });
    app
      .use(limit({ limiter }))
      .get("/free", limit({ load: 0 }), ok)
      .get("/export", limit({ load: 5 }), ok);
    expect(await billOf(await serveApp(app), "/free")).toMatchObject({ status: 200, cost: 5 });
  });

  test("after a route passes the request on", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = new Hono().use(limit({ limiter }));
    app.get("/plain", pass).get("/plain", limit({ load: 5 }), ok);
    app.get("/both", limit({ load: 2 }), pass).get("/both", limit({ load: 7 }), ok);
    app.get("/first", limit({ load: 3 }), pass).get("/first", ok);
    const [site, costs] = [await serveApp(app), [] as number[]];
    for (const path of ["/plain", "/both", "/first"]) costs.push((await billOf(site, path)).cost);
    expect(costs).toEqual([5, 7, 3]);
  });

  test("when a handler that takes next answers by itself", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = new Hono().use(limit({ limiter }));
    app.get("/users/me", async (c, _next) => ok(c)).get("/users/:id", limit({ load: 5 }), ok);
    expect(await billOf(await serveApp(app), "/users/me")).toMatchObject({ status: 200, cost: 1 });
  });

  test("when the routes cannot be read", async () => {
    const { limiter, billOf } = watchedBudget();
    const hide: MiddlewareHandler = (c, next) => {
      Object.defineProperty(c.req, "matchedRoutes", { get: () => JSON.parse("") });
      return next();
    };
    const site = await serveApp(
      new Hono().use(hide, limit({ limiter })).get("/export", limit({ load: 5 }), ok),
    );
    expect(await billOf(site, "/export")).toMatchObject({ status: 200, cost: 5 });
  });
});

test("one inherited limit on two routes counts each apart, unless it has a name", async () => {
  const [apart, together] = [
    limit({ maxLoad: 1, inherit: true }),
    limit({ maxLoad: 1, inherit: true, name: "both" }),
  ];
  const app = new Hono().use(limit(perMinute(10)));
  const site = await serveApp(
    app.get("/a", apart, ok).get("/b", apart, ok).get("/c", together, ok).get("/d", together, ok),
  );
  expect(await site.statuses("/a", "/b", "/a", "/c", "/d")).toEqual([200, 200, 429, 200, 429]);
});

test("an exemption follows an app that ignores trailing slashes", async () => {
  const app = new Hono({ strict: false }).use(limit({ ...perMinute(0), routes: { "/health": false } }));
  const site = await serveApp(app.get("/health", ok).get("/HEALTH", ok));
  expect(await site.statuses("/health", "/health/", "/HEALTH")).toEqual([200, 200, 429]);
});
