import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { EXAMPLES } from "../examples/list.ts";
import { Client, remaining } from "./conformance/client.ts";
import { ROOT, readPage } from "./docs/pages.ts";
import { startExample } from "./start-example.ts";

const ALIKE = ["express", "koa", "fastify", "hono", "nestjs", "playground"];

test.for(ALIKE)("the %s example serves four exports, then a 429", async (name) => {
  const { port, pathname } = await startExample(`run.ts ${name}`);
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

test("the README lists every example, and so does the answer to a wrong name", () => {
  const listed = Array.from(
    readPage("examples/README.md").text.matchAll(/\[`([\w-]+)`\]/g),
    ([, name]) => name,
  );
  expect(listed).toEqual(Object.keys(EXAMPLES));
  const { status, stderr } = spawnSync(process.execPath, ["examples/run.ts", "constructor"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([
    1,
    `There is no example "constructor". Choose from ${listed.join(", ")}.\n`,
  ]);
});
