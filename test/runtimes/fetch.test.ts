import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../conformance/client.ts";
import { serveInProcess, serveOnWorkerd } from "./launch.ts";

// The browser platform makes any import of a Node built-in fail the build.
const { outputFiles } = await build({
  entryPoints: [join(import.meta.dirname, "entries/fetch.js")],
  bundle: true,
  format: "esm",
  platform: "browser",
  write: false,
});
const [{ text: script }] = outputFiles;

test.for(["workerd", "bun", "deno"] as const)(
  "a bare handler is limited by address on %s",
  async (runtime) => {
    const served = await (runtime === "workerd" ? serveOnWorkerd(script) : serveInProcess(runtime, script));
    onTestFinished(served.close);
    const client = new Client(served.port);
    expect(await client.statuses("/missing", "/", "/")).toEqual([404, 200, 200]);
    const { status, body } = await client.get();
    expect([status, JSON.parse(body).detail]).toEqual([429, "127.0.0.1"]);
  },
);
