import {
  type Adapter,
  fastifyProxyTrust,
  fastifyRoutes,
  isClientGone,
  watchAnswer,
  watchBody,
  watchHandlerEnd,
  watchResponse,
} from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest } from "fastify";
import { Registration } from "./registration.js";

const lowered = new Map<string, string>();

/** Fastify lowers each name, and a new string is slow as a key. Loadgate has only a dozen names. */
function lowerCase(name: string): string {
  return lowered.get(name) ?? (lowered.set(name, name.toLowerCase()).get(name) as string);
}

export const adapter: Adapter<FastifyRequest, FastifyReply> = {
  method: (request) => request.method,
  url: (request) => request.url,
  route: (request) => Registration.routeOf(request),
  header: (request, name) => request.headers[name],
  socketAddress: (request) => request.socket?.remoteAddress,
  proxyTrust: fastifyProxyTrust,
  trustedAddress: (request) => request.ip,
  setHeader: (_request, reply, name, value) => reply.header(lowerCase(name), value),
  removeHeader(_request, reply, name) {
    if (!reply.raw.headersSent) reply.removeHeader(name);
  },
  expose(request, decision) {
    request.rateLimit = decision;
  },
  onEnd: (_request, reply, listener) => watchResponse(reply.raw, listener),
  onAnswer: (_request, reply, listener) => watchAnswer(reply.raw, listener),
  onBody: (request, listener) => watchBody(request.raw, listener),
  onHandlerEnd: (_request, reply, listener) => watchHandlerEnd(reply.raw, listener),
  isGone: (request) => isClientGone(request.raw),
  lookAhead: Registration.lookAhead,
  listRoutes: (request) => fastifyRoutes(request.server),
};
