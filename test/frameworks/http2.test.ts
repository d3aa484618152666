import { once } from "node:events";
import { connect } from "node:http2";
import { PassThrough } from "node:stream";
import { createSemaphore } from "@loadgate/core";
import loadgate from "@loadgate/fastify";
import Fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { latch } from "../conformance/fixtures.ts";
import { untilStats } from "../conformance/held-work.ts";
import { StagedShedder } from "../conformance/shedders.ts";

test("over HTTP/2, slots follow each stream rather than the connection", async () => {
  const [concurrency, { shedder }] = [createSemaphore({ limit: 2 }), new StagedShedder()];
  const app = Fastify({ http2: true });
  await app.register(loadgate, { concurrency, shed: shedder });
  const door = latch();
  app.get("/hang", () => door.opened.then(() => "late"));
  app.get("/events", (_request, reply) => {
    const events = new PassThrough();
    events.write("data: first\n\n");
    reply.send(events);
  });
  const session = connect(await app.listen({ host: "127.0.0.1", port: 0 }));
  onTestFinished(() => {
    session.destroy();
    return app.close();
  });
  const open = (path: string) => session.request({ ":path": path }).on("error", () => {});

  const [hanging, streaming] = [open("/hang"), open("/events")];
  await once(streaming, "response");
  await untilStats(shedder, { admitted: 2, inFlight: 1 });
  expect((await once(open("/hang").resume(), "response"))[0][":status"]).toBe(503);
  hanging.destroy();
  await untilStats(concurrency, { inFlight: 1 });
  expect(shedder.stats().inFlight).toBe(1);
  door.open();
  await untilStats(shedder, { inFlight: 0 });
  streaming.destroy();
  await untilStats(concurrency, { inFlight: 0 });
});
