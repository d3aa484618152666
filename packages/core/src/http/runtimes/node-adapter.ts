import type { Decision } from "../../limiter/types.js";
import type { Adapter } from "../types.js";
import { type NodeRequest, watchBody } from "./watch-body.js";
import {
  isClientGone,
  type NodeResponse,
  watchAnswer,
  watchHandlerEnd,
  watchResponse,
} from "./watch-response.js";

type Request = NodeRequest &
  Parameters<typeof isClientGone>[0] & {
    readonly method?: string | undefined;
    readonly url?: string | undefined;
    /** Where Connect and its kin keep the URL, since they cut the mount path off `url`. */
    readonly originalUrl?: string;
    readonly headers: Readonly<Record<string, string | string[] | undefined>>;
    readonly socket?: { readonly remoteAddress?: string | undefined };
    rateLimit?: Decision;
  };

interface Response extends NodeResponse {
  setHeader(name: string, value: string): unknown;
  removeHeader(name: string): unknown;
}

/** The adapter for Node's own HTTP/1 and HTTP/2 requests, to which a framework adds its router and proxy setting. */
export const nodeAdapter: Adapter<Request, Response> = {
  method: (request) => request.method ?? "GET",
  url: (request) => request.originalUrl ?? request.url ?? "/",
  route: () => undefined,
  header: (request, name) => request.headers[name],
  socketAddress: (request) => request.socket?.remoteAddress,
  proxyTrust: () => "none",
  trustedAddress: () => undefined,
  setHeader(_request, response, name, value) {
    if (!response.headersSent) response.setHeader(name, value);
  },
  removeHeader(_request, response, name) {
    if (!response.headersSent) response.removeHeader(name);
  },
  expose(request, decision) {
    request.rateLimit = decision;
  },
  onEnd: (_request, response, listener) => watchResponse(response, listener),
  onAnswer: (_request, response, listener) => watchAnswer(response, listener),
  onBody: watchBody,
  onHandlerEnd: (_request, response, listener) => watchHandlerEnd(response, listener),
  isGone: isClientGone,
};
