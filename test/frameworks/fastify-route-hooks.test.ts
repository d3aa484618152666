import { once } from "node:events";
import { type AddressInfo, connect } from "node:net";
import { text } from "node:stream/consumers";
import websocket from "@fastify/websocket";
import loadgate, { type RateLimitOptions } from "@loadgate/fastify";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import { fail, recordingLogger } from "../conformance/combining/support.ts";
import { perMinute } from "../conformance/fixtures.ts";

const account = (request: FastifyRequest<{ Body?: { email: string } }>): string =>
  String(request.body?.email);
const ok = async (): Promise<string> => "ok";

async function appWith(options: RateLimitOptions): Promise<FastifyInstance> {
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(loadgate, options);
  return app;
}

async function logIn(app: FastifyInstance, ...emails: string[]): Promise<number[]> {
  const statuses: number[] = [];
  for (const email of emails)
    statuses.push((await app.inject({ method: "POST", url: "/login", body: { email } })).statusCode);
  return statuses;
}

describe("a route's own hook", () => {
  test("sees the body, beside another budget of the route and the app's", async () => {
    const app = await appWith(perMinute(10));
    const rateLimit = [
      { ...perMinute(3), name: "address" },
      { ...perMinute(1), name: "account", key: account, hook: "preValidation" as const },
    ];
    app.post("/login", { config: { rateLimit } }, ok).get("/", ok);
    expect(await logIn(app, "ada", "ada", "bob", "cy", "di")).toEqual([200, 429, 200, 200, 429]);
    expect((await app.inject("/")).headers.ratelimit).toContain("r=6");
  });

  test("refines the app's load, after the route's other hooks", async () => {
    const app = await appWith(perMinute(10));
    let cost = 0;
    const preHandler = async (): Promise<void> => {
      cost = 5;
    };
    app.post("/login", { preHandler, config: { rateLimit: { hook: "preHandler", load: () => cost } } }, ok);
    expect(await logIn(app, "ada", "ada", "ada")).toEqual([200, 200, 429]);
  });

  test("gives each inherited budget a name of its own", async () => {
    const app = await appWith(perMinute(10));
    const rateLimit = [
      { maxLoad: 3, inherit: true },
      { maxLoad: 2, inherit: true, hook: "preHandler" as const },
    ];
    app.get("/", { config: { rateLimit } }, ok);
    expect((await app.inject("/")).headers["ratelimit-policy"]).toMatch(
      /"default:GET \/";q=3.*GET \/ #2";q=2/,
    );
  });

  test("is named in the warning about a key that is read too early", async () => {
    const logger = recordingLogger();
    const app = await appWith({ logger });
    app.post("/login", { config: { rateLimit: { ...perMinute(1), key: account } } }, ok);
    expect(await logIn(app, "ada", "bob")).toEqual([200, 429]);
    expect([logger.codes, logger.messages]).toEqual([
      ["LOADGATE_UNDEFINED_KEY"],
      [expect.stringContaining('"hook"')],
    ]);
  });

  test("cannot come before the plugin's, or before the plugin has loaded", async () => {
    const app = Fastify();
    app.get("/early", { config: { rateLimit: { hook: "preHandler" } } }, ok);
    await app.register(loadgate, { hook: "preValidation" });
    expect(() => app.get("/", { config: { rateLimit: { hook: "onRequest" } } }, ok)).toThrow('Option "hook"');
    expect((await app.inject("/early")).json().message).toContain("Await register()");
  });
});

test("an error handler may redirect after onRefused has thrown", async () => {
  const app = await appWith({ ...perMinute(0.5), onRefused: fail });
  app.setErrorHandler((_error, _request, reply) => reply.redirect("/slow-down")).get("/", ok);
  expect((await app.inject("/")).statusCode).toBe(302);
});

test.for<[string, RateLimitOptions, number]>([
  ["refused", perMinute(0.5), 429],
  ["failed", { key: fail }, 500],
])(
  "a %s handshake is closed when the plugin comes before @fastify/websocket",
  async ([, options, status], { skip }) => {
    const app = await appWith(options);
    skip(app.version.startsWith("4."), "This @fastify/websocket needs Fastify 5.");
    await app.register(websocket);
    app.get("/", { websocket: true }, () => undefined);
    await app.listen({ host: "127.0.0.1", port: 0 });
    const socket = connect((app.server.address() as AddressInfo).port, "127.0.0.1");
    await once(socket, "connect");
    socket.write("GET / HTTP/1.1\r\nHost: app.test\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n");
    expect(await text(socket)).toContain(`HTTP/1.1 ${status}`);
  },
);
