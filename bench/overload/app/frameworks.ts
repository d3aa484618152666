import { once } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Priority } from "@loadgate/core";
import type { Context } from "hono";
import type { Route } from "./routes.ts";

export interface Protection {
  readonly sheds: boolean;
  readonly readsPriority: boolean;
}

const HOST = "127.0.0.1";

function optionsFor<Request>(
  { readsPriority }: Protection,
  priorityOf: (request: Request) => unknown,
): { limiter: false; shed: true; priority?: (request: Request) => Priority } {
  const options = { limiter: false, shed: true } as const;
  return readsPriority ? { ...options, priority: (request) => priorityOf(request) as Priority } : options;
}

async function listening(server: Server): Promise<Server> {
  await once(server, "listening");
  return server;
}

async function express(routes: readonly Route[], protection: Protection): Promise<Server> {
  const { default: createApp } = await import("express");
  const { limit } = await import("@loadgate/express");
  const app = createApp();
  if (protection.sheds)
    app.use(
      limit(
        optionsFor(protection, (request: Pick<IncomingMessage, "headers">) => request.headers["x-priority"]),
      ),
    );
  for (const { method, pattern, work } of routes) {
    const parsers = method === "post" ? [createApp.text()] : [];
    app[method](pattern, ...parsers, (request, response) => {
      const pending = work(request.params.id as string);
      return pending ? pending.then(() => response.send("ok")) : response.send("ok");
    });
  }
  return listening(app.listen(0, HOST));
}

async function fastify(routes: readonly Route[], protection: Protection): Promise<Server> {
  const app = (await import("fastify")).default();
  if (protection.sheds)
    await app.register(
      import("@loadgate/fastify"),
      optionsFor(protection, (request: Pick<IncomingMessage, "headers">) => request.headers["x-priority"]),
    );
  for (const { method, pattern, work } of routes)
    app[method]<{ Params: { id: string } }>(
      pattern,
      ({ params }) => work(params.id)?.then(() => "ok") ?? "ok",
    );
  await app.listen({ port: 0, host: HOST });
  return app.server;
}

async function hono(routes: readonly Route[], protection: Protection): Promise<Server> {
  const app = new (await import("hono")).Hono();
  const { limit } = await import("@loadgate/hono");
  const { serve } = await import("@hono/node-server");
  if (protection.sheds)
    app.use(limit(optionsFor(protection, (context: Context) => context.req.header("x-priority"))));
  for (const { method, pattern, work } of routes)
    app[method](pattern, async (context) => {
      if (method === "post") await context.req.text();
      await work(context.req.param("id") as string);
      return context.text("ok");
    });
  return listening(serve({ fetch: app.fetch, port: 0, hostname: HOST }) as Server);
}

export const FRAMEWORKS = { express, fastify, hono };
export type Framework = keyof typeof FRAMEWORKS;
