import { once } from "node:events";
import type { IncomingHttpHeaders, Server } from "node:http";
import type { Priority, Shedder } from "@loadgate/core";
import type { Service } from "./services.ts";

export type Protection = "none" | "loadgate" | "under-pressure";

export interface Setup {
  readonly service: Service;
  readonly protection: Protection;
  readonly shed: true | Shedder;
}

const HOST = "127.0.0.1";

function optionsFor<Request>({ shed }: Setup, headersOf: (request: Request) => IncomingHttpHeaders) {
  return {
    limiter: false as const,
    shed,
    key: (request: Request): string => headersOf(request)["x-tenant"] as string,
    priority: (request: Request): Priority => headersOf(request)["x-priority"] as Priority,
  };
}

const ownHeaders = (request: { headers: IncomingHttpHeaders }): IncomingHttpHeaders => request.headers;

async function listening(server: Server): Promise<Server> {
  await once(server, "listening");
  return server;
}

async function express(setup: Setup): Promise<Server> {
  const app = (await import("express")).default();
  const { limit } = await import("@loadgate/express");
  if (setup.protection === "loadgate") app.use(limit(optionsFor(setup, ownHeaders)));
  app.get("/", async (_request, response) => {
    await setup.service();
    response.send("ok");
  });
  return listening(app.listen(0, HOST));
}

async function fastify(setup: Setup): Promise<Server> {
  const app = (await import("fastify")).default();
  if (setup.protection === "loadgate")
    await app.register(import("@loadgate/fastify"), optionsFor(setup, ownHeaders));
  if (setup.protection === "under-pressure") {
    const tuned = { maxEventLoopDelay: 50, maxEventLoopUtilization: 0.98, sampleInterval: 50 };
    await app.register(import("@fastify/under-pressure"), tuned);
  }
  app.get("/", async () => {
    await setup.service();
    return "ok";
  });
  await app.listen({ port: 0, host: HOST });
  return app.server;
}

async function koa(setup: Setup): Promise<Server> {
  const app = new (await import("koa")).default();
  const { limit } = await import("@loadgate/koa");
  app.silent = true;
  if (setup.protection === "loadgate") app.use(limit(optionsFor(setup, ownHeaders)));
  app.use(async (context) => {
    await setup.service();
    context.body = "ok";
  });
  return listening(app.listen(0, HOST));
}

async function hono(setup: Setup): Promise<Server> {
  const app = new (await import("hono")).Hono();
  const { limit } = await import("@loadgate/hono");
  const { serve } = await import("@hono/node-server");
  if (setup.protection === "loadgate")
    app.use(limit(optionsFor(setup, (context) => context.env.incoming.headers)));
  app.get("/", async (context) => {
    await setup.service();
    return context.text("ok");
  });
  return listening(serve({ fetch: app.fetch, port: 0, hostname: HOST }) as Server);
}

// Decorators are applied by hand, so that Node can run this file as it is.
async function nestjs(setup: Setup): Promise<Server> {
  await import("reflect-metadata");
  const { Controller, Get, Module } = await import("@nestjs/common");
  const { NestFactory } = await import("@nestjs/core");
  const { RateLimitModule } = await import("@loadgate/nestjs");
  class Root {
    async get(): Promise<string> {
      await setup.service();
      return "ok";
    }
  }
  Get()(Root.prototype, "get", Object.getOwnPropertyDescriptor(Root.prototype, "get") as PropertyDescriptor);
  Controller()(Root);
  class App {}
  const imports =
    setup.protection === "loadgate" ? [RateLimitModule.forRoot(optionsFor(setup, ownHeaders))] : [];
  Module({ imports, controllers: [Root] })(App);
  const app = await NestFactory.create(App, { logger: false });
  return app.listen(0, HOST);
}

export const FRAMEWORKS = { express, fastify, koa, hono, nestjs };
export type Framework = keyof typeof FRAMEWORKS;
