import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import type { Decision } from "@loadgate/core";
import { limit, meter, type RateLimitOptions } from "@loadgate/hono";
import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { App, Driver, Options, Route, RunningApp } from "../driver.ts";

async function toStream(chunks: AsyncIterable<string>): Promise<ReadableStream<Uint8Array>> {
  const iterator = chunks[Symbol.asyncIterator]();
  const encoder = new TextEncoder();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const { done, value } = await iterator.next();
    if (done) controller.close();
    else controller.enqueue(encoder.encode(value));
  };
  // Hono sends the headers as soon as it has a response, so that waits for the first chunk.
  const first = await iterator.next();
  return new ReadableStream({
    start: (controller) =>
      first.done ? controller.close() : controller.enqueue(encoder.encode(first.value)),
    pull,
    cancel: () => void iterator.return?.(),
  });
}

async function handle(route: Route, c: Context): Promise<Response> {
  const reply = await route.handler?.({
    decision: c.get("rateLimit"),
    header: (name) => c.req.header(name),
    meter: (name) => meter(c, name),
  });
  const { body = "ok" } = reply ?? {};
  const status = (reply?.status ?? 200) as ContentfulStatusCode;
  if (typeof body === "string") return c.text(body, status);
  return c.body(await toStream(body), status, { "Content-Type": "text/event-stream" });
}

async function start(spec: App): Promise<RunningApp> {
  const app = new Hono();
  const errors: unknown[] = [];
  app.onError((error, c) => {
    errors.push(error);
    return c.text("error", 500);
  });
  if (spec.cors) app.use(cors());
  app.use(limit(spec.limit as RateLimitOptions));
  for (const route of spec.routes) {
    if (route.limit) app.on(route.method, route.path, limit(route.limit as RateLimitOptions));
    app.on(route.method, route.path, (c) => handle(route, c));
  }
  const server = createAdaptorServer({ fetch: app.fetch }) as Server;
  server.listen(spec.socketPath ? { path: spec.socketPath } : { host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  return {
    port: spec.socketPath ? 0 : (server.address() as AddressInfo).port,
    errors,
    async close(): Promise<void> {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

export const hono: Driver = {
  name: "Hono",
  hasFrameworkTrust: false,
  start,
  header: (c, name) => (c as Context).req.header(name),
  answerWith: (reply) =>
    ((c: Context, decision: Decision): Response => {
      const { status, body } = reply(decision);
      return c.text(body, status as ContentfulStatusCode);
    }) as Options["onRefused"],
};
