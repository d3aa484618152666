import { once } from "node:events";
import type { Server } from "node:http";
import { type Fields, floorFields } from "./floor.ts";
import { routeTable } from "./route-table.ts";
import { nestControllers, routeExpress, routeFastify, routeHono, routeKoa } from "./routers.ts";

/**
 * What stands in front of the handler. The stub decides nothing: it only writes Loadgate's answer. The floor is
 * the stub with the least that any limiter adds.
 */
export type Front = "stub" | "floor" | "loadgate" | "loadgate with shed" | "peer";

export interface Setup {
  readonly front: Front;
  readonly refuses: boolean;
  /** Where Loadgate comes from. Default: this checkout. */
  readonly checkout?: string;
  /** Asks for the app of 200 routes, with a limit on this share of them. Default: one route. */
  readonly limitedShare?: number;
  /** The headers, and in a refusal the body, that Loadgate sends. */
  readonly canned: { readonly headers: Fields; readonly body: string };
}

const HOST = "127.0.0.1";
const WINDOW_MS = 3_600_000;

const maxOf = ({ refuses }: Setup): number => (refuses ? 1 : 1e9);
const isLoadgate = ({ front }: Setup): boolean => front.startsWith("loadgate");
const isCanned = ({ front }: Setup): boolean => front === "stub" || front === "floor";
const optionsOf = (setup: Setup): { maxLoad: number; window: number; shed: boolean } => ({
  maxLoad: maxOf(setup),
  window: WINDOW_MS,
  shed: setup.front === "loadgate with shed",
});

const floorOf = (setup: Setup): ReturnType<typeof floorFields> | undefined =>
  setup.front === "floor" ? floorFields(setup.canned.headers, maxOf(setup), WINDOW_MS) : undefined;

async function listening(server: Server): Promise<Server> {
  await once(server, "listening");
  return server;
}

async function express(setup: Setup): Promise<Server> {
  const app = (await import("express")).default();
  const { front, refuses, canned, limitedShare } = setup;
  const floor = floorOf(setup);
  if (isLoadgate(setup)) app.use((await import("@loadgate/express")).limit(optionsOf(setup)));
  if (front === "peer") {
    const { rateLimit } = await import("express-rate-limit");
    const headers = { standardHeaders: "draft-7", legacyHeaders: false } as const;
    app.use(rateLimit({ limit: maxOf(setup), windowMs: WINDOW_MS, validate: false, ...headers }));
  }
  if (isCanned(setup)) {
    app.use((request, response, next) => {
      for (const [name, value] of floor?.(request.socket.remoteAddress) ?? canned.headers)
        response.setHeader(name, value);
      if (refuses) response.status(429).end(canned.body);
      else next();
    });
  }
  if (limitedShare === undefined) app.get("/", (_request, response) => void response.send("ok"));
  else await routeExpress(app, routeTable(limitedShare), isLoadgate(setup));
  return listening(app.listen(0, HOST));
}

async function fastify(setup: Setup): Promise<Server> {
  const app = (await import("fastify")).default();
  const { front, refuses, canned, limitedShare } = setup;
  const floor = floorOf(setup);
  if (isLoadgate(setup)) await app.register(import("@loadgate/fastify"), optionsOf(setup));
  if (front === "peer")
    await app.register(import("@fastify/rate-limit"), { max: maxOf(setup), timeWindow: WINDOW_MS });
  if (isCanned(setup)) {
    app.addHook("onRequest", (request, reply, done) => {
      for (const [name, value] of floor?.(request.socket.remoteAddress) ?? canned.headers)
        reply.header(name, value);
      if (refuses) reply.code(429).send(canned.body);
      else done();
    });
  }
  if (limitedShare === undefined) app.get("/", () => "ok");
  else routeFastify(app, routeTable(limitedShare));
  await app.listen({ port: 0, host: HOST });
  return app.server;
}

async function koa(setup: Setup): Promise<Server> {
  const app = new (await import("koa")).default();
  const { front, refuses, canned, limitedShare } = setup;
  const floor = floorOf(setup);
  app.silent = true;
  if (isLoadgate(setup)) app.use((await import("@loadgate/koa")).limit(optionsOf(setup)));
  if (front === "peer") {
    const { default: rateLimit } = await import("koa-ratelimit");
    app.use(rateLimit({ driver: "memory", db: new Map(), max: maxOf(setup), duration: WINDOW_MS }));
  }
  if (isCanned(setup)) {
    app.use((context, next) => {
      for (const [name, value] of floor?.(context.req.socket.remoteAddress) ?? canned.headers)
        context.res.setHeader(name, value);
      if (!refuses) return next();
      context.status = 429;
      context.body = canned.body;
    });
  }
  if (limitedShare === undefined) {
    app.use((context) => {
      context.body = "ok";
    });
  } else await routeKoa(app, routeTable(limitedShare), isLoadgate(setup));
  return listening(app.listen(0, HOST));
}

async function hono(setup: Setup): Promise<Server> {
  const app = new (await import("hono")).Hono();
  const { serve } = await import("@hono/node-server");
  const { front, refuses, canned, limitedShare } = setup;
  const floor = floorOf(setup);
  if (isLoadgate(setup)) app.use((await import("@loadgate/hono")).limit(optionsOf(setup)));
  if (front === "peer") {
    const { rateLimiter } = await import("hono-rate-limiter");
    const keyGenerator = (context): string => context.env.incoming.socket.remoteAddress;
    app.use(
      rateLimiter({ limit: maxOf(setup), windowMs: WINDOW_MS, standardHeaders: "draft-7", keyGenerator }),
    );
  }
  if (isCanned(setup)) {
    app.use(async (context, next) => {
      const fields = floor?.(context.env.incoming.socket.remoteAddress) ?? canned.headers;
      if (refuses) return new Response(canned.body, { status: 429, headers: Object.fromEntries(fields) });
      for (const [name, value] of fields) context.header(name, value);
      await next();
    });
  }
  if (limitedShare === undefined) app.get("/", (context) => context.text("ok"));
  else await routeHono(app, routeTable(limitedShare), isLoadgate(setup));
  return listening(serve({ fetch: app.fetch, port: 0, hostname: HOST }) as Server);
}

// Decorators are applied by hand, so that Node can run this file as it is.
async function nestjs(setup: Setup): Promise<Server> {
  await import("reflect-metadata");
  const { Controller, Get, Module } = await import("@nestjs/common");
  const { APP_GUARD, NestFactory } = await import("@nestjs/core");
  const { front, refuses, canned, limitedShare } = setup;
  const floor = floorOf(setup);
  const metadata: Required<Pick<Parameters<typeof Module>[0], "imports" | "providers">> = {
    imports: [],
    providers: [],
  };
  if (isLoadgate(setup))
    metadata.imports.push((await import("@loadgate/nestjs")).RateLimitModule.forRoot(optionsOf(setup)));
  if (front === "peer") {
    const { ThrottlerGuard, ThrottlerModule } = await import("@nestjs/throttler");
    // It keeps a timer for each request in the window, so a short one is its best setting.
    const ttl = refuses ? WINDOW_MS : 100;
    metadata.imports.push(ThrottlerModule.forRoot([{ limit: maxOf(setup), ttl }]));
    metadata.providers.push({ provide: APP_GUARD, useClass: ThrottlerGuard });
  }
  if (isCanned(setup)) {
    const canActivate = (context): boolean | Promise<never> => {
      const response = context.switchToHttp().getResponse();
      for (const [name, value] of floor?.(response.req.socket.remoteAddress) ?? canned.headers)
        response.setHeader(name, value);
      if (!refuses) return true;
      response.status(429).end(canned.body);
      return new Promise(() => {});
    };
    metadata.providers.push({ provide: APP_GUARD, useValue: { canActivate } });
  }
  class Root {
    get(): string {
      return "ok";
    }
  }
  Get()(Root.prototype, "get", Object.getOwnPropertyDescriptor(Root.prototype, "get") as PropertyDescriptor);
  Controller()(Root);
  const controllers =
    limitedShare === undefined ? [Root] : await nestControllers(routeTable(limitedShare), isLoadgate(setup));
  class App {}
  Module({ ...metadata, controllers })(App);
  const app = await NestFactory.create(App, { logger: false });
  return app.listen(0, HOST);
}

export const APPS = { express, fastify, nestjs, koa, hono };
export type Framework = keyof typeof APPS;

export const PEERS: Readonly<Record<Framework, string>> = {
  express: "express-rate-limit",
  fastify: "@fastify/rate-limit",
  nestjs: "@nestjs/throttler",
  koa: "koa-ratelimit",
  hono: "hono-rate-limiter",
};
