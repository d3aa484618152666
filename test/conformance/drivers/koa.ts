import { Readable } from "node:stream";
import cors from "@koa/cors";
import KoaRouter from "@koa/router";
import type { Decision } from "@loadgate/core";
import { limit, meter, type RateLimitOptions } from "@loadgate/koa";
import Koa, { type Context, type Middleware } from "koa";
import type { Driver, Route, Router } from "../driver.ts";
import { listen } from "./node-server.ts";

function header(context: unknown, name: string): string | undefined {
  return (context as Context).get(name) || undefined;
}

function handlerOf(route: Route): Middleware {
  return async (context) => {
    const exchange = {
      decision: context.state.rateLimit,
      header: (name: string) => header(context, name),
      meter: (name?: string) => meter(context, name),
    };
    const { status = 200, body = "ok" } = (await route.handler?.(exchange)) ?? {};
    context.status = status;
    if (typeof body !== "string") context.type = "text/event-stream";
    context.body = typeof body === "string" ? body : Readable.from(body);
  };
}

function limitsOf(route: Route): Middleware[] {
  if (!route.limit) return [];
  const own = limit(route.limit as RateLimitOptions);
  return [route.isWrapped ? (context, next) => own(context, next) : own];
}

function routerOf(plan: Omit<Router, "prefix">, prefix = ""): KoaRouter {
  const router = new KoaRouter();
  if (plan.limit) {
    const own = limit(plan.limit as RateLimitOptions);
    // @koa/router throws when middleware without a path is nested twice under a parameter.
    if (/:.*\//.test(prefix)) router.use("{/*rest}", own);
    else router.use(own);
  }
  for (const route of plan.routes)
    router.register(route.path, [route.method], [...limitsOf(route), handlerOf(route)]);
  for (const inner of plan.routers ?? [])
    router.use(inner.prefix, routerOf(inner, prefix + inner.prefix).routes());
  return router;
}

export const koaDriver: Driver = {
  name: "Koa",
  hasFrameworkTrust: true,
  hasMiddleware: true,
  stacksLimits: true,
  listsRoutes: true,
  async start(plan) {
    const maxIpsCount = plan.frameworkTrust === "one-hop" ? 1 : 0;
    const app = new Koa({ proxy: plan.frameworkTrust !== undefined, maxIpsCount });
    // Koa logs each stream that a client breaks off.
    app.silent = true;
    const errors: unknown[] = [];
    app.use((context, next) =>
      next().catch((error) => {
        errors.push(error);
        context.status = 500;
      }),
    );
    if (plan.cors) app.use(cors());
    for (const options of [plan.limit, ...(plan.moreLimits ?? [])])
      app.use(limit(options as RateLimitOptions));
    const { between } = plan;
    if (between) {
      app.use(async (context, next) => {
        const status = await between(context);
        if (status) context.status = status;
        else await next();
      });
    }
    app.use(routerOf({ routes: plan.routes, routers: plan.routers }).routes());
    return { errors, ...(await listen(app.callback(), plan.socketPath)) };
  },
  header,
  answerWith: (reply) => (context, decision) => {
    Object.assign(context as Context, reply(decision as Decision));
  },
};
