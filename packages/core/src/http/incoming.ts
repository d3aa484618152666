import type { MaybePromise } from "../shared/maybe-promise.js";
import type { Adapter, HttpOptions } from "./types.js";

// Below the gate nothing looks inside a request or response, so their types are dropped here.
export type AnyAdapter = Adapter<object, unknown>;
export type AnyOptions = HttpOptions<object, unknown>;

/** A request, with what was noted about it before anything could be awaited. */
export interface Incoming {
  readonly adapter: AnyAdapter;
  readonly request: object;
  readonly response: unknown;
  /** The socket's address, which the socket forgets once its client has gone. */
  readonly peer: string | undefined;
  /** The pattern of the route ahead, if the router has been asked. */
  readonly route: string | undefined;
}

/** A compiled option whose value depends on the request. */
export type Reader<Value> = (incoming: Incoming) => MaybePromise<Value>;

export function routeOf({ route, adapter, request }: Incoming): string | undefined {
  return route ?? adapter.route(request);
}
