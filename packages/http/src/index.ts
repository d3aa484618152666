import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { type Decision, LoadgateError } from "@loadgate/core";
import {
  type Adapter,
  answerRefusal,
  createLeanGate,
  endWithBody,
  GateRegistry,
  type HttpOptions,
  isPromise,
  meterOf,
  nodeAdapter,
  type Refusal,
  type RequestMeter,
  type RouteFinder,
  withRouteOption,
} from "@loadgate/core/http";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";

declare module "http" {
  interface IncomingMessage {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit?: Decision;
  }
}

declare module "http2" {
  interface Http2ServerRequest {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit?: Decision;
  }
}

type AnyRequest = IncomingMessage | Http2ServerRequest;
type AnyResponse = ServerResponse | Http2ServerResponse;
type Next = (error?: Error) => void;

export interface RateLimitOptions<Request = IncomingMessage, Response = ServerResponse>
  extends HttpOptions<Request, Response> {
  /** Finds the request's route, for `key: "route"`, the shedder and the limits further on. */
  route?: RouteFinder<Request>;
}

export type Middleware = (request: AnyRequest, response: AnyResponse, next: Next) => void;

const gates = new GateRegistry<AnyRequest, AnyResponse>();

function answer(
  refusal: Refusal<AnyRequest, AnyResponse> | undefined,
  request: AnyRequest,
  response: AnyResponse,
  next: Next,
): void {
  if (refusal === undefined) next();
  else answerRefusal(refusal, request, response, response, endWithBody)?.catch(next);
}

/**
 * Charges each request to its tenant's budget, and answers 429 when that is used up. It calls `next()` to let a
 * request through, and `next(error)` when a callback fails.
 *
 * @example
 * const limited = limit({ maxLoad: 100, window: "1m" });
 * createServer((req, res) => limited(req, res, (error) => (error ? res.writeHead(500).end() : handle(req, res))));
 */
export function limit<
  Request extends AnyRequest = IncomingMessage,
  Response extends AnyResponse = ServerResponse,
>(options?: RateLimitOptions<Request, Response>): Middleware;
export function limit(options?: RateLimitOptions<AnyRequest, AnyResponse>): Middleware {
  const adapter = withRouteOption(nodeAdapter as Adapter<AnyRequest, AnyResponse>, options?.route, gates);
  const gate = createLeanGate(adapter, options, ["route"]);
  const loadgate: Middleware = (request, response, next) => {
    if (typeof next !== "function") {
      const message =
        "The result of limit() takes a function to run next: limited(req, res, (error) => { ... }).";
      throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", message);
    }
    let passage: ReturnType<typeof gate.check>;
    try {
      passage = gate.check(request, response);
    } catch (error) {
      // Node's own servers catch nothing, so a throw would end the process.
      next(error as Error);
      return;
    }
    if (isPromise(passage)) passage.then((refusal) => answer(refusal, request, response, next), next);
    else answer(passage, request, response, next);
  };
  return gates.add(loadgate, gate);
}

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(req).settle(rows.length);
 */
export const meter: (request: AnyRequest, name?: string) => RequestMeter = meterOf;
