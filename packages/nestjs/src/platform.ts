import type { RegisteredRoute } from "@loadgate/core/http";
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

interface ExpressLayer {
  readonly route?: { readonly path: unknown; readonly methods?: object };
}

/** Nest registers each route on the app itself, with its whole path. */
export function expressRoutes({ app }: AnyRequest): RegisteredRoute[] | undefined {
  // Express 4 throws when `router` is read.
  const layers: unknown = app && (app._router ?? app.router)?.stack;
  if (!Array.isArray(layers)) return undefined;
  return layers.flatMap(({ route }: ExpressLayer) =>
    Object.keys(route?.methods ?? {}).map((method) => ({
      method: method.toUpperCase(),
      pattern: String(route?.path),
    })),
  );
}
