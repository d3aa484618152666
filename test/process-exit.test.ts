import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

test.for(["express", "koa", "fastify", "hono"])("a %s process exits with its limiter open", async (name) => {
  const script = `
    import { createLimiter } from "@loadgate/core";
    import { Client } from "./conformance/client.ts";
    import * as drivers from "./conformance/drivers/${name}.ts";

    const [driver] = Object.values(drivers);
    const limiter = createLimiter({ maxLoad: 1, window: "30d" });
    const app = await driver.start({ limit: { limiter }, routes: [{ method: "GET", path: "/" }] });
    console.log(JSON.stringify(await new Client(app.port).statuses("/", "/")));
    await app.close();`;
  const options = { cwd: import.meta.dirname, timeout: 25_000 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "-e", script],
    options,
  );
  expect(JSON.parse(stdout)).toEqual([200, 429]);
});
