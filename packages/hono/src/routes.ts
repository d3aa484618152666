import { type Gate, GateRegistry, type PlacedGate, type RouteAhead } from "@loadgate/core/http";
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
export function routeOf(c: Context, routes: Routes = routesOf(c)): string | undefined {
  const ahead = routes.slice(c.req.routeIndex);
  const route = ahead.find(({ handler }) => !isMiddleware(findTargetHandler(handler)));
  return (route ?? ahead.findLast(({ method }) => method !== "ALL"))?.path;
}

export function lookAhead(c: Context, asking: Gate<Context>): RouteAhead<Context> | undefined {
  if (gates.size < 2 && !asking.needsRoute) return undefined;
  const routes = routesOf(c);
  const { routeIndex } = c.req;
  const ahead: PlacedGate<Context>[] = [];
  let place: string | undefined;
  for (let index = routeIndex; index < routes.length; index++) {
    const { method, path } = routes[index];
    const handler = findTargetHandler(routes[index].handler);
    if (!isMiddleware(handler)) break;
    const gate = gates.of(handler);
    if (index === routeIndex) place = gate === asking ? `${method} ${path}` : undefined;
    else if (gate) ahead.push({ gate, place: `${method} ${path}` });
  }
  return { route: ahead.length > 0 ? routeOf(c, routes) : undefined, place, gates: ahead };
}

export function isOutermost(c: Context, middleware: unknown): boolean {
  return routesOf(c)[0]?.handler === middleware;
}
