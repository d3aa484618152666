import { build } from "esbuild";
import { expect, test, vi } from "vitest";

async function bundle(contents: string, conditions?: string[]): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    conditions,
    external: ["cloudflare:workers"],
    write: false,
  });
  return outputFiles[0].text;
}

/** Bundles a Hono app that allows one request, and gives the statuses of two. */
async function statusesWith(imports: string, store: string): Promise<number[]> {
  const code = await bundle(`import { Hono } from "hono"; import { limit } from "@loadgate/hono"; ${imports}
    export default new Hono().use(limit({ maxLoad: 1, key: "global", store: ${store} })).get("/", (c) => c.text("ok"));`);
  const { default: app } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return [(await app.request("/")).status, (await app.request("/")).status];
}

const FAILOVER = "store did not answer within";

test("limit() alone brings no failover, and none of a limiter's public methods", async () => {
  const code = await bundle('export { limit } from "@loadgate/hono";');
  expect([code.includes(FAILOVER), code.includes("submitUntil(")]).toEqual([false, false]);
  expect(await bundle('export { createGate } from "@loadgate/core/http";')).toContain("submitUntil(");
});

test.each([
  ["createLimiter", "@loadgate/core"],
  ["memoryStore", "@loadgate/core"],
  ["databaseStore", "@loadgate/core/store"],
  ["redisStore", "@loadgate/redis"],
  ["sqliteStore", "@loadgate/sql"],
  ["durableObjectStore", "@loadgate/cloudflare"],
])("%s brings the failover into a bundle", async (name, from) => {
  expect(await bundle(`export { ${name} } from "${from}";`)).toContain(FAILOVER);
});

test("a bundle limits through a store that wraps one of ours, and tells what a store from nothing needs", async () => {
  const imports = 'import { memoryStore } from "@loadgate/core";';
  expect(await statusesWith(imports, '{ kind: "own", open: memoryStore().open }')).toEqual([200, 429]);
  await expect(statusesWith("", '{ kind: "own", open() {} }')).rejects.toThrow("createLimiter()");
});

test("only a bundle for Workers leaves out the pacing of the event loop", async () => {
  const entry = 'export { limit } from "@loadgate/hono";';
  expect(await bundle(entry)).toContain("setImmediate(");
  expect(await bundle(entry, ["workerd"])).not.toContain("setImmediate(");
});

test("a bundle for Workers still warns, and knows the options of the limiters that run there", async () => {
  const code = await bundle('export { limit } from "@loadgate/hono";', ["workerd"]);
  const { limit } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const logger = { warn: vi.fn() };
  limit({
    maxLoad: 3,
    window: 60,
    routes: { "/a": { load: 5 }, "/b": { maxLoad: 9, inherit: true } },
    logger,
  });
  expect(logger.warn.mock.calls.map(([{ code }]) => code)).toEqual(
    ["NO_UNIT", "NEVER_FITS", "VOID_BUDGET"].map((name) => `LOADGATE_${name}`),
  );
  expect(() => limit({ windowMs: 1000 })).toThrow('Did you mean "window"?');
  expect(() => limit({ global: true })).toThrow("The options here are");
});
