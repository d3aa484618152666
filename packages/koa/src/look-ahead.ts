import {
  type Gate,
  GateRegistry,
  indexByPrefix,
  KnownWays,
  type RegisteredRoute,
  type RouteAhead,
  WayAhead,
} from "@loadgate/core/http";
import type Koa from "koa";
import type { Context } from "koa";

/** The gate behind each middleware that `limit()` has made. */
export const gates: GateRegistry<Context> = new GateRegistry();

/** A route of @koa/router, or without `methods` its middleware. Nested routers are flattened into these. */
interface Layer {
  readonly path: string | RegExp;
  readonly methods: readonly string[];
  readonly stack: readonly { readonly length: number }[];
  match(path: string): boolean;
}

interface Router {
  readonly stack: readonly Layer[];
  readonly opts: { readonly routerPath?: string };
  readonly exclusive?: boolean;
  readonly host?: unknown;
  matchHost(host: string): boolean;
}

function routerOf(middleware: object): Router | undefined {
  return (middleware as { router?: Router }).router;
}

function handlersIn(app: Koa): object[] {
  return app.middleware.flatMap(
    (each): readonly object[] => routerOf(each)?.stack.flatMap(({ stack }) => stack) ?? [each],
  );
}

const indexes = new WeakMap<
  Router,
  { readonly size: number; readonly find: (path: string) => readonly Layer[] }
>();

/** What `router.match` gives, without its test of every route. */
function matchingLayers(router: Router, context: Context, method: string): Layer[] {
  let index = indexes.get(router);
  if (index?.size !== router.stack.length) {
    index = { size: router.stack.length, find: indexByPrefix(router.stack, (layer) => layer.path) };
    indexes.set(router, index);
  }
  const path: string = router.opts.routerPath || context.newRouterPath || context.path;
  return index
    .find(path)
    .filter((layer) => (layer.methods.length === 0 || layer.methods.includes(method)) && layer.match(path));
}

function takesEveryMethod({ methods }: Layer): boolean {
  return methods.includes("OPTIONS") && methods.includes("GET") && methods.includes("PATCH");
}

function placeOf(layer: Layer): string {
  const { methods, path } = layer;
  // The router ends a middleware's path with an expression of its own, which changes between its versions.
  if (methods.length === 0) return String(path).replace(/[({].*/, "") || "/";
  return `${takesEveryMethod(layer) ? "ALL" : methods.at(-1)} ${path}`;
}

function walkRouter(way: WayAhead<Context>, router: Router, context: Context): void {
  if (router.host && !router.matchHost(context.host)) return;
  const layers = matchingLayers(router, context, context.method);
  // A router runs its middleware only for a request that one of its routes takes.
  const routes = layers.filter(({ methods }) => methods.length > 0);
  if (routes.length === 0) return;
  // Which of several routes an exclusive router takes depends on its version.
  if (router.exclusive && routes.length > 1) way.passUnknown();
  for (const layer of router.exclusive ? layers.slice(-1) : layers) {
    if (way.isComplete) return;
    for (const handler of layer.stack) {
      const gate = gates.of(handler);
      if (gate) way.passGate(gate, placeOf(layer));
      else way.passOther();
    }
    if (layer.methods.length === 0) continue;
    // A route that ends in a limit, or takes every method and a `next`, is middleware in all but name.
    const last = layer.stack[layer.stack.length - 1];
    way.passRoute(
      String(layer.path),
      gates.of(last) === undefined && !(last.length > 1 && takesEveryMethod(layer)),
    );
  }
}

const knownWays = new KnownWays<Koa, Context>(({ middleware }) => {
  const routers = middleware.flatMap((each) => routerOf(each) ?? []);
  return {
    lists: [middleware, ...routers.map(({ stack }) => stack)],
    // Such a router does not go by the request's path alone.
    patterns: routers.flatMap(({ host, opts, stack }) =>
      host || opts.routerPath ? [null] : stack.map(({ path }) => path),
    ),
  };
});

/** Follows the request through the app's middleware and routers, as Koa will, without running anything. */
export function lookAhead(context: Context, gate?: Gate<Context>): RouteAhead<Context> | undefined {
  try {
    const gateCount = gates.countIn(context.app, handlersIn);
    if (gate && gateCount < 2 && !gate.needsRoute) return undefined;
    const { app, method, path, newRouterPath } = context;
    const known = gate && !newRouterPath ? knownWays.find(gate, app, path) : undefined;
    const found = known?.get(method);
    if (found) return found;
    const way = new WayAhead(gate, gateCount);
    for (const middleware of app.middleware) {
      const [router, own] = [routerOf(middleware), gates.of(middleware)];
      if (own) way.passGate(own, "/");
      else if (router) walkRouter(way, router, context);
      else way.passOther();
      if (way.isComplete) break;
    }
    // A gate that cannot be found may be in a mounted app, whose paths are not those of these routers.
    if (gate && !way.isLocated) return undefined;
    const ahead = way.result(method, path);
    known?.set(method, ahead);
    return ahead;
  } catch {
    // The router has a shape that is not known here.
    return undefined;
  }
}

export function listRoutes({ app }: Context): RegisteredRoute[] | undefined {
  try {
    const layers = app.middleware.flatMap((middleware) => routerOf(middleware)?.stack ?? []);
    return layers.flatMap(({ methods, path }) =>
      methods.map((method) => ({ method, pattern: typeof path === "string" ? path : "*" })),
    );
  } catch {
    return undefined;
  }
}
