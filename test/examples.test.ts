import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Client, remaining } from "./conformance/client.ts";
import { compile } from "./tsc.ts";

const cwd = fileURLToPath(new URL("../examples", import.meta.url));

/** Starts an example on a free port, and gives the URL of the curl line that it prints. */
async function start(file: string): Promise<URL> {
  const env = { ...process.env, PORT: "0" };
  const child = spawn(process.execPath, [file], { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  for await (const line of createInterface(child.stdout)) {
    const url = /curl .*'(http:[^']+)'/.exec(line)?.[1];
    if (url) return new URL(url);
  }
  throw new Error(`${file} ended without printing a curl line.`);
}

const EXAMPLES = ["express", "koa", "fastify", "hono", "nestjs", "postgres"];

test.for(EXAMPLES)("the %s example serves four exports, then a 429", async (name) => {
  // Node strips types, but does not run decorators.
  if (name === "nestjs")
    expect(compile("../examples/tsconfig.nestjs.json")).toEqual({ status: 0, output: "" });
  const { port, pathname } = await start(name === "nestjs" ? "dist/nestjs.js" : `${name}.ts`);
  const client = new Client(Number(port));
  expect(await client.statuses(...Array(4).fill(pathname))).toEqual([200, 200, 200, 200]);
  const { status, headers } = await client.get(pathname);
  expect([status, headers["retry-after"]]).toEqual([429, expect.stringMatching(/^([1-9]|10)$/)]);
});

test("the LLM example charges the tokens that were streamed, not the estimate", async () => {
  const { port, pathname, search } = await start("llm.ts");
  const client = new Client(Number(port));
  for (const spent of [0, 33, 66]) {
    const answer = await client.get(pathname + search);
    expect(answer.body.match(/^data: "/gm)).toHaveLength(30);
    expect(remaining(answer, "tokens")).toBe(200 - spent - 103);
  }
  const refused = await client.get(pathname + search);
  expect([refused.status, remaining(refused, "tokens")]).toEqual([429, 200 - 99]);
  expect(await client.statuses(`${pathname}${search}&max_tokens=5`)).toEqual([200]);
});
