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

const PROBE_HOPS = 64;
const trustsAllByServer = new WeakMap<object, boolean>();

/** Fastify does not show its `trustProxy` setting, so see how far it follows a long chain of strangers. */
function trustsEveryHop(request: AnyRequest, server: object): boolean {
  const known = trustsAllByServer.get(server);
  if (known !== undefined) return known;
  const socket = { remoteAddress: "192.0.2.1" };
  const headers = { "x-forwarded-for": Array(PROBE_HOPS).fill("198.51.100.1").join(",") };
  const { ips = [] }: AnyRequest = Object.create(request, { raw: { value: { headers, socket } } });
  trustsAllByServer.set(server, ips.length > PROBE_HOPS);
  return ips.length > PROBE_HOPS;
}

export function proxyTrust(request: AnyRequest): "none" | "some" | "all" {
  if (request.server && request.routeOptions) {
    // `ips` exists only under `trustProxy`, and holds just the peer unless that is believed.
    if ((request.ips?.length ?? 0) < 2) return "none";
    return trustsEveryHop(request, request.server) ? "all" : "some";
  }
  const setting: unknown = request.app?.get("trust proxy");
  if (!setting) return "none";
  return setting === true ? "all" : "some";
}
