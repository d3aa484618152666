import { once } from "node:events";
import { connect, constants } from "node:http2";
import { memoryStore } from "@loadgate/core";
import type { Ending } from "@loadgate/core/http";
import loadgate, { createLimiter, type RateLimitOptions } from "@loadgate/fastify";
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client, remaining } from "../conformance/client.ts";
import { collectWarnings, eventually, from, LOCAL, latch, perMinute, used } from "../conformance/fixtures.ts";

const ok = async (): Promise<string> => "ok";

function withLimit(rateLimit: RateLimitOptions | false) {
  return { config: { rateLimit } };
}

async function appWith(options: RateLimitOptions): Promise<FastifyInstance> {
  const app = Fastify();
  await app.register(loadgate, options);
  return app;
}

async function serve(app: FastifyInstance): Promise<Client> {
  onTestFinished(() => app.close());
  return new Client(Number(new URL(await app.listen({ host: LOCAL, port: 0 })).port));
}

describe("routes", () => {
  test("rateLimit: false exempts one", async () => {
    const app = await appWith(perMinute(0));
    const site = await serve(app.get("/", ok).get("/health", withLimit(false), ok));
    expect(await site.statuses("/", "/health")).toEqual([429, 200]);
  });

  test("those added before the plugin has loaded are covered, with their options", async () => {
    const app = Fastify().get("/before", withLimit({ load: 5 }), ok);
    app.register(async (scope) => void scope.get("/scoped", withLimit({ load: 2 }), ok));
    app.register(loadgate, perMinute(20));
    const site = await serve(app.get("/after", ok).get("/own", withLimit(perMinute(1)), ok));
    const answers = [await site.get("/before"), await site.get("/scoped"), await site.get("/after")];
    expect(answers.map((answer) => remaining(answer))).toEqual([15, 13, 12]);
    expect([await site.statuses("/own"), (await site.send("HEAD", "/own")).status]).toEqual([[200], 429]);
  });

  test("bad options throw where the route is added", async () => {
    const app = await appWith({});
    expect(() => app.get("/", withLimit({ load: -1 }), ok)).toThrow(/"load"/);
    expect(() => app.get("/", withLimit(true as never), ok)).toThrow(/received true/);
  });

  test("bad options on an earlier route are an error, not a way through", async () => {
    const app = Fastify().get("/", withLimit({ load: -1 }), ok);
    await app.register(loadgate);
    expect(await (await serve(app)).statuses("/")).toEqual([500]);
  });

  test("one options object gives each path its own budget", async () => {
    const own = withLimit(perMinute(1));
    const site = await serve((await appWith({})).get("/a", own, ok).get("/b", own, ok));
    expect(await site.statuses("/a", "/b", "/a")).toEqual([200, 200, 429]);
  });

  test("a prefix with and without its slash has one budget", async () => {
    const app = await appWith({});
    const own = withLimit({ ...perMinute(2), store: memoryStore() });
    app.register(async (scope) => void scope.get("/", own, ok), { prefix: "/api" });
    const site = await serve(app);
    expect(await site.statuses("/api", "/api/")).toEqual([200, 200]);
    expect((await site.send("HEAD", "/api/")).status).toBe(429);
  });

  test("a not-found handler of the app's own is covered", async () => {
    const app = await appWith(perMinute(1));
    app.setNotFoundHandler((_request, reply) => reply.code(404).send("nothing here"));
    expect(await (await serve(app)).statuses("/a", "/b")).toEqual([404, 429]);
  });

  test("callNotFound does not charge again", async () => {
    const app = await appWith({ ...perMinute(10), hook: "preHandler" });
    app.setNotFoundHandler((_request, reply) => reply.code(404).send("nothing here"));
    app.get("/", withLimit({ load: 5 }), (_request, reply) => reply.callNotFound());
    const answer = await (await serve(app)).get();
    expect([answer.status, remaining(answer)]).toEqual([404, 5]);
  });

  test("schemas and serializers do not touch a refusal", async () => {
    const app = await appWith(perMinute(0));
    app.addHook("preSerialization", async () => ({ wrapped: true }));
    const schema = { response: { 429: { type: "object", properties: {} } } };
    const answer = await (await serve(app.get("/", { schema }, ok))).get();
    expect(JSON.parse(answer.body).reason).toBe("never-fits");
  });
});

describe("scopes", () => {
  test("the plugin covers the scope that registers it, and no other", async () => {
    const app = Fastify().get("/outside", ok);
    app.register(async (scope) => {
      await scope.register(loadgate, perMinute(0));
      scope.get("/inside", ok);
    });
    expect(await (await serve(app)).statuses("/inside", "/outside")).toEqual([429, 200]);
  });

  test("a route's options go to the nearest registration, and false exempts from all", async () => {
    const app = await appWith(perMinute(20));
    app.register(async (scope) => {
      await scope.register(loadgate, { ...perMinute(10), name: "near" });
      scope.get("/export", withLimit({ load: 5 }), ok).get("/health", withLimit(false), ok);
      scope.get("/own", withLimit({ ...perMinute(3), name: "own", store: memoryStore() }), ok);
    });
    const site = await serve(app);
    await site.get("/health");
    await site.get("/export");
    const answer = await site.get("/own");
    expect(["default", "near", "own"].map((name) => remaining(answer, name))).toEqual([18, 4, 2]);
  });

  test("a registration that names no budget sets the load of its scope", async () => {
    const app = await appWith(perMinute(20));
    app.register(async (scope) => {
      await scope.register(loadgate, { load: 3 });
      scope.get("/list", ok).get("/export", withLimit({ load: 5 }), ok);
    });
    const site = await serve(app);
    expect([remaining(await site.get("/list")), remaining(await site.get("/export"))]).toEqual([17, 12]);
  });
});

describe("hook", () => {
  const users = new WeakMap<FastifyRequest, string>();
  const key = (request: FastifyRequest) => users.get(request);
  const authenticate = async (request: FastifyRequest) =>
    void users.set(request, String(request.headers["x-user"]));
  const [ada, bob] = [{ "x-user": "ada" }, { "x-user": "bob" }];

  describe.for(["preValidation", "preHandler"] as const)("%s", (hook) => {
    test("runs after a route's own authentication in the same hook, and once", async () => {
      let asked = 0;
      const app = await appWith({ ...perMinute(1), hook, key, load: () => Math.sign(++asked) });
      const site = await serve(app.get("/", { [hook]: authenticate }, ok));
      expect([await site.statuses(ada, ada, bob), asked]).toEqual([[200, 429, 200], 3]);
    });

    test("runs after authentication that a scope adds later", async () => {
      const app = await appWith({ ...perMinute(1), hook, key });
      app.register(async (scope) => void scope.addHook(hook as "preHandler", authenticate).get("/", ok));
      expect(await (await serve(app)).statuses(ada, ada, bob)).toEqual([200, 429, 200]);
    });

    test("covers earlier routes and unknown URLs", async () => {
      const app = Fastify().get("/", ok);
      await app.register(loadgate, { ...perMinute(2), hook });
      expect(await (await serve(app)).statuses("/", "/a", "/", "/b")).toEqual([200, 404, 429, 429]);
    });

    test("lets the load come from the body", async () => {
      const app = await appWith({ ...perMinute(5), hook, load: ({ body }) => (body as unknown[]).length });
      const response = await app.post("/", ok).inject({ method: "POST", url: "/", payload: [1, 2, 3] });
      expect(response.headers.ratelimit).toBe('"default";r=2;t=60');
    });
  });

  test("a misspelling of the option gets its suggestion", async () => {
    await expect(appWith({ hooks: "preHandler" } as never)).rejects.toThrow('Did you mean "hook"?');
  });

  test("an unknown one stops the app from starting", async () => {
    await expect(appWith({ hook: "onSend" as never })).rejects.toMatchObject({
      code: "LOADGATE_INVALID_OPTION",
      message: expect.stringMatching(/"hook".*"preHandler".*"onSend"/),
    });
  });
});

describe("onRefused, behind a slow onSend hook", () => {
  const sendFile = (reply: FastifyReply): unknown => Reflect.get(reply, "sendFile").call(reply);

  test.for<[string, RateLimitOptions["onRefused"], string]>([
    ["sends", (_request, reply) => void reply.send({ slow: true }), '{"slow":true}'],
    ["returns its sending", async (_request, reply) => reply.send("mine"), "mine"],
    ["sends a file", (_request, reply) => sendFile(reply), "file"],
    ["returns the reply unsent", (_request, reply) => reply.header("x-hint", "1"), "never-fits"],
    ["resolves to the reply unsent", async (_request, reply) => reply.header("x-hint", "1"), "never-fits"],
  ])("%s, and one answer goes out", async ([, onRefused, text]) => {
    const app = await appWith({ ...perMinute(0), onRefused });
    let [sends, runs] = [0, 0];
    app.decorateReply("sendFile", function (this: FastifyReply) {
      setImmediate(() => this.send("file"));
      return this;
    });
    app.addHook("onSend", (_request, _reply, payload, done) => {
      sends++;
      setImmediate(done, null, payload);
    });
    const answer = await (await serve(app.get("/", async () => runs++))).get();
    expect([answer.status, answer.body, sends, runs]).toEqual([429, expect.stringContaining(text), 1, 0]);
  });
});

test("a trustProxy that does not believe the peer earns the warning", async () => {
  const warnings = collectWarnings();
  const app = Fastify({ trustProxy: "10.0.0.0/8" });
  await app.register(loadgate, perMinute(1));
  const site = await serve(app.get("/", ok));
  expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"))).toEqual([200, 429]);
  expect(warnings).toEqual([expect.stringContaining("LOADGATE_UNTRUSTED_PROXY")]);
});

test("a forwarded request walks the proxies once, and a direct one not at all", async () => {
  let walks = 0;
  const app = Fastify({ trustProxy: (address) => address === LOCAL && ++walks > 0 });
  await app.register(loadgate, perMinute(1));
  const site = await serve(app.get("/", ok));
  await site.statuses(from("203.0.113.7"));
  walks = 0;
  expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"), "/")).toEqual([429, 200, 200]);
  expect(walks).toBe(2);
});

test("a limiter in place of the options is an error", async () => {
  await expect(appWith(createLimiter(perMinute(1)) as never)).rejects.toThrow("such as { limiter }");
});

test("routeOptions, which is dear, is not read", async () => {
  let reads = 0;
  const app = Fastify().addHook("onRequest", async (request) => {
    const { routeOptions } = request;
    Object.defineProperty(request, "routeOptions", { get: () => ++reads && routeOptions });
  });
  await app.register(loadgate, perMinute(10));
  const answer = await (await serve(app.get("/", withLimit({ load: 5 }), ok))).get();
  expect([remaining(answer), reads]).toEqual([5, 0]);
});

test("closing the app closes the limiters that it made, and no other", async () => {
  const store = memoryStore();
  const given = createLimiter(perMinute(1));
  const app = await appWith({ ...perMinute(1), store, name: "app" });
  app.get("/own", withLimit({ ...perMinute(1), store, name: "route" }), ok);
  await app.get("/given", withLimit({ limiter: given }), ok).ready();
  const claimNames = () =>
    ["route", "app"].map((name) => createLimiter({ ...perMinute(1), store, name }).name);
  expect(claimNames).toThrow(/already has/);
  await app.close();
  expect([claimNames(), (await given.submit("ada")).accepted]).toEqual([["route", "app"], true]);
});

test("a refusal ends a response that has started", async () => {
  const app = Fastify().addHook("onRequest", async (_request, reply) => void reply.raw.write("early"));
  await app.register(loadgate, perMinute(0));
  expect((await (await serve(app.get("/", ok))).get()).body).toBe("early");
});

test("an injected request is limited and settled", async () => {
  const endings: Ending[] = [];
  const app = await appWith({ ...perMinute(1), refundWhen: (ending) => endings.push(ending) < 0 });
  app.get("/", ok);
  expect([(await app.inject("/")).statusCode, (await app.inject("/")).statusCode]).toEqual([200, 429]);
  await eventually(() => expect(endings).toEqual([{ status: 200, aborted: false }]));
});

test("over HTTP/2, a reset stream is an abort and a finished one is not", async () => {
  const limiter = createLimiter(perMinute(2));
  const endings: Ending[] = [];
  const [entered, release] = [latch(), latch()];
  const app = Fastify({ http2: true });
  await app.register(loadgate, {
    limiter,
    refundWhen: (ending) => endings.push(ending) > 0 && ending.aborted,
  });
  app.get("/", ok).get("/slow", () => {
    entered.open();
    return release.opened.then(ok);
  });
  const session = connect(await app.listen({ host: LOCAL, port: 0 }));
  onTestFinished(async () => {
    session.destroy();
    await app.close();
  });
  const statusOf = async (path: string): Promise<number> => {
    const [headers] = await once(session.request({ ":path": path }).resume(), "response");
    return headers[":status"];
  };

  const slow = session.request({ ":path": "/slow" });
  await entered.opened;
  slow.close(constants.NGHTTP2_CANCEL);
  await eventually(() => expect(endings).toEqual([{ status: 499, aborted: true }]));
  release.open();
  expect([await statusOf("/"), await statusOf("/"), await statusOf("/")]).toEqual([200, 200, 429]);
  await eventually(() => expect(endings.slice(1)).toEqual(Array(2).fill({ status: 200, aborted: false })));
  expect(await used(limiter)).toBe(2);
});
