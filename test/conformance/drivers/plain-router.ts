import type { FoundRoute } from "@loadgate/core/http";
import type { App, Options, Route, Router } from "../driver.ts";

export interface PlainRoute<Limit> {
  readonly route: Route;
  readonly pattern: string;
  /** Those of its routers, outermost first, and then its own. */
  readonly limits: readonly Limit[];
}

export interface PlainRouter<Limit> {
  readonly appLimits: readonly Limit[];
  find(method: string | undefined, url: string | undefined): PlainRoute<Limit> | undefined;
  /** The answer to the `route` option. A wrapped limit is left out, as one that a router cannot see. */
  wayOf(method: string | undefined, url: string | undefined): FoundRoute | undefined;
}

/** The routing that an app without a framework writes for itself. `open` makes a limit from its options. */
export function plainRouter<Limit extends object>(
  app: App,
  open: (options: Options) => Limit,
): PlainRouter<Limit> {
  const openAll = (...options: (Options | undefined)[]): Limit[] =>
    options.flatMap((each) => (each ? open(each) : []));
  const flatten = (
    { prefix, limit, routes, routers = [] }: Router,
    outer: readonly Limit[],
  ): PlainRoute<Limit>[] => {
    const limits = [...outer, ...openAll(limit)];
    return [
      ...routes.map((route) => ({
        route,
        pattern: prefix + route.path,
        limits: [...limits, ...openAll(route.limit)],
      })),
      ...routers.flatMap((inner) => flatten({ ...inner, prefix: prefix + inner.prefix }, limits)),
    ];
  };
  const appLimits = [app.limit, ...(app.moreLimits ?? [])].map(open);
  const routes = flatten({ prefix: "", routes: app.routes, routers: app.routers }, []);
  const matches = (pattern: string, path: string): boolean =>
    new RegExp(`^${pattern.replace(/\/$/, "").replace(/:\w+/g, "[^/]+")}/?$`).test(path);
  const find: PlainRouter<Limit>["find"] = (method, url = "/") => {
    const path = url.replace(/^http:\/\/[^/]*|[?#].*/g, "");
    const wanted = method === "HEAD" ? "GET" : method;
    return routes.find(({ route, pattern }) => route.method === wanted && matches(pattern, path));
  };
  const wayOf: PlainRouter<Limit>["wayOf"] = (method, url) => {
    const found = find(method, url);
    const seen = found?.route.isWrapped && found.route.limit ? found.limits.slice(0, -1) : found?.limits;
    return found && { pattern: found.pattern, limits: [...appLimits, ...(seen ?? [])] };
  };
  return { appLimits, find, wayOf };
}
