import loadgate from "@loadgate/fastify";
import { transformSync } from "esbuild";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { recordingLogger } from "../conformance/combining/support.ts";
import { collectWarnings, latch, perMinute } from "../conformance/fixtures.ts";
import { blockOf, tally } from "../recipes/page.ts";

const ok = async (): Promise<string> => "ok";
const limited = { config: { rateLimit: perMinute(1) } };

function start() {
  const [app, logger] = [Fastify(), recordingLogger()];
  onTestFinished(() => app.close());
  const v1 = async (scope: FastifyInstance): Promise<void> => {
    await scope.register(loadgate, { logger });
    scope.get("/inside", limited, ok);
  };
  return { app, logger, v1 };
}

describe("a route's limit outside the plugin's scope", () => {
  test("is named in one warning, wherever and whenever the route was added", async () => {
    const { app, logger, v1 } = start();
    app.get("/before", limited, ok);
    app.register(v1, { prefix: "/v1" }).register(v1, { prefix: "/v2" });
    await app.register(async (scope) => void scope.post("/login", limited, ok), { prefix: "/auth" });
    app.get("/after", limited, ok).get("/plain", ok);
    app.get("/exempt", { config: { rateLimit: false } }, ok);
    await app.ready();
    expect(logger.codes).toEqual(["LOADGATE_UNCOVERED_ROUTE"]);
    expect(logger.messages[0]).toContain('on "/before", "/auth/login", "/after", outside');
  });

  test("is counted rather than named after the first five", async () => {
    const { app, logger, v1 } = start();
    for (let index = 0; index < 8; index++) app.get(`/${index}`, limited, ok);
    await app.register(v1).ready();
    expect(logger.messages).toEqual([expect.stringContaining('"/4" and 3 more,')]);
  });

  test("holds once the root has a registration, even a later one without a budget", async () => {
    const { app, logger, v1 } = start();
    app.register(async (scope) => void scope.get("/login", limited, ok));
    app.register(v1, { prefix: "/v1" }).register(loadgate, { limiter: false, logger });
    const statuses = [(await app.inject("/login")).statusCode, (await app.inject("/login")).statusCode];
    expect([statuses, logger.codes]).toEqual([[200, 429], []]);
  });

  test("is left to @fastify/rate-limit where that has decorated the scope", async () => {
    const { app, logger, v1 } = start();
    app.register(async (scope) => void scope.decorate("rateLimit", ok as never).get("/old", limited, ok));
    await app.register(v1, { prefix: "/v1" }).ready();
    expect(logger.codes).toEqual([]);
  });

  test("of one app is not reported by another", async () => {
    const [first, second] = [start(), start()];
    await first.app.get("/login", limited, ok).ready();
    await second.app.register(second.v1).ready();
    expect(second.logger.codes).toEqual([]);
  });
});

test("the README's app limits its login by address, and /v1 by customer", async () => {
  const printed = collectWarnings();
  const block = blockOf("Routes", "ts", "../packages/fastify/README.md").replace(/^import .*/gm, "");
  const users = new WeakMap<FastifyRequest, unknown>();
  const given = {
    Fastify,
    loadgate,
    authenticate: async (request: FastifyRequest) => void users.set(request, request.headers.user),
    userIdOf: (request: FastifyRequest) => users.get(request),
  };
  const { code } = transformSync(block, { loader: "ts" });
  const build = new Function(...Object.keys(given), `return (async () => {${code}\nreturn { app };})();`);
  const { app }: { app: FastifyInstance } = await build(...Object.values(given));
  onTestFinished(() => app.close());
  const post = (url: string, user: string) => async () => ({
    status: (await app.inject({ method: "POST", url, headers: { user } })).statusCode,
  });
  expect(await tally(6, post("/login", "ada"))).toEqual({ 200: 5, 429: 1 });
  for (const user of ["ada", "bob"])
    expect(await tally(21, post("/v1/export", user))).toEqual({ 200: 20, 429: 1 });
  expect(printed).toEqual([]);
});

describe("config.rateLimit", () => {
  test("as a list whose skips replace each other is told at start-up", async () => {
    const { app, logger } = start();
    await app.register(loadgate, { ...perMinute(100), logger });
    const rateLimit = [1, 3].map((limit) => ({
      load: 5,
      skip: (request: FastifyRequest) => request.headers.cap !== `${limit}`,
      concurrency: { limit, perTenant: true },
    }));
    app.get("/", { config: { rateLimit } }, ok);
    expect(logger.codes).toEqual(["LOADGATE_SKIP_REPLACED"]);
  });

  test("as the guide's list gives each customer their plan's cap, and charges them all", async () => {
    const { app, logger } = start();
    const key = (request: FastifyRequest): string => `${request.headers.user}`;
    await app.register(loadgate, { ...perMinute(100), hook: "preHandler", key, plan: () => 50, logger });
    const capOf = (plan: string, limit: number) => ({
      limiter: false as const,
      inherit: true,
      skip: (request: FastifyRequest) => !key(request).startsWith(plan),
      concurrency: { limit, perTenant: true },
    });
    const [finished, started] = [latch(), vi.fn()];
    app.get("/", { config: { rateLimit: [{ load: 5 }, capOf("free", 1), capOf("pro", 3)] } }, () => {
      started();
      return finished.opened.then(ok);
    });
    const send = async (user: string) => app.inject({ url: "/", headers: { user } });
    const running = ["free", "free too", "pro", "pro", "pro"].map(send);
    await vi.waitUntil(() => started.mock.calls.length === 5, { timeout: 20_000 });
    expect([(await send("free")).statusCode, (await send("pro")).statusCode]).toEqual([429, 429]);
    finished.open();
    const left = (await Promise.all(running)).map(
      ({ headers }) => /r=(\d+)/.exec(`${headers.ratelimit}`)?.[1],
    );
    expect([left.sort(), logger.codes]).toEqual([["35", "40", "45", "45", "45"], []]);
  });

  test("with the login guide's key, but without a later hook, is still told", async () => {
    const { app, logger } = start();
    await app.register(loadgate, { logger });
    const key = (request: FastifyRequest<{ Body?: { email?: string } }>): string =>
      `${request.body?.email ?? ""}`;
    app.post("/", { config: { rateLimit: { ...perMinute(5), key: ["ip", key] } } }, ok);
    for (const email of ["ada", "bob"]) await app.inject({ method: "POST", url: "/", body: { email } });
    expect(logger.codes).toEqual(["LOADGATE_KEY_TOO_EARLY"]);
  });

  test.for<[unknown, RegExp]>([
    [() => ({}), /"config.rateLimit" must be .*"skip" a callback\); received a function/],
    [true, /"config.rateLimit" must be an object of options, a list of them, or false; received true/],
    [[{}, false], /"config.rateLimit\[1\]" must be an object of options; received false/],
  ])("as %o is refused under its own name", async ([rateLimit, says]) => {
    const { app } = start();
    await app.register(loadgate);
    expect(() => app.get("/", { config: { rateLimit: rateLimit as never } }, ok)).toThrow(says);
  });
});
