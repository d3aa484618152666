import { type Gate, GateRegistry, type RouteAhead, WayAhead } from "@loadgate/core/http";
import type { Context } from "hono";
import { matchedRoutes } from "hono/route";
import { findTargetHandler, isMiddleware } from "hono/utils/handler";

type Routes = ReturnType<typeof matchedRoutes>;

/** The gate behind each middleware that `limit()` has made. */
export const gates: GateRegistry<Context> = new GateRegistry();

/** The handlers that match the request, with their mounts resolved. */
function routesOf(c: Context): Routes {
  try {
    // The helper reads only its own copy of Hono. Hono 4 also comes as CommonJS, but has a getter.
    return (c.req as { matchedRoutes?: Routes }).matchedRoutes ?? matchedRoutes(c);
  } catch {
    // The context is from another copy of Hono, or was not made by an app.
    return [];
  }
}

/** The route that will answer, which need not be the last match: a catch-all may follow it. */
export function routeOf(c: Context): string | undefined {
  const routes = routesOf(c);
  let fallback: string | undefined;
  for (let index = c.req.routeIndex; index < routes.length; index++) {
    const { handler, method, path } = routes[index];
    if (!isMiddleware(findTargetHandler(handler))) return path;
    if (method !== "ALL") fallback = path;
  }
  return fallback;
}

export function lookAhead(c: Context, asking: Gate<Context>): RouteAhead<Context> | undefined {
  // A lone gate has no other ahead of it, and asks `routeOf` if it needs the route.
  if (gates.size < 2) return undefined;
  const routes = routesOf(c);
  const { routeIndex } = c.req;
  const way = new WayAhead(asking, Infinity);
  for (let index = routeIndex; index < routes.length && !way.isComplete; index++) {
    const { method, path } = routes[index];
    const handler = findTargetHandler(routes[index].handler);
    const gate = gates.of(handler);
    if (gate) way.passGate(gate, `${method} ${path}`, index === routeIndex);
    else if (isMiddleware(handler)) way.passOther();
    else way.passRoute(path, true);
  }
  return way.isLocated ? way.result(c.req.method, c.req.path) : undefined;
}

export function isOutermost(c: Context, middleware: unknown): boolean {
  return routesOf(c)[0]?.handler === middleware;
}
