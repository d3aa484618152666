import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { limit } from "@loadgate/express";
import cors from "cors";
import express, { type Express, type RequestHandler } from "express";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { eventually, perMinute } from "../conformance/fixtures.ts";

const tenant: RequestHandler = (request, response) => void response.send(request.rateLimit?.tenant);

async function serve(app: Express): Promise<Client> {
  const { port, close } = await listen(app);
  onTestFinished(close);
  return new Client(port);
}

describe.for([
  ["this Express", express.Router],
  // Its layers do not keep the patterns that they were made from.
  ["Express 5.0 to 5.2", createRequire(import.meta.url)("router-2.2")],
])("the router of %s", ([, Router]) => {
  test("names a route by its whole pattern, whatever the first request holds", async () => {
    const api = Router()
      .use("/users/:id", Router().get("/posts/:post", tenant))
      .use("/v:version", Router().get("/", tenant));
    const site = await serve(
      express()
        .use(limit({ key: "route" }))
        .use("/api", api),
    );
    const paths = ["/api/USERS/users/posts/1", "/API/users/7/posts/2", "/api/v2", "/api/v3/"];
    const tenants: string[] = [];
    for (const path of paths) tenants.push((await site.get(path)).body);
    expect(tenants).toEqual([
      ...Array(2).fill("/api/users/:id/posts/:post"),
      ...Array(2).fill("/api/v:version"),
    ]);
  });

  test("shows a route's load ahead", async () => {
    let passed = 0;
    const api = Router().use("/teams/:id", Router().get("/export", limit({ load: 5 }), tenant));
    const app = express().use(limit(perMinute(7)), (_request, _response, next) => next(void passed++));
    const site = await serve(app.use(api));
    expect([await site.statuses("/teams/1/export", "/teams/2/export"), passed]).toEqual([[200, 429], 1]);
  });

  test("makes no new tenant from what a mount's expression matches", async () => {
    const api = Router().use(/^\/v\d+/, Router().get("/list", tenant));
    const site = await serve(express().use(limit({ ...perMinute(1), key: "route" }), api));
    expect(await site.statuses("/v1/list", "/v2/list")).toEqual([200, 429]);
  });
});

test("a limit in a mounted app sees that app's routes, under their whole patterns", async () => {
  const inner = express()
    .use(limit({ ...perMinute(7), key: "route" }))
    .get("/export/:id", limit({ load: 5 }), tenant);
  const site = await serve(express().use("/teams/:team", inner));
  expect((await site.get("/teams/a/export/1")).body).toBe("/teams/:team/export/:id");
  expect((await site.get("/teams/b/export/2")).headers.ratelimit).toBe('"default";r=2;t=60');
});

test.for<[string, (app: Express, strict: RequestHandler) => unknown]>([
  ["middleware", (app, strict) => app.use(strict).get("/page", tenant)],
  ["a catch-all route", (app, strict) => app.get(/.*/, strict, tenant)],
])("a stricter budget in %s does not refuse the files that are served before it", async ([, addStrict]) => {
  const folder = fileURLToPath(new URL(".", import.meta.url));
  const app = express().use(limit(perMinute(100)), express.static(folder));
  addStrict(app, limit({ ...perMinute(1), name: "strict", concurrency: 1 }));
  const site = await serve(app);
  expect(await site.statuses("/page", "/page", "/express-look-ahead.test.ts")).toEqual([200, 429, 200]);
});

test.for([{ enabled: false }, { load: 0 }, { maxLoad: 99, replace: true }])(
  "a catch-all with %o does not excuse what middleware answers before it",
  async (options) => {
    const app = express()
      .use(limit(perMinute(1)))
      .use("/api", tenant)
      .get(/.*/, limit(options), tenant);
    expect(await (await serve(app)).statuses("/api/a", "/api/a")).toEqual([200, 429]);
  },
);

test("routes follow a URL that was rewritten before the limit", async () => {
  const app = express().use((request, _response, next) => {
    request.url = request.url.replace("/en", "");
    next();
  });
  app.use(limit({ ...perMinute(4), routes: { "/export": { load: 5 } } })).get("/export", tenant);
  expect(await (await serve(app)).statuses("/en/export")).toEqual([429]);
});

describe("a header that middleware sets before the route's limit", () => {
  const setUser: RequestHandler = (request, _response, next) => {
    request.headers["x-user"] = String(request.query.user);
    next();
  };

  test.for([{ key: { header: "x-user" } }, { ipHeader: "x-user" }])(
    "names the tenant for %o, whatever the client sends",
    async (key) => {
      const app = express()
        .use(limit(perMinute(99)), setUser)
        .get("/a", limit({ ...perMinute(1), ...key }), tenant);
      const site = await serve(app);
      const forged = (address: string) => site.get("/a?user=203.0.113.1", { "x-user": address });
      expect([(await forged("192.0.2.1")).status, (await forged("192.0.2.2")).status]).toEqual([200, 429]);
      const honest = await Promise.all([2, 3, 4].map((user) => site.get(`/a?user=203.0.113.${user}`)));
      expect(honest.map(({ status }) => status)).toEqual([200, 200, 200]);
    },
  );

  test("names the tenant of the route's cap", async () => {
    const held: RequestHandler = (_request, response) => void response.write("open");
    const cap = limit({ key: { header: "x-user" }, concurrency: { limit: 1, perTenant: true } });
    const site = await serve(
      express()
        .use(limit(perMinute(99)), setUser)
        .get("/a", cap, held),
    );
    await site.open("/a?user=ada", { "x-user": "a" }).started;
    expect((await site.get("/a?user=ada", { "x-user": "b" })).status).toBe(429);
  });
});

test("a route's refusal keeps the headers of CORS middleware before it", async () => {
  const app = express()
    .use(limit(perMinute(9)))
    .get("/a", cors(), limit(perMinute(0)), tenant);
  const { status, headers } = await (await serve(app)).get("/a", { origin: "http://app.test" });
  expect([status, headers["access-control-allow-origin"]]).toEqual([429, "*"]);
});

test("a refusal that waits for its place does not skip the limits before it", async () => {
  const wrongPassword: RequestHandler = (_request, response) => void response.sendStatus(401);
  const app = express().use(limit(perMinute(9)));
  app.get("/login", limit(perMinute(1)), wrongPassword, limit({ message: () => "Wait." }), tenant);
  expect(await (await serve(app)).statuses("/login", "/login")).toEqual([401, 429]);
});

test("a route's actualLoad is timed from its own place", async () => {
  let time = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => time);
  onTestFinished(() => clock.mockRestore());
  const taking =
    (ms: number): RequestHandler =>
    (_request, _response, next) => {
      time += ms;
      next();
    };
  const actualLoad = vi.fn(() => undefined);
  const app = express()
    .use(limit(perMinute(9)), taking(300))
    .get("/a", limit({ actualLoad }), taking(7), tenant);
  await (await serve(app)).get("/a");
  await eventually(() => expect(actualLoad.mock.calls[0][0]).toMatchObject({ durationMs: 7 }));
});
