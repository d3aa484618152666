import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { Ending } from "@loadgate/core/http";
import { limit, type RateLimitOptions } from "@loadgate/hono";
import { Context, Hono } from "hono";
import { some } from "hono/combine";
import { HTTPException } from "hono/http-exception";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";

const BUDGET = { maxLoad: 10, window: "1m", now: () => 0, key: "global" } satisfies RateLimitOptions;
const FIRST_CHARGE = '"default";r=9;t=60';
// Kept before Hono's Node server puts a class of its own in its place.
const NativeResponse = Response;

afterEach(() => void vi.restoreAllMocks());

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const serve = (app: Hono): Promise<string> => listen(createServer(getRequestListener(app.fetch)));
const tenantOf = (c: Context): Response => c.text(c.get("rateLimit")?.tenant ?? "");

describe("headers", () => {
  test("are added to a fetched response, and replace the upstream's", async () => {
    const upstream = await listen(
      createServer((_request, response) => {
        response.writeHead(201, { ratelimit: '"up";r=1', "set-cookie": ["a=1", "b=2"] }).end("far");
      }),
    );
    const app = new Hono().use(limit(BUDGET)).get("/", () => fetch(upstream));
    const response = await fetch(await serve(app));
    expect([response.status, await response.text()]).toEqual([201, "far"]);
    expect(response.headers.get("ratelimit")).toBe(FIRST_CHARGE);
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  });

  test.each([
    ["/raw", 200],
    ["/redirect", 302],
    ["/exception", 401],
    ["/error", 500],
    ["/no-response", 500],
    ["/unknown", 404],
    ["/not-found-throws", 500],
  ])("are added to the answer for %s", async (path, status) => {
    const app = new Hono()
      .use(limit(BUDGET))
      .get("/raw", () => new Response("raw"))
      .get("/redirect", () => NativeResponse.redirect("http://127.0.0.1/", 302))
      .get("/exception", () => Promise.reject(new HTTPException(401)))
      .get("/error", () => Promise.reject(new Error("broken")))
      .get("/no-response", async (_c, _next) => {})
      .notFound((c) =>
        c.req.path === "/unknown" ? c.text("none", 404) : Promise.reject(new Error("broken")),
      )
      .onError((error, c) => (error instanceof HTTPException ? error.getResponse() : c.text("failed", 500)));
    const response = await app.request(path);
    expect([response.status, response.headers.get("ratelimit")]).toEqual([status, FIRST_CHARGE]);
  });

  test("leave alone a response that can be neither changed nor copied", async () => {
    const failure = NativeResponse.error();
    const app = new Hono().use(limit(BUDGET)).get("/", () => failure);
    expect((await app.request("/")).type).toBe("error");
  });

  test("do not make Node's server turn a text into a stream", async () => {
    const readsBody = vi.fn();
    const app = new Hono()
      .use(limit({ ...BUDGET, refundWhen: () => false }))
      .get("/", (c) => Object.defineProperty(c.text("ok"), "body", { get: readsBody }));
    const response = await fetch(await serve(app));
    expect(response.headers.get("ratelimit")).toBe(FIRST_CHARGE);
    expect(readsBody).not.toHaveBeenCalled();
  });
});

describe("a refusal", () => {
  test.for<[string, (c: Context) => void]>([
    ["c.header", (c) => c.header("x-request-id", "7")],
    ["c.res.headers", (c) => c.res.headers.set("x-request-id", "7")],
  ])("keeps what an earlier middleware has set through %s", async ([, set]) => {
    const app = new Hono()
      .use((c, next) => {
        set(c);
        return next();
      })
      .use(limit({ ...BUDGET, load: 11 }));
    const { status, headers } = await fetch(await serve(app));
    expect([status, headers.get("x-request-id"), headers.get("content-type")]).toEqual([
      429,
      "7",
      "application/problem+json",
    ]);
  });

  test("is not cached on an earlier middleware's word", async () => {
    const app = new Hono()
      .use((c, next) => {
        c.res.headers.set("cache-control", "public, max-age=3600");
        return next();
      })
      .use(limit({ ...BUDGET, load: 11 }));
    const { status, headers } = await fetch(await serve(app));
    expect([status, headers.get("cache-control")]).toEqual([429, "no-store"]);
  });

  test("keeps its fields when an earlier middleware builds it anew", async () => {
    const app = new Hono()
      .use(async (c, next) => {
        await next();
        c.res = undefined;
        c.res = c.json({ error: "busy" }, 429);
      })
      .use(limit({ ...BUDGET, load: 11 }));
    const { headers } = await fetch(await serve(app));
    expect([headers.get("ratelimit-policy"), headers.get("cache-control")]).toEqual([
      '"default";q=10;w=60',
      "no-store",
    ]);
  });

  test("keeps a header that a callback has set", async () => {
    const load = (c: Context): number => {
      c.header("x-load", "11");
      return 11;
    };
    const { status, headers } = await fetch(await serve(new Hono().use(limit({ ...BUDGET, load }))));
    expect([status, headers.get("x-load")]).toEqual([429, "11"]);
  });

  test("shows its fields to an earlier middleware, which can add its own", async () => {
    const app = new Hono()
      .use(async (c, next) => {
        await next();
        c.header("x-seen", c.res.headers.get("ratelimit-policy") ?? "nothing");
      })
      .use(limit({ ...BUDGET, load: 11 }));
    const response = await fetch(await serve(app));
    expect([response.status, response.headers.get("x-seen")]).toEqual([429, '"default";q=10;w=60']);
    expect(await response.json()).toMatchObject({ status: 429 });
  });
});

describe("another copy of Hono", () => {
  test("has its routes told apart when it is Hono 4 as CommonJS", async () => {
    const required = createRequire(new URL("../previous-majors/", import.meta.url))("hono");
    const app: Hono = new required.Hono().use(limit({ ...BUDGET, maxLoad: 1, key: "route" }));
    app.get("/users/:id", tenantOf);
    expect(await (await app.request("/users/1")).text()).toBe("/users/:id");
    expect((await app.request("/users/2")).status).toBe(429);
  });

  test("gets its refusal though its routes cannot be read", async () => {
    const c = new Context(new Request("http://localhost/"));
    await limit({ ...BUDGET, load: 11 })(c, async () => {});
    expect([c.res.status, c.res.headers.get("cache-control")]).toEqual([429, "no-store"]);
  });
});

describe("onRefused", () => {
  const refuse = async (onRefused: RateLimitOptions["onRefused"]): Promise<Response> =>
    new Hono()
      .use(limit({ ...BUDGET, load: 11, onRefused }))
      .onError((error, c) => c.text(error.message, 500))
      .request("/");

  test("finds the status and headers set, and may change them", async () => {
    const response = await refuse((c, { reason }) => {
      c.header("Cache-Control", "private");
      return c.json({ reason });
    });
    expect([response.status, await response.json()]).toEqual([429, { reason: "never-fits" }]);
    expect(response.headers.get("cache-control")).toBe("private");
    expect(response.headers.has("ratelimit")).toBe(true);
  });

  test("may return a response that knows nothing of the context", async () => {
    const response = await refuse(async () => NativeResponse.redirect("http://127.0.0.1/upgrade", 303));
    expect([response.status, response.headers.get("cache-control")]).toEqual([303, "no-store"]);
  });

  test("leaves the usual body when it returns anything else", async () => {
    const response = await refuse((c) => {
      c.header("X-Plan", "free");
      return "logged";
    });
    expect([response.status, response.headers.get("x-plan")]).toEqual([429, "free"]);
    expect(await response.json()).toMatchObject({ reason: "never-fits" });
  });

  test("hands its error to the error handler", async () => {
    const response = await refuse(() => Promise.reject(new Error("broken")));
    expect([response.status, await response.text()]).toEqual([500, "broken"]);
  });
});

describe("composition", () => {
  test("a refusal holds inside some(), which ignores what a middleware returns", async () => {
    const app = new Hono().use(some(limit({ ...BUDGET, maxLoad: 0 }))).get("/", (c) => c.text("ok"));
    expect((await app.request("/")).status).toBe(429);
  });

  test("a sub-app's route refines its parent's budget", async () => {
    const api = new Hono().get("/export", limit({ load: 5 }), (c) => c.text("ok"));
    const response = await new Hono().use(limit(BUDGET)).route("/api", api).request("/api/export");
    expect(response.headers.get("ratelimit")).toBe('"default";r=5;t=60');
  });

  test("an app-wide route key names the route that answers", async () => {
    const posts = new Hono().onError((_error, c) => c.text("failed", 500)).get("/:id", tenantOf);
    const app = new Hono()
      .use(limit({ key: "route" }))
      .get("/users/:id", tenantOf)
      .route("/posts", posts)
      .get("/:kind/:id", tenantOf)
      .notFound(tenantOf);
    const origin = await serve(app);
    const tenants: string[] = [];
    for (const path of ["/users/1", "/posts/1", "/tags/1", "/none"]) {
      tenants.push(await (await fetch(origin + path)).text());
    }
    expect(tenants).toEqual(["/users/:id", "/posts/:id", "/:kind/:id", "~ip:127.0.0.1"]);
  });
});

describe("the address", () => {
  test("is not taken from cf-connecting-ip on Node", async () => {
    const origin = await serve(new Hono().get("/", limit(), tenantOf));
    const response = await fetch(origin, { headers: { "cf-connecting-ip": "203.0.113.7" } });
    expect(await response.text()).toBe("127.0.0.1");
  });

  test("is found under env.server", async () => {
    const env = { server: { requestIP: () => ({ address: "203.0.113.7" }) } };
    const response = await new Hono().get("/", limit(), tenantOf).request("/", {}, env);
    expect(await response.text()).toBe("203.0.113.7");
  });

  test("is missing from an in-process request, with one warning", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const app = new Hono().get("/", limit(), tenantOf);
    await app.request("/");
    expect(await (await app.request("/")).text()).toBe("~no-address");
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("LOADGATE_NO_ADDRESS"));
  });
});

describe("the end of a request without a Node response", () => {
  function watched(handler: (c: Context) => Response | Promise<Response>): { app: Hono; endings: Ending[] } {
    const endings: Ending[] = [];
    const refundWhen = (ending: Ending): boolean => endings.push(ending) < 0;
    return { app: new Hono().use(limit({ ...BUDGET, refundWhen })).get("/", handler), endings };
  }

  test("comes when even the error handler throws", async () => {
    const { app, endings } = watched(() => Promise.reject(new Error("broken")));
    app.onError((error) => Promise.reject(error));
    await expect(app.request("/")).rejects.toThrow("broken");
    expect(endings).toEqual([{ status: 500, aborted: false }]);
  });

  test("comes once when the client has left already", async () => {
    const { app, endings } = watched((c) => c.text("ok"));
    await app.request("/", { signal: AbortSignal.abort() });
    expect(endings).toEqual([{ status: 499, aborted: true }]);
  });

  test("comes when the body fails", async () => {
    const { readable, writable } = new TransformStream();
    const { app, endings } = watched((c) => c.body(readable));
    const body = (await app.request("/")).text();
    await writable.abort(new Error("broken"));
    await expect(body).rejects.toThrow("broken");
    expect(endings).toEqual([{ status: 200, aborted: true }]);
  });

  test("passes a cancellation on to an endless body", async () => {
    const cancel = vi.fn();
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(1)),
      cancel,
    });
    const { app, endings } = watched((c) => c.body(endless));
    await (await app.request("/")).body?.cancel();
    expect(endings).toEqual([{ status: 200, aborted: true }]);
    expect(cancel).toHaveBeenCalledOnce();
  });

  test("is not watched for unless an option needs it", async () => {
    const own = new Response(new ReadableStream());
    const app = new Hono().use(limit({ ...BUDGET, wait: "1s" })).get("/", () => own);
    expect(await app.request("/")).toBe(own);
  });
});

describe("a short answer on Node's server", () => {
  const handlers = {
    text: (c) => c.text("héllo"),
    json: (c) => c.json({ made: true }, 201),
    html: (c) => c.html("<p>"),
    own: () => new Response("gone", { status: 410 }),
    empty: (c) => c.body(null, 204),
    cookies: (c) => c.text("two", 200, { "Set-Cookie": ["a=1", "b=2"] }),
    upstream: () => new Response("relayed", { headers: { "Content-Type": "text/csv", ratelimit: "theirs" } }),
  };

  test.for(Object.entries(handlers))("%s gains the fields, and nothing else changes", async ([, handler]) => {
    const seen = [];
    const app = new Hono().get("/free", handler);
    app.use(async (c, next) => {
      await next();
      if (c.req.query("copied")) c.res = new Response(c.res.body, c.res);
      seen.push(c.res.headers.get("ratelimit-policy"));
    });
    app.use(limit({ maxLoad: 9, window: "1m" })).get("/limited", handler);
    const url = await serve(app);
    const read = async (path) => {
      const response = await fetch(new URL(path, url));
      const { status, headers } = response;
      const answer = [status, headers.get("content-type"), headers.getSetCookie(), await response.text()];
      return { answer, usage: headers.get("ratelimit") };
    };
    const { answer } = await read("/free");
    expect(await read("/limited")).toEqual({ answer, usage: expect.stringMatching(/^"default";r=8;t=\d+$/) });
    expect(await read("/limited?copied=1")).toEqual({
      answer,
      usage: expect.stringMatching(/^"default";r=7;/),
    });
    expect(seen).toEqual(Array(2).fill('"default";q=9;w=60'));
  });
});
