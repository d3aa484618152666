import { expect, test } from "vitest";
import { Client, remaining } from "./conformance/client.ts";
import { startExample } from "./start-example.ts";
import { compile } from "./tsc.ts";

const EXAMPLES = ["express", "koa", "fastify", "hono", "nestjs", "playground/main"];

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

test("the LLM example charges the tokens that were streamed, not the estimate", async () => {
  const { port, pathname, search } = await startExample("llm.ts");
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
