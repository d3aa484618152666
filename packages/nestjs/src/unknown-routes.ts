import type { AbstractHttpAdapter } from "@nestjs/core";
import { admitRequest } from "./admit.js";
import { Answered } from "./answered.js";
import type { CallRequest } from "./call.js";
import type { NestGate } from "./gates.js";
import type { PlatformResponse } from "./platform.js";

type Next = (error?: unknown) => void;
type Handler = (request: CallRequest, response: PlatformResponse, next: Next) => unknown;

/**
 * Guards do not run for a URL that no route matches, and an exception filter would compete with the
 * app's own. So the gate goes in front of the not-found handler, which Nest registers after `onModuleInit`.
 */
export function limitUnknownRoutes(server: AbstractHttpAdapter, gate: NestGate): void {
  const limited =
    (handler: Handler): Handler =>
    async (request, response, next) => {
      try {
        // A route that passed the request on with `next()` has already charged or exempted it.
        if (!request.executionContext) await admitRequest(gate, request, response);
      } catch (error) {
        // Fastify waits for a reply that is returned, and would otherwise answer again.
        if (error instanceof Answered) return response;
        throw error;
      }
      return handler(request, response, next);
    };
  const register = server.setNotFoundHandler;
  server.setNotFoundHandler = (handler: Handler, prefix?: string, ...rest: unknown[]): unknown => {
    const result: unknown = Reflect.apply(register, server, [limited(handler), prefix, ...rest]);
    // Nest 12 leaves URLs outside the global prefix to Express's own 404.
    if (prefix && server.getType() === "express") server.use(limited((_request, _response, next) => next()));
    return result;
  };
}
