import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import type { Decision } from "@loadgate/core";
import { limit, meter, type RateLimitOptions } from "@loadgate/hono";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { App, Driver, Options, Route, Router, RunningApp } from "../driver.ts";

export async function toStream(chunks: AsyncIterable<string>): Promise<ReadableStream<Uint8Array>> {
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

function limitOf(route: Route): MiddlewareHandler {
  const own = limit(route.limit as RateLimitOptions);
  return route.isWrapped ? (c, next) => own(c, next) : own;
}

function addRoutes(app: Hono, { routes, routers = [] }: Pick<Router, "routes" | "routers">): void {
  for (const route of routes) {
    if (route.limit) app.on(route.method, route.path, limitOf(route));
    app.on(route.method, route.path, (c) => handle(route, c));
  }
  for (const plan of routers) {
    const router = new Hono();
    if (plan.limit) router.use(limit(plan.limit as RateLimitOptions));
    addRoutes(router, plan);
    app.route(plan.prefix, router);
  }
}

async function start(spec: App): Promise<RunningApp> {
  const app = new Hono();
  const errors: unknown[] = [];
  app.onError((error, c) => {
    errors.push(error);
    return c.text("error", 500);
  });
  if (spec.cors) app.use(cors());
  for (const options of [spec.limit, ...(spec.moreLimits ?? [])]) app.use(limit(options as RateLimitOptions));
  const { between } = spec;
  if (between) app.use(async (c, next) => ((await between(c)) ? c.text("Unauthorized", 401) : next()));
  addRoutes(app, spec);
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
  hasMiddleware: true,
  stacksLimits: true,
  listsRoutes: false,
  start,
  header: (c, name) => (c as Context).req.header(name),
  answerWith: (reply) =>
    ((c: Context, decision: Decision): Response => {
      const { status, body } = reply(decision);
      return c.text(body, status as ContentfulStatusCode);
    }) as Options["onRefused"],
};
