import { type Adapter, watchAnswer, watchResponse } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest } from "fastify";

const LONG_CHAIN = 40;
const trustsAllByApp = new WeakMap<object, boolean>();

/** Fastify does not show its `trustProxy` setting, so it is asked about a made-up chain of strangers. */
function trustsEveryHop(request: FastifyRequest): boolean {
  const known = trustsAllByApp.get(request.server.initialConfig);
  if (known !== undefined) return known;
  const headers = { "x-forwarded-for": Array(LONG_CHAIN).fill("192.0.2.1").join() };
  const raw = { headers, socket: { remoteAddress: "192.0.2.1" } };
  const trustsAll = Object.create(request, { raw: { value: raw } }).ips.length > LONG_CHAIN;
  trustsAllByApp.set(request.server.initialConfig, trustsAll);
  return trustsAll;
}

export const adapter: Adapter<FastifyRequest, FastifyReply> = {
  method: (request) => request.method,
  url: (request) => request.url,
  route: (request) => request.routeOptions.url,
  header: (request, name) => request.headers[name],
  socketAddress: (request) => request.socket?.remoteAddress,
  proxyTrust(request) {
    // `ips` exists only under `trustProxy`, and holds just the peer unless that is believed.
    if ((request.ips?.length ?? 0) < 2) return "none";
    return trustsEveryHop(request) ? "all" : "some";
  },
  trustedAddress: (request) => request.ip,
  setHeader: (_request, reply, name, value) => reply.header(name, value),
  removeHeader(_request, reply, name) {
    if (!reply.raw.headersSent) reply.removeHeader(name);
  },
  expose(request, decision) {
    request.rateLimit = decision;
  },
  onEnd: (_request, reply, listener) => watchResponse(reply.raw, listener),
  onAnswer: (_request, reply, listener) => watchAnswer(reply.raw, listener),
};
