import { checkOptionalFunction } from "../../shared/checks.js";
import { STATE, type WithState } from "../request/state.js";
import type { GateRegistry } from "../routes/gate-registry.js";
import type { Adapter } from "../types.js";

/** A request's route, as an app that does its own routing knows it. */
export interface FoundRoute {
  readonly pattern: string;
  /** The results of `limit()` that the request is going to pass, in order. They are then decided as one. */
  readonly limits?: readonly object[];
}

export type RouteFinder<Request> = (request: Request) => string | FoundRoute | undefined;

/** For an adapter that has no router to read: the user's `route` option stands in for one. */
export function withRouteOption<Request, Response>(
  adapter: Adapter<Request, Response>,
  findRoute: RouteFinder<Request> | undefined,
  gates: GateRegistry<Request, Response>,
): Adapter<Request, Response> {
  checkOptionalFunction("route", findRoute);
  if (findRoute === undefined) return adapter;
  return {
    ...adapter,
    lookAhead(request, asking) {
      const found = findRoute(request);
      if (!found) return undefined;
      const { pattern, limits = [] }: FoundRoute = typeof found === "string" ? { pattern: found } : found;
      // HEAD runs the GET handler, so it must not get a budget apart.
      const place = `${adapter.method(request).replace("HEAD", "GET")} ${pattern}`;
      const passed = limits.flatMap((limit) => gates.of(limit) ?? []);
      const own = passed.indexOf(asking);
      // A limit that is not listed comes before the list, unless the request has met others already.
      const ahead =
        own < 0 && (request as WithState)[STATE]?.charges.some(Boolean) ? [] : passed.slice(own + 1);
      return {
        route: pattern,
        place: own < 0 ? undefined : place,
        gates: ahead.map((gate) => ({ gate, place })),
      };
    },
  };
}
