import type { HttpOptions, RouteFinder } from "@loadgate/core/http";

/** The second argument of a callback. */
export interface HandlerCall<Args extends readonly unknown[] = readonly unknown[]> {
  /** All that the handler was called with, such as a Worker's request, bindings and context. */
  readonly args: Args;
}

export interface RateLimitOptions<Args extends readonly unknown[] = readonly unknown[]>
  extends HttpOptions<Request, HandlerCall<Args>> {
  /** Finds the request's route, for `key: "route"`, the shedder and the limits further on. */
  route?: RouteFinder<Request>;
}

/** A request, or a framework's event that has one. */
export type RequestSource =
  Request | { readonly request: Request } | { readonly event: { readonly request: Request } };

/** Puts the limit in front of a handler. All handlers under one wrapper share its budget. */
export type Wrapper = <First extends RequestSource = Request, Rest extends unknown[] = [], Result = Response>(
  handler: (first: First, ...rest: Rest) => Result,
) => (first: First, ...rest: Rest) => Promise<Awaited<Result> | Response>;

export interface CheckResult {
  /** The response to send, if the request is refused. */
  readonly refusal: Response | undefined;
  /** The rate-limit headers, for the response of a request that goes on. */
  readonly headers: Headers;
}
