import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { createSemaphore, memoryStore } from "@loadgate/core";
import { transformSync } from "esbuild";
import express, { type RequestHandler } from "express";
import Fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { collectWarnings } from "../conformance/fixtures.ts";
import { serve } from "../frameworks/nestjs/support.ts";
import { blocksOf, readManual, readPage } from "./pages.ts";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/** It takes any call or construction, and connects to nothing. */
const inert: object = new Proxy(class {}, {
  get: (_target, name) => (name === "then" || typeof name === "symbol" ? undefined : inert),
  apply: () => inert,
  construct: () => inert,
});
const inertModule = (...names: string[]): object => ({
  __esModule: true,
  ...Object.fromEntries(names.map((name) => [name, inert])),
});
const STORES = {
  ...Object.fromEntries(
    ["redis", "postgres", "sqlite", "durableObject"].map((kind) => [`${kind}Store`, memoryStore]),
  ),
  ...Object.fromEntries(
    ["redis", "postgres", "sqlite"].map((kind) => [`${kind}Semaphore`, () => semaphoreForTenants()]),
  ),
};

/** Stands in for a shared semaphore, which may also be used for each tenant. */
function semaphoreForTenants(): object {
  return Object.assign(createSemaphore({ limit: 2 }), { perTenant: createSemaphore({ limit: 2 }) });
}

/** The file that the page shows in a comment. */
const POLICIES = /^\/\/ (\{.*)$/m.exec(readPage("docs/policies.md").text)?.[1];

/** In place of whatever would reach a server, open a port or touch a file. */
const STAND_INS: Record<string, object> = {
  "@loadgate/redis": STORES,
  "@loadgate/sql": STORES,
  "@loadgate/cloudflare": STORES,
  "@opentelemetry/exporter-prometheus": inertModule("PrometheusExporter"),
  "@opentelemetry/sdk-metrics": inertModule("MeterProvider"),
  "better-sqlite3": inertModule("default"),
  "cloudflare:workers": inertModule("env"),
  ioredis: inertModule("Redis", "Cluster", "default"),
  "node:fs": { readFileSync: () => POLICIES },
  "node:http": inertModule("createServer"),
  "node:test": inertModule("test"),
  pg: inertModule("default"),
  redis: inertModule("createClient", "createCluster"),
};

const authenticate: RequestHandler = (_request, response, next) => {
  Object.assign(response.locals, { customerId: "acme", user: { id: "ada", orgId: "acme" } });
  next();
};

/** The values of the names that a block declares, or that its page takes for granted. */
function contextOf(code: string, pageText: string): Record<string, unknown> {
  const isFastify = (code.includes("@loadgate/") ? code : pageText).includes("@loadgate/fastify");
  const handler = (_request: unknown, response: { send(body: string): unknown }): void =>
    void response.send("ok");
  const known = {
    app: isFastify ? Fastify() : express(),
    handler,
    logIn: handler,
    authenticate,
    store: memoryStore(),
    signal: new AbortController().signal,
    cloudflareRanges: ["192.0.2.0/24"],
    AuthGuard: class {},
    planOf: () => undefined,
    userIdOf: () => "ada",
    publish: async () => ({ busy: false }),
    generate: () => [],
    setInterval: inert,
    fetch: inert,
  };
  const declared = Array.from(code.matchAll(/^declare (?:const|function) (\w+)/gm), ([, name]) => [
    name,
    inert,
  ]);
  return { ...Object.fromEntries(declared), ...known };
}

/** Runs a block, and sends two requests to each path that it names, since some mistakes show only then. */
async function run(code: string, pageText: string): Promise<void> {
  const body = code
    .replace(/^import (?!type)(.*) from (".*");/gm, (_line, names: string, from) => {
      const [, first = "", rest = ""] = /^(\w+)?(?:, )?(?:\{(.*)\})?$/.exec(names) ?? [];
      const values = [first && `default: ${first}`, ...rest.split(",")].filter(
        (name) => !/^\s*(type |$)/.test(name),
      );
      return `const { ${values.join().replaceAll(" as ", ": ")} } = await importModule(${from});`;
    })
    .replace(/^(import type |export default |export \{).*/gm, "")
    .replace(/^export /gm, "")
    .replace(/\.listen\(/g, ".unheard?.(");
  const ending = 'return [app, typeof AppModule === "function" && AppModule];';
  const { code: script } = transformSync(
    `async function block() {\n${body.replace(/^declare .*/gm, "")}\n${ending}}`,
    {
      loader: "ts",
      target: "es2023",
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    },
  );
  const importModule = async (name: string): Promise<object> => STAND_INS[name] ?? import(name);
  const context = { ...contextOf(code, pageText), importModule };
  const [app, root] = await new AsyncFunction(...Object.keys(context), `${script}\nreturn block();`)(
    ...Object.values(context),
  );
  let listener: RequestListener = app;
  if (app.routing) listener = (await app.ready()).routing;
  else if (app.callback) listener = app.callback();
  else if (app.fetch) listener = getRequestListener(app.fetch);
  const server = root ? undefined : await listen(listener);
  onTestFinished(() => server?.close());
  const client = new Client(server?.port ?? Number(new URL((await serve({ imports: [root] })).origin).port));
  const paths = Array.from(
    code.matchAll(/(?:\.(?:get|post|use)\(\s*"\/|@(?:Get|Post)\(")([^"]*)"/g),
    ([, path]) => path,
  );
  for (const path of ["", ...paths])
    for (const method of ["GET", "POST"])
      await client.send(
        method,
        `/${path}`,
        { "content-type": "application/json" },
        '{"email":"ada@example.com"}',
      );
}

// The client calls other hosts, and has no limits to set up.
const BLOCKS = readManual().flatMap((page) =>
  blocksOf(page)
    .filter(
      ({ language, code }) =>
        language === "ts" && /\b(limit|createLimiter|register|forRoot|createGate)[(<]/.test(code),
    )
    .filter(({ code }) => !code.includes("@loadgate/client"))
    .map(({ code, line }) => ({ place: `${page.path}:${line}`, code, pageText: page.text })),
);

test("the manual has blocks that set up limits", () => {
  expect(BLOCKS.length).toBeGreaterThan(25);
});

test.for(BLOCKS)("$place draws no warning", async ({ code, pageText }) => {
  const printed = collectWarnings();
  await run(code, pageText);
  expect(printed).toEqual([]);
});

test("a block with a mistake does", async () => {
  const printed = collectWarnings();
  const code = `import { limit } from "@loadgate/express";
app.use(limit({ maxLoad: 5 }));
app.post("/export", limit({ maxLoad: 50 }), handler);`;
  await run(code, "");
  expect(printed).toEqual([expect.stringContaining("LOADGATE_VOID_BUDGET")]);
});
