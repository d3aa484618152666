import type { Context } from "hono";
import { matchedRoutes } from "hono/route";
import { findTargetHandler, isMiddleware } from "hono/utils/handler";

type Routes = ReturnType<typeof matchedRoutes>;

/** The helper reads only its own copy of Hono. Hono 4 also comes as CommonJS, but has a getter. */
function routesOf(c: Context): Routes {
  return (c.req as { matchedRoutes?: Routes }).matchedRoutes ?? matchedRoutes(c);
}

/** The route that will answer, which need not be the last match: a catch-all may follow it. */
export function routeOf(c: Context): string | undefined {
  const ahead = routesOf(c).slice(c.req.routeIndex);
  const route = ahead.find(({ handler }) => !isMiddleware(findTargetHandler(handler)));
  return (route ?? ahead.findLast(({ method }) => method !== "ALL"))?.path;
}

export function isOutermost(c: Context, middleware: unknown): boolean {
  try {
    return routesOf(c)[0]?.handler === middleware;
  } catch {
    // The context is from another copy of Hono, or was not made by an app.
    return false;
  }
}
