import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { listen } from "../conformance/drivers/node-server.ts";
import { serveInProcess, serveOnWorkerd } from "../runtimes/launch.ts";

// The browser platform makes any import of a Node built-in fail the build.
const { outputFiles } = await build({
  entryPoints: [join(import.meta.dirname, "trial.js")],
  bundle: true,
  format: "esm",
  platform: "browser",
  write: false,
});
const [{ text: script }] = outputFiles;
const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

async function serveUpstream(): Promise<string> {
  const seen = new Set(["/"]);
  const server = await listen(async (request, response) => {
    const body = await text(request);
    const isFirst = !seen.has(String(request.url));
    seen.add(String(request.url));
    response
      .writeHead(isFirst ? 429 : 200, {
        "Content-Type": "text/html",
        RateLimit: '"a";r=900;t=9',
        "X-Retry-In": "20",
      })
      .end(body);
  });
  onTestFinished(server.close);
  return `http://127.0.0.1:${server.port}`;
}

const EXPECTED = { text: "200 text", request: "200 request", stopped: "stop", remaining: 900 };

it.each(["workerd", "bun", "deno"] as const)("paces and retries on %s", async (runtime) => {
  const served = await (runtime === "workerd" ? serveOnWorkerd(script) : serveInProcess(runtime, script));
  onTestFinished(served.close);
  const response = await fetch(`http://127.0.0.1:${served.port}`, {
    method: "POST",
    body: await serveUpstream(),
  });
  // These runtimes hide whether the body of a Request is a stream, so it is sent once.
  expect(await response.json()).toEqual({ ...EXPECTED, request: "429 request" });
});

it.skipIf(!executablePath)("paces and retries in Chromium", { timeout: 90_000 }, async () => {
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await serveUpstream());
  await page.addScriptTag({ type: "module", content: script });
  await page.waitForFunction("globalThis.trial !== undefined");
  expect(await page.evaluate("trial(location.origin)")).toEqual(EXPECTED);
});
