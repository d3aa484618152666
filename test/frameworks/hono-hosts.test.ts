import { getRequestListener } from "@hono/node-server";
import { createSemaphore } from "@loadgate/core";
import { limit } from "@loadgate/hono";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../conformance/client.ts";
import { recordingLogger } from "../conformance/combining/support.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { perMinute } from "../conformance/fixtures.ts";

test("a sub-request that is given c.env releases its slot when it ends", async () => {
  const concurrency = createSemaphore({ limit: 1 });
  const app = new Hono().get("/part", limit({ concurrency }), (c) => c.text("part"));
  app.get("/", async (c) => {
    const statuses: number[] = [];
    for (let count = 0; count < 3; count++) statuses.push((await app.request("/part", {}, c.env)).status);
    return c.text(statuses.join());
  });
  const server = await listen(getRequestListener(app.fetch));
  onTestFinished(server.close);
  expect((await new Client(server.port).get()).body).toBe("200,200,200");
});

test.for(["identity", "http"])("on Lambda the address is the event's %s.sourceIp", async (member) => {
  const logger = recordingLogger();
  const app = new Hono().use(limit({ ...perMinute(1), logger })).get("/", (c) => c.text("ok"));
  const statuses: number[] = [];
  for (const sourceIp of ["203.0.113.7", "203.0.113.7", "203.0.113.8"]) {
    const init = { headers: { "x-forwarded-for": sourceIp } };
    statuses.push((await app.request("/", init, { requestContext: { [member]: { sourceIp } } })).status);
  }
  expect([statuses, logger.codes]).toEqual([[200, 429, 200], []]);
});
