import type { Request as ExpressRequest, Response as ExpressResponse } from "express";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { RateLimitRequest } from "./types.js";

/** A request of Express or Fastify, or one that stands for a call in another transport. */
export interface AnyRequest
  extends RateLimitRequest,
    Partial<Pick<ExpressRequest, "app" | "originalUrl" | "ip" | "res" | "socket">>,
    Partial<Pick<FastifyRequest, "routeOptions" | "server" | "ips">> {
  readonly route?: { readonly path: unknown };
}

export type PlatformResponse = ExpressResponse | FastifyReply;

export function isFastifyReply(response: PlatformResponse): response is FastifyReply {
  return "raw" in response;
}

export function rawResponse(response: PlatformResponse): FastifyReply["raw"] {
  return isFastifyReply(response) ? response.raw : response;
}

export function isFastifyRequest(
  request: AnyRequest,
): request is AnyRequest & Pick<FastifyRequest, "server"> {
  return "raw" in request && request.server !== undefined;
}
