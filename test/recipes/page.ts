import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import type { Express } from "express";
import { onTestFinished, vi } from "vitest";
import { Client } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";

/** The first code block in that language under a heading of a page in docs/. */
export function blockOf(heading: string, language: string, page: string): string {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const section = text.split("\n## ").find((part) => part.startsWith(`${heading}\n`));
  const block = section?.split(`\`\`\`${language}\n`)[1]?.split("```")[0];
  if (!block) throw new Error(`${page} has no ${language} block under "${heading}".`);
  return block;
}

/** Fails if the page has changed so that there is nothing to replace. */
export function replaced(block: string, from: string | RegExp, to: string): string {
  const result = block.replace(from, () => to);
  if (result === block) throw new Error(`The block does not contain ${from}.`);
  return result;
}

/** Runs a block with the names that it declares, on a clock that stands still, and serves its `app`. */
export async function serve(block: string, declared: Record<string, unknown> = {}): Promise<number> {
  vi.setSystemTime(new Date("2030-01-01T00:00:00Z"));
  const { code } = transformSync(block, { loader: "ts", format: "cjs" });
  const run = new Function("require", ...Object.keys(declared), `${code}\nreturn app;`);
  const app: Express = run(createRequire(import.meta.url), ...Object.values(declared));
  const server = await listen(app.use((req, res) => res.send(req.rateLimit?.tenant)));
  onTestFinished(async () => {
    vi.useRealTimers();
    await server.close();
  });
  return server.port;
}

export function advance(ms: number): void {
  vi.setSystemTime(Date.now() + ms);
}

/** A client at an address of its own, 127.0.0.`host`. */
export function clientAt(host: number, port: number): Client {
  return new Client(port, `127.0.0.${host}`);
}

/** Sends requests in turn, and counts the answers of each status. */
export async function tally(
  count: number,
  send: (index: number) => Promise<{ status: number }>,
): Promise<Record<number, number>> {
  const counts: Record<number, number> = {};
  for (let index = 0; index < count; index++) {
    const { status } = await send(index);
    counts[status] = (counts[status] ?? 0) + 1;
  }
  return counts;
}
