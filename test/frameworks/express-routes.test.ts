import { limit } from "@loadgate/express";
import express, { type Request, type RequestHandler } from "express";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "../conformance/combining/support.ts";
import { limiterOf, perMinute, used } from "../conformance/fixtures.ts";
import { serve, watchedBudget } from "./finding-routes.ts";

const ok: RequestHandler = (_request, response) => void response.send("ok");
const pass: RequestHandler = (_request, _response, next) => next();

describe("a route is found ahead", () => {
  test("however it is registered", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = express().use(limit({ limiter }));
    app.get(["/list", "/index"], [pass, [limit({ load: 5 })]], ok);
    app.get(/^\/pattern\d$/, limit({ load: 5 }), ok);
    app.all("/all", limit({ load: 5 }), ok);
    app
      .route("/chain")
      .post(limit({ load: 9 }), ok)
      .get(limit({ load: 5 }), ok);
    app.use("/prefix", limit({ load: 5 })).get("/prefix/a", ok);
    app.get("/twice", limit({ load: 2 }), pass, limit({ load: 5 }), ok);
    const site = await serve(app);
    for (const path of ["/index", "/pattern7", "/all", "/chain", "/prefix/a", "/twice", "/LIST/"]) {
      expect(await billOf(site, path), path).toEqual({ status: 200, cost: 5, storeCalls: 1 });
    }
  });

  test("when it is added after the first request", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = express().use(limit({ limiter })).get("/", ok);
    const site = await serve(app);
    await site.statuses("/", "/late");
    app.get("/late", limit({ load: 5 }), ok);
    expect((await billOf(site, "/late")).cost).toBe(5);
  });

  test("by a limit that stands in a router", async () => {
    const { limiter, billOf } = watchedBudget();
    const router = express
      .Router()
      .use(limit({ limiter }))
      .get("/export", limit({ load: 5 }), ok);
    const site = await serve(express().use("/orgs/:org", router));
    expect(await billOf(site, "/orgs/a/export")).toEqual({ status: 200, cost: 5, storeCalls: 1 });
  });

  test("without touching the parameters or running their callbacks", async () => {
    const seen: string[] = [];
    const router = express.Router({ mergeParams: true }).param("id", (_request, _response, next, id) => {
      seen.push(id);
      next();
    });
    router.get("/:id", limit({ load: 5 }), (request, response) => void response.json(request.params));
    const site = await serve(
      express()
        .use(limit(perMinute(100)))
        .use("/orgs/:org", router),
    );
    expect([JSON.parse((await site.get("/orgs/a/7")).body), seen]).toEqual([{ org: "a", id: "7" }, ["7"]]);
  });

  test("unless its parameter has a broken escape, which costs the app's load", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = express()
      .set("env", "test")
      .use(limit({ limiter }))
      .get("/:id", limit({ load: 5 }), ok);
    expect(await billOf(await serve(app), "/%E0%A4%A")).toMatchObject({ status: 400, cost: 1 });
  });
});

describe("the route that is reached is the one that is paid for", () => {
  test("in a mounted app", async () => {
    const { limiter, billOf } = watchedBudget();
    const inner = express()
      .get("/export", limit({ load: 5 }), ok)
      .get("/list", ok);
    const site = await serve(express().use(limit({ limiter })).use("/api", inner));
    expect(await billOf(site, "/api/export")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
    expect(await billOf(site, "/api/list")).toEqual({ status: 200, cost: 1, storeCalls: 1 });
  });

  test("after the URL is rewritten", async () => {
    const { limiter, billOf } = watchedBudget();
    const own = limiterOf({ ...perMinute(9), name: "own" });
    const rewrites: Record<string, string> = {
      "/old": "/export",
      "/free": "/export",
      "/dear": "/plain",
      "/login": "/plain",
    };
    const app = express().use(limit({ limiter }), (request, _response, next) => {
      request.url = rewrites[request.url];
      next();
    });
    app
      .get("/free", limit({ load: 0 }), ok)
      .get("/dear", limit({ load: 9 }), ok)
      .get("/login", limit({ limiter: own }), ok);
    const site = await serve(app.get("/export", limit({ load: 5 }), ok).get("/plain", ok));
    expect(await billOf(site, "/old")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
    const costs = [];
    for (const path of ["/free", "/dear", "/login"]) costs.push((await billOf(site, path)).cost);
    expect([costs, await used(own)]).toEqual([[5, 1, 1], 0]);
  });

  test("after a route passes the request on", async () => {
    const { limiter, billOf } = watchedBudget();
    const app = express().use(limit({ limiter }));
    app.get("/plain", pass).get("/plain", limit({ load: 5 }), ok);
    app.get("/both", limit({ load: 2 }), pass).get("/both", limit({ load: 7 }), ok);
    app.get("/first", limit({ load: 3 }), pass).get("/first", ok);
    app
      .get("/skipped", (_request, _response, next) => next("route"), limit({ load: 9 }), ok)
      .get("/skipped", ok);
    const [site, costs] = [await serve(app), [] as number[]];
    for (const path of ["/plain", "/both", "/first", "/skipped"]) costs.push((await billOf(site, path)).cost);
    expect(costs).toEqual([5, 7, 3, 1]);
  });

  test("behind a router of an unknown shape", async () => {
    const { limiter, billOf } = watchedBudget();
    const router = express.Router().get("/export", limit({ load: 5 }), ok);
    const odd: RequestHandler = (request, response, next) => router(request, response, next);
    const app = express().use(limit({ limiter }));
    app.use(Object.assign(odd, { stack: [null, 7, { route: {} }, { match: "no", handle: { stack: {} } }] }));
    expect(await billOf(await serve(app), "/export")).toEqual({ status: 200, cost: 5, storeCalls: 2 });
  });

  test("when the app's router cannot be read", async () => {
    const { limiter, billOf } = watchedBudget();
    const hide: RequestHandler = (request, _response, next) => {
      Object.defineProperty(request, "app", {
        value: { get: () => undefined, router: { stack: "none" }, _router: 7 },
      });
      next();
    };
    const site = await serve(
      express()
        .use(hide, limit({ limiter }))
        .get("/export", limit({ load: 5 }), ok),
    );
    expect(await billOf(site, "/export")).toMatchObject({ status: 200, cost: 5 });
  });
});

test("a route's key sees what the authentication before it found", async () => {
  const limiter = limiterOf(perMinute(10));
  const logIn: RequestHandler = (request, _response, next) =>
    void setImmediate(() => next(void Object.assign(request, { user: "ada" })));
  const key = (request: Request) => (request as Request & { user: string }).user.toUpperCase();
  const site = await serve(
    express()
      .use(limit({ limiter }))
      .get("/", logIn, limit({ key, load: 3 }), ok),
  );
  expect([await site.statuses("/"), await used(limiter), await used(limiter, "ADA")]).toEqual([[200], 0, 3]);
});

test("one inherited limit on two routes counts each apart, unless it has a name", async () => {
  const [apart, together] = [
    limit({ maxLoad: 1, inherit: true }),
    limit({ maxLoad: 1, inherit: true, name: "both" }),
  ];
  const app = express().use(limit(perMinute(10)));
  const site = await serve(
    app.get("/a", apart, ok).get("/b", apart, ok).get("/c", together, ok).get("/d", together, ok),
  );
  expect(await site.statuses("/a", "/b", "/a", "/c", "/d")).toEqual([200, 200, 429, 200, 429]);
});

test("an exemption follows a router that minds case and trailing slashes", async () => {
  const app = express().enable("case sensitive routing").enable("strict routing");
  app
    .use(limit({ ...perMinute(0), routes: { "/health": false } }))
    .get("/health", ok)
    .get("/HEALTH", ok)
    .get("/:page/", ok);
  expect(await (await serve(app)).statuses("/health", "/HEALTH", "/health/")).toEqual([200, 429, 429]);
});

test("a pattern for a mounted app's route earns no warning", async () => {
  const logger = recordingLogger();
  const app = express().use(limit({ ...perMinute(9), logger, routes: { "/api/export": { load: 5 } } }));
  const site = await serve(app.use("/api", express().get("/export", ok)));
  expect([await site.statuses("/api/export", "/api/export"), logger.codes]).toEqual([[200, 429], []]);
});
