import type { IncomingMessage, ServerResponse } from "node:http";
import type { Decision } from "@loadgate/core";
import {
  type Adapter,
  createGate,
  expressProxyTrust,
  type HttpOptions,
  isPromise,
  meterOf,
  nodeAdapter,
  type RequestMeter,
} from "@loadgate/core/http";
import type { NextFunction, Request, RequestHandler, Response } from "express";
import { answer } from "./answer.js";
import { gates } from "./gates.js";
import { listRoutes, lookAhead } from "./look-ahead.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";

declare global {
  namespace Express {
    interface Request {
      /** The latest decision on this request. Absent when it was skipped. */
      rateLimit?: Decision;
    }
  }
}

export type RateLimitOptions = HttpOptions<Request, Response>;

/** Typed as a `RequestHandler`, it would cost the handlers beside it the parameter types of their route. */
type Middleware = (request: IncomingMessage, response: ServerResponse, next: NextFunction) => void;

const express: Adapter<Request, Response> = {
  ...nodeAdapter,
  route: (request) => lookAhead(request)?.route ?? (request.route ? String(request.route.path) : undefined),
  proxyTrust: expressProxyTrust,
  trustedAddress: (request) => request.ip,
  lookAhead: (request, gate) => (gates.size > 1 || gate.needsRoute ? lookAhead(request, gate) : undefined),
  listRoutes,
};

/**
 * Charges each request to its tenant's budget, and answers 429 when that is used up.
 *
 * @example
 * app.use(limit({ maxLoad: 100, window: "1m" }));
 * app.post("/export", limit({ load: 5 }), handler);
 */
export function limit(options?: RateLimitOptions): Middleware;
export function limit(options?: RateLimitOptions): RequestHandler {
  const gate = createGate(express, options);
  const loadgate: RequestHandler = (request, response, next): void => {
    const passage = gate.check(request, response);
    if (passage === undefined) next();
    else if (isPromise(passage)) {
      passage.then((refusal) => (refusal ? answer(refusal, request, response, next) : next())).catch(next);
    } else answer(passage, request, response, next);
  };
  return gates.add(loadgate, gate);
}

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(req).settle(rows.length);
 */
export const meter: (request: IncomingMessage, name?: string) => RequestMeter = meterOf;
