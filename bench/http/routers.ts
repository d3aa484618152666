// Builds the route table in each framework. Where a route has a limit, the stub has the same kind of thing
// doing nothing: a middleware or guard that passes on, or in Fastify a config that nobody reads.
import type { Type } from "@nestjs/common";
import type { Express, RequestHandler } from "express";
import type { FastifyInstance } from "fastify";
import type { Hono, MiddlewareHandler } from "hono";
import type Koa from "koa";
import type { Branch, Leaf } from "./route-table.ts";

export const ROUTE_LIMIT = { load: 2 } as const;

export async function routeExpress(
  app: Express,
  table: readonly Branch[],
  isLoadgate: boolean,
): Promise<void> {
  const { Router } = await import("express");
  const pass = (): RequestHandler => (_request, _response, next) => next();
  const limit = isLoadgate ? (await import("@loadgate/express")).limit : pass;
  for (const branch of table) {
    const outer = Router();
    for (const leaf of branch.leaves) {
      const inner = Router();
      for (const { method, path, isLimited } of leaf.routes)
        inner[method](
          path,
          ...(isLimited ? [limit(ROUTE_LIMIT)] : []),
          (_request, response) => void response.send("ok"),
        );
      outer.use(leaf.path, inner);
    }
    app.use(branch.path, outer);
  }
}

export function routeFastify(app: FastifyInstance, table: readonly Branch[]): void {
  const leafPlugin =
    (leaf: Leaf) =>
    async (inner: FastifyInstance): Promise<void> => {
      for (const { method, path, isLimited } of leaf.routes)
        inner[method](path, isLimited ? { config: { rateLimit: { ...ROUTE_LIMIT } } } : {}, () => "ok");
    };
  const branchPlugin =
    (branch: Branch) =>
    async (outer: FastifyInstance): Promise<void> => {
      for (const leaf of branch.leaves) outer.register(leafPlugin(leaf), { prefix: leaf.path });
    };
  for (const branch of table) app.register(branchPlugin(branch), { prefix: branch.path });
}

export async function routeKoa(app: Koa, table: readonly Branch[], isLoadgate: boolean): Promise<void> {
  const { default: Router } = await import("@koa/router");
  const pass = (): Koa.Middleware => (_context, next) => next();
  const limit = isLoadgate ? (await import("@loadgate/koa")).limit : pass;
  const answer: Koa.Middleware = (context) => {
    context.body = "ok";
  };
  for (const branch of table) {
    const outer = new Router({ prefix: branch.path });
    for (const leaf of branch.leaves) {
      const inner = new Router();
      for (const { method, path, isLimited } of leaf.routes)
        inner[method](path, ...(isLimited ? [limit(ROUTE_LIMIT)] : []), answer);
      outer.use(leaf.path, inner.routes());
    }
    app.use(outer.routes());
  }
}

export async function routeHono(app: Hono, table: readonly Branch[], isLoadgate: boolean): Promise<void> {
  const { Hono: Router } = await import("hono");
  const pass = (): MiddlewareHandler => (_context, next) => next();
  const limit = isLoadgate ? (await import("@loadgate/hono")).limit : pass;
  for (const branch of table) {
    const outer = new Router();
    for (const leaf of branch.leaves) {
      const inner = new Router();
      for (const { method, path, isLimited } of leaf.routes)
        inner[method](path, ...(isLimited ? [limit(ROUTE_LIMIT)] : []), (context) => context.text("ok"));
      outer.route(leaf.path, inner);
    }
    app.route(branch.path, outer);
  }
}

/** One controller for each leaf. NestJS has no nested routers: it joins the paths at start-up. */
export async function nestControllers(table: readonly Branch[], isLoadgate: boolean): Promise<Type[]> {
  const { Controller, Delete, Get, Post, UseGuards } = await import("@nestjs/common");
  const methods = { get: Get, post: Post, delete: Delete };
  const pass = (): MethodDecorator => UseGuards({ canActivate: () => true });
  const limit = isLoadgate ? (await import("@loadgate/nestjs")).RateLimit : pass;
  const controllerOf = (prefix: string, leaf: Leaf): Type => {
    class Routes {}
    // Each has a name of its own, as in a real app.
    Object.defineProperty(Routes, "name", { value: prefix + leaf.path });
    for (const [index, { method, path, isLimited }] of leaf.routes.entries()) {
      const name = `route${index}`;
      const descriptor = { value: { [name]: (): string => "ok" }[name] };
      Object.defineProperty(Routes.prototype, name, descriptor);
      methods[method](path)(Routes.prototype, name, descriptor);
      if (isLimited) limit(ROUTE_LIMIT)(Routes.prototype, name, descriptor);
    }
    Controller(prefix + leaf.path)(Routes);
    return Routes;
  };
  return table.flatMap((branch) => branch.leaves.map((leaf) => controllerOf(branch.path, leaf)));
}
