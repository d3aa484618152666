import { invalidOption } from "@loadgate/core/http";
import type { FastifyInstance, onRequestHookHandler, RouteOptions } from "fastify";
import type { RouteContexts } from "./route-context.js";

export type Hook = "onRequest" | "preValidation" | "preHandler";

/** In the order in which Fastify runs them. */
export const HOOKS: readonly Hook[] = ["onRequest", "preValidation", "preHandler"];

export function checkHook(hook: Hook): void {
  if (!HOOKS.includes(hook)) throw invalidOption("hook", `one of "${HOOKS.join('", "')}"`, hook);
}

/** Going last puts the check after authentication in the same hook, be it the route's or its scope's. */
export function addToRoute(route: RouteOptions, hook: Hook, mark: symbol, check: onRequestHookHandler): void {
  Object.assign(route, {
    [hook]: [route[hook] ?? [], check].flat(),
    config: { [mark]: true, ...route.config },
  });
}

/** Runs `check` once for each request. A hook on the scope reaches unknown URLs and earlier routes too. */
export function install(
  app: FastifyInstance,
  hook: Hook,
  contexts: RouteContexts,
  check: onRequestHookHandler,
): void {
  if (hook === "onRequest") {
    app.addHook(hook, check);
    return;
  }
  // On a route's config or on a request: the scope's hook is to leave it alone.
  const isCovered = Symbol("loadgate.isCovered");
  const checkOnce: onRequestHookHandler = function (request, reply, done) {
    // `reply.callNotFound()` runs the scope's preHandler hooks again.
    Reflect.set(request, isCovered, true);
    check.call(this, request, reply, done);
  };
  app.addHook("onRoute", (route) => addToRoute(route, hook, isCovered, checkOnce));
  app.addHook(hook as "preHandler", function (request, reply, done) {
    if (isCovered in request || isCovered in contexts.configOf(request)) done();
    else checkOnce.call(this, request, reply, done);
  });
}
