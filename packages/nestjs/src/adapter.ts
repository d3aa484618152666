import {
  type Adapter,
  expressProxyTrust,
  fastifyProxyTrust,
  fastifyRoutes,
  isClientGone,
  watchAnswer,
  watchBody,
  watchHandlerEnd,
  watchResponse,
} from "@loadgate/core/http";
import { HttpException } from "@nestjs/common";
import { CALL, type CallRequest } from "./call.js";
import {
  expressRoutes,
  isFastifyReply,
  isFastifyRequest,
  type PlatformResponse,
  rawResponse,
} from "./platform.js";

export type AnyResponse = PlatformResponse | undefined;

/** One adapter serves every transport, so that they all draw on the same budgets. */
export const nest: Adapter<CallRequest, AnyResponse> = {
  method: (request) => request.method,
  url: (request) => request.originalUrl ?? request.url,
  route: (request) =>
    request[CALL]?.route ?? (request.route ? String(request.route.path) : request.routeOptions?.url),
  header: (request, name) => request.headers[name],
  socketAddress: (request) => request[CALL]?.origin.address ?? request.socket?.remoteAddress,
  proxyTrust: (request) =>
    isFastifyRequest(request) ? fastifyProxyTrust(request) : expressProxyTrust(request),
  trustedAddress: (request) => request.ip,
  setHeader(_request, response, name, value) {
    if (!response) return;
    if (!isFastifyReply(response)) {
      if (!response.headersSent) response.setHeader(name, value);
    } else if (!response.raw.headersSent) response.header(name, value);
  },
  removeHeader(_request, response, name) {
    if (response && !rawResponse(response).headersSent) response.removeHeader(name);
  },
  expose(request, decision) {
    request.rateLimit = decision;
    const state = request[CALL]?.origin.state;
    if (state) state.rateLimit = decision;
  },
  toFrameworkError: (_request, cause) => new HttpException(cause.message, cause.status, { cause }),
  onEnd(request, response, listener) {
    const call = request[CALL];
    if (call) call.onEnd(listener);
    else if (response) watchResponse(rawResponse(response), listener);
  },
  onAnswer(request, response, listener) {
    const call = request[CALL];
    if (call) call.onAnswer(listener);
    else if (response) watchAnswer(rawResponse(response), listener);
  },
  onBody: (request, listener) =>
    !request[CALL] && watchBody((request as { raw?: object }).raw ?? request, listener),
  onHandlerEnd(request, response, listener) {
    const call = request[CALL];
    if (call) call.onHandlerEnd(listener);
    else if (response) watchHandlerEnd(rawResponse(response), listener);
  },
  // A message has no response. It is whole once it has arrived, and its sender need not stay.
  isGone: (_request, response) => response !== undefined && isClientGone(rawResponse(response).req ?? {}),
  listRoutes(request) {
    if (request[CALL]) return undefined;
    return isFastifyRequest(request) ? fastifyRoutes(request.server) : expressRoutes(request);
  },
};
