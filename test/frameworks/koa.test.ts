import { Readable } from "node:stream";
import Router from "@koa/router";
import { limit, type RateLimitOptions } from "@loadgate/koa";
import Koa, { type Middleware } from "koa";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client, remaining } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { collectWarnings, perMinute } from "../conformance/fixtures.ts";

const ok: Middleware = (context) => {
  context.body = "ok";
};

async function serve(app: Pick<Koa, "callback">): Promise<Client> {
  const { port, close } = await listen(app.callback());
  onTestFinished(close);
  return new Client(port);
}

describe("@koa/router", () => {
  test("app, router and route each replace the load before them", async () => {
    const router = new Router({ prefix: "/api" }).use(limit({ load: 3 }));
    router.get("/list", ok).get("/export", limit({ load: 5 }), ok);
    const site = await serve(new Koa().use(limit(perMinute(20))).use(router.routes()));
    expect([remaining(await site.get("/api/list")), remaining(await site.get("/api/export"))]).toEqual([
      17, 12,
    ]);
  });

  test('"route" on a router tells its routes apart, nested ones too', async () => {
    const posts = new Router().get("/:id", ok);
    const router = new Router().use(limit({ ...perMinute(1), key: "route" }));
    router.get("/users/:id", ok).use("/posts", posts.routes());
    const site = await serve(new Koa().use(router.routes()));
    expect(await site.statuses("/users/1", "/users/2", "/posts/1", "/posts/2")).toEqual([200, 429, 200, 429]);
  });

  test("a key can come from a parameter", async () => {
    const router = new Router().get(
      "/:team",
      limit({ ...perMinute(1), key: ({ params }) => params.team }),
      ok,
    );
    const site = await serve(new Koa().use(router.routes()));
    expect(await site.statuses("/red", "/red", "/blue")).toEqual([200, 429, 200]);
  });
});

test("middleware before the limit sees a refusal as a response, not an error", async () => {
  const seen: unknown[] = [];
  const app = new Koa().use(async (context, next) => {
    context.type = "json";
    await next();
    seen.push([context.status, context.state.rateLimit?.reason]);
  });
  const answer = await (await serve(app.use(limit(perMinute(0))))).get("/", { "sec-fetch-dest": "image" });
  expect([answer.body, seen]).toEqual(["", [[429, "never-fits"]]]);
});

test("paths are those that the client sent, whatever rewrites them", async () => {
  const app = new Koa().use((context, next) => {
    context.path = "/health";
    return next();
  });
  const site = await serve(app.use(limit({ ...perMinute(0), skipPaths: ["/health"] })).use(ok));
  expect(await site.statuses("/health", "/other")).toEqual([200, 429]);
});

test("a proxyIpHeader of the proxy's own is believed without a warning", async () => {
  const warnings = collectWarnings();
  const site = await serve(
    new Koa({ proxy: true, proxyIpHeader: "X-Real-IP" }).use(limit(perMinute(1))).use(ok),
  );
  const [first, second] = [{ "x-real-ip": "203.0.113.7" }, { "x-real-ip": "203.0.113.8" }];
  expect([await site.statuses(first, first, second), warnings]).toEqual([[200, 429, 200], []]);
});

describe("onRefused", () => {
  test.for<[string, RateLimitOptions["onRefused"], number, RegExp, string]>([
    ["an object", (context) => (context.body = { slow: true }), 429, /^application\/json/, '{"slow":true}'],
    ["a redirect", (context) => context.redirect("/wait"), 302, /^text\//, "/wait"],
    ["a throw", (context) => context.throw(402, "Pay up"), 402, /^text\/plain/, "Pay up"],
    ["only a status", (context) => (context.status = 503), 503, /problem\+json/, "never-fits"],
    [
      "the raw response",
      (context) => {
        context.respond = false;
        setImmediate(() => context.res.setHeader("Content-Type", "text/x-raw").end("raw"));
      },
      429,
      /x-raw/,
      "raw",
    ],
  ])("answers with %s", async ([, onRefused, status, type, text]) => {
    const answer = await (await serve(new Koa().use(limit({ ...perMinute(0), onRefused })))).get();
    expect(answer).toMatchObject({
      status,
      headers: { "content-type": expect.stringMatching(type) },
      body: expect.stringContaining(text),
    });
  });
});

test("many features on a streamed response do not make Node warn of a leak", async () => {
  const warnings: Error[] = [];
  const onWarning = (warning: Error): number => warnings.push(warning);
  process.on("warning", onWarning);
  onTestFinished(() => void process.off("warning", onWarning));
  const app = new Koa();
  for (const name of ["a", "b", "c", "d"]) {
    app.use(limit({ ...perMinute(5), name, concurrency: 5, refundWhen: () => false }));
  }
  app.use((context) => {
    context.body = Readable.from(["ok"]);
  });
  expect(await (await serve(app)).statuses("/")).toEqual([200]);
  expect(warnings.map(({ name }) => name)).not.toContain("MaxListenersExceededWarning");
});
