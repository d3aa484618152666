import {
  type Gate,
  indexByPrefix,
  KnownWays,
  type RegisteredRoute,
  type RouteAhead,
  WayAhead,
} from "@loadgate/core/http";
import type { Request, Response } from "express";
import { gates } from "./gates.js";
import {
  type Handler,
  isMountedApp,
  type Layer,
  matchLayer,
  mountOf,
  patternOf,
  type Route,
  type Router,
  routerOf,
  takesEveryMethod,
} from "./layers.js";

type Way = WayAhead<Request, Response>;

/** A sub-app's own paths begin somewhere in `baseUrl`. This many of its segments are tried. */
const MOST_MOUNT_SEGMENTS = 8;

const indexes = new WeakMap<
  Router,
  { readonly size: number; readonly find: (path: string) => readonly Layer[] }
>();

function candidates(router: Router, path: string): readonly Layer[] {
  let index = indexes.get(router);
  if (index?.size !== router.stack.length) {
    const find = indexByPrefix(
      router.stack,
      (layer) => layer.route?.path ?? layer.rawPath ?? (layer.regexp && mountOf(layer)),
    );
    index = { size: router.stack.length, find };
    indexes.set(router, index);
  }
  return index.find(path);
}

function* handlersIn(router: Router): Iterable<Handler> {
  for (const { route, handle } of router.stack) {
    const inner = route ? undefined : routerOf(handle);
    if (inner) yield* handlersIn(inner);
    else yield* route ? route.stack.map((layer) => layer.handle) : [handle];
  }
}

const knownWays = new KnownWays<object, Request, Response>((app) => {
  const routers = new Set([routerOf(app) as Router]);
  const patterns: unknown[] = [];
  for (const { stack } of routers) {
    for (const layer of stack) {
      const inner = layer.route ? undefined : routerOf(layer.handle);
      if (inner) routers.add(inner);
      const paths = layer.route?.path ?? layer.rawPath ?? mountOf(layer);
      // In a mount of Express 4, a dot may have been a regular expression's.
      const isDoubtful = layer.regexp && !layer.route && String(paths).includes(".");
      patterns.push(...(isDoubtful ? [layer.regexp] : [paths].flat(Infinity)));
    }
  }
  return { lists: [...routers].map(({ stack }) => stack), patterns };
});

/** The request as the walk needs it. Express's own properties are slow to read. */
interface Walk {
  readonly way: Way;
  readonly method: string;
  /** The path that is left where the gate that asks stands. */
  readonly ownPath: string;
  readonly ownRoute: unknown;
}

function passRoute(
  { way, method: given, ownPath, ownRoute }: Walk,
  layer: Layer,
  route: Route,
  path: string,
  mount: string,
): void {
  const method = given === "head" && !route.methods.head ? "get" : given;
  if (!(route.methods[method] || route.methods._all) || matchLayer(layer, path) === undefined) return;
  const pattern = patternOf(mount, route);
  const isForAll = takesEveryMethod(route);
  let last: Handler | undefined;
  for (const item of route.stack) {
    if (item.method !== undefined && item.method !== method) continue;
    last = item.handle;
    const gate = gates.of(last);
    if (!gate) way.passOther();
    if (gate)
      way.passGate(
        gate,
        `${isForAll ? "ALL" : (item.method?.toUpperCase() ?? "ALL")} ${pattern}`,
        path === ownPath,
      );
  }
  // A route that ends in a limit, or takes every method and a `next`, is middleware in all but name.
  const answers = last !== undefined && gates.of(last) === undefined && !(isForAll && last.length > 2);
  way.passRoute(pattern, answers, route === ownRoute);
}

function walkRouter(walk: Walk, router: Router, path: string, mount: string): void {
  const { way } = walk;
  for (const layer of candidates(router, path)) {
    if (way.isComplete) return;
    if (layer.route) {
      passRoute(walk, layer, layer.route, path, mount);
      continue;
    }
    const gate = gates.of(layer.handle);
    const inner = gate ? undefined : routerOf(layer.handle);
    if (!gate && !inner && !isMountedApp(layer)) {
      way.passOther();
      continue;
    }
    const taken = matchLayer(layer, path);
    if (taken === undefined || !path.startsWith(taken)) continue;
    const left = path.slice(taken.length);
    if (left !== "" && !left.startsWith("/") && !taken.endsWith("/")) continue;
    const rest = left.startsWith("/") ? left : `/${left}`;
    const place = mount + mountOf(layer, path);
    if (gate) way.passGate(gate, place || "/", rest === walk.ownPath);
    else if (inner) walkRouter(walk, inner, rest, place);
    else way.passUnknown();
  }
}

/** Follows the request through the routers of its app, as Express will, without running anything. */
export function lookAhead(
  request: Request,
  gate?: Gate<Request, Response>,
): RouteAhead<Request, Response> | undefined {
  try {
    const { app } = request;
    const router = routerOf(app) as Router;
    const gateCount = gates.countIn(router, handlersIn);
    if (gate && gateCount < 2 && !gate.needsRoute) return undefined;
    const { baseUrl, path: ownPath, route: ownRoute, method: given } = request;
    const known =
      gate && baseUrl === "" && ownRoute === undefined ? knownWays.find(gate, app, ownPath) : undefined;
    const found = known?.get(given);
    if (found) return found;
    const method = given.toLowerCase();
    let first: RouteAhead<Request, Response> | undefined;
    for (let start = 0, tries = 0; start >= 0 && tries <= MOST_MOUNT_SEGMENTS; tries++) {
      const way: Way = new WayAhead(gate, gateCount);
      const path = baseUrl.slice(start) + ownPath;
      walkRouter({ way, method, ownPath, ownRoute }, router, path, start > 0 ? app.path() : "");
      const ahead = way.result(given, path);
      known?.set(given, ahead);
      if (way.isLocated) return ahead;
      first ??= ahead;
      start = start < baseUrl.length ? `${baseUrl}/`.indexOf("/", start + 1) : -1;
    }
    return first;
  } catch {
    // The router has a shape that is not known here, or a parameter cannot be decoded.
    return undefined;
  }
}

function* routesIn(router: Router, mount: string): Iterable<RegisteredRoute> {
  for (const layer of router.stack) {
    const { route, handle } = layer;
    if (route) {
      const methods = takesEveryMethod(route) ? [undefined] : Object.keys(route.methods);
      for (const path of [route.path].flat(Infinity)) {
        const pattern = typeof path === "string" ? mount + path : "*";
        yield* methods.map((method) => ({ method: method?.toUpperCase(), pattern }));
      }
      continue;
    }
    const own = Array.isArray(layer.rawPath) ? undefined : mountOf(layer);
    const place = mount + (own ?? "/*");
    const inner = routerOf(handle);
    if (inner) yield* routesIn(inner, place);
    // Middleware at a path of its own may answer anything below it, and so may a folder of files.
    else if (!gates.of(handle) && (own !== "" || isMountedApp(layer) || handle.name === "serveStatic"))
      yield { pattern: `${place}/*` };
  }
}

export function listRoutes({ app }: Request): RegisteredRoute[] | undefined {
  try {
    // A sub-app sees neither its parent's routes nor, for sure, its own whole paths.
    return "parent" in app ? undefined : [...routesIn(routerOf(app) as Router, "")];
  } catch {
    return undefined;
  }
}
