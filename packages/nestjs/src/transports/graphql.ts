import { IntrinsicException } from "@nestjs/common";
import { connectionOf } from "../connection.js";
import type { AnyRequest, PlatformResponse } from "../platform.js";
import { isObject, type Transport } from "./transport.js";

/** What graphql-ws passes for an operation over a WebSocket. */
interface SocketContext {
  readonly extra?: { readonly request?: AnyRequest };
}

/** The places where Apollo, Mercurius, graphql-ws and the usual `context` functions keep the request. */
interface GraphqlContext extends SocketContext {
  readonly req?: AnyRequest & SocketContext;
  readonly request?: AnyRequest;
  readonly res?: unknown;
  readonly reply?: { readonly request?: AnyRequest };
}

function isResponse(value: unknown): value is PlatformResponse {
  return isObject(value) && "removeHeader" in value;
}

export const graphql: Transport = {
  origin(context) {
    // Counted from the end, because a federation reference resolver has one argument fewer.
    const { req, request, res, reply, extra } = (context.getArgs<unknown[]>().at(-2) ?? {}) as GraphqlContext;
    const carriers = [req, request, reply?.request, req?.extra?.request, extra?.request];
    const carrier = carriers.find((candidate) => candidate?.headers);
    return {
      request: carrier,
      response: [res, reply, carrier?.res].find(isResponse),
      connection: connectionOf(carrier?.socket),
      state: isObject(req) ? req : carrier,
    };
  },

  // GraphQL copies `extensions` into its own error, and Nest does not log an intrinsic exception.
  error: ({ message, ...extensions }) => Object.assign(new IntrinsicException(message), { extensions }),
};
