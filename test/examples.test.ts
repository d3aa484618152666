import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { Client } from "./conformance/client.ts";
import { startExample } from "./start-example.ts";
import { compile } from "./tsc.ts";

const EXAMPLES = ["express", "koa", "fastify", "hono", "nestjs", "postgres", "playground/main"];

test.for(EXAMPLES)("the %s example serves four exports, then a 429", async (name) => {
  // Node strips types, but does not run decorators.
  if (name === "nestjs")
    expect(compile("../examples/tsconfig.nestjs.json")).toEqual({ status: 0, output: "" });
  const { port, pathname } = await startExample(name === "nestjs" ? "dist/nestjs.js" : `${name}.ts`);
  const client = new Client(Number(port));
  expect(await client.statuses(...Array(4).fill(pathname))).toEqual([200, 200, 200, 200]);
  const { status, headers } = await client.get(pathname);
  expect([status, headers["retry-after"]]).toEqual([429, expect.stringMatching(/^([1-9]|10)$/)]);
});

test("the throttled-ingest example slows its writers down and loses no row", {
  timeout: 120_000,
}, async () => {
  const args = ["throttled-ingest.ts", "--seconds", "4"];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    cwd: new URL("../examples", import.meta.url),
  });
  const summary =
    /Wrote (\d+) rows and stored (\d+); (\d+) batches delayed, (\d+) refused/.exec(stdout) ?? [];
  const [written, stored, delayed, refused] = summary.slice(1).map(Number);
  expect(delayed).toBeGreaterThan(0);
  expect([stored, refused]).toEqual([written, 0]);
});
