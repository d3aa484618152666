import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { limit } from "@loadgate/express";
import express, { type Express, type RequestHandler } from "express";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { perMinute } from "../conformance/fixtures.ts";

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
  expect(await site.statuses("/page", "/page", "/express-mounts.test.ts")).toEqual([200, 429, 200]);
});

test("a budget further on gives its wait though no route is known", async () => {
  const pass: RequestHandler = (_request, _response, next) => next();
  const app = express().use(limit(perMinute(1)), pass, limit({ ...perMinute(1), window: "15m" }), tenant);
  const site = await serve(app);
  await site.get();
  expect((await site.get()).headers["retry-after"]).toBe("900");
});
