import { Readable } from "node:stream";
import cors from "@koa/cors";
import Router from "@koa/router";
import type { Decision } from "@loadgate/core";
import { limit, meter, type RateLimitOptions } from "@loadgate/koa";
import Koa, { type Context, type Middleware } from "koa";
import type { Driver, Route } from "../driver.ts";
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

export const koaDriver: Driver = {
  name: "Koa",
  hasFrameworkTrust: true,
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
    app.use(limit(plan.limit as RateLimitOptions));
    const router = new Router();
    for (const route of plan.routes) {
      const own = route.limit ? [limit(route.limit as RateLimitOptions)] : [];
      router.register(route.path, [route.method], [...own, handlerOf(route)]);
    }
    app.use(router.routes());
    return { errors, ...(await listen(app.callback(), plan.socketPath)) };
  },
  header,
  answerWith: (reply) => (context, decision) => {
    Object.assign(context as Context, reply(decision as Decision));
  },
};
