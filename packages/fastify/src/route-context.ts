import { settleUnreached } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest } from "fastify";

export type RouteConfig = FastifyRequest["routeOptions"]["config"];

/** What Fastify keeps for each route, under a private symbol on its requests. */
interface RouteContext {
  readonly config: RouteConfig;
  handler: (request: FastifyRequest, reply: FastifyReply) => unknown;
}

const WAS_HANDLED = Symbol("loadgate.wasHandled");
type Marked = FastifyRequest & { [WAS_HANDLED]?: true };

function marking(handler: RouteContext["handler"]): RouteContext["handler"] {
  return function (this: unknown, request: Marked, reply): unknown {
    request[WAS_HANDLED] = true;
    return handler.call(this, request, reply);
  };
}

/** Reads a request's route at its source, for as long as Fastify keeps it there. Each app may have its own Fastify. */
export class RouteContexts {
  #symbol: symbol | null | undefined;
  readonly #watched = new WeakSet<RouteContext>();

  /** Each read of `routeOptions` builds an object, which costs more than the whole decision. */
  configOf(request: FastifyRequest): RouteConfig {
    return (this.#contextOf(request) ?? request.routeOptions).config;
  }

  /**
   * Has a request that a hook answers, as with a 401, pay the app's load and not its route's. No hook tells whether
   * the handler ran, and `onRoute` misses the routes that come before the plugin, so the handler is wrapped here.
   */
  watchHandler(request: Marked, reply: FastifyReply): void {
    const context = this.#contextOf(request);
    if (typeof context?.handler !== "function") return;
    if (!this.#watched.has(context)) {
      context.handler = marking(context.handler);
      this.#watched.add(context);
    }
    reply.raw.on("finish", () => request[WAS_HANDLED] || settleUnreached(request));
  }

  #contextOf(request: FastifyRequest): RouteContext | undefined {
    if (this.#symbol === undefined)
      this.#symbol =
        Object.getOwnPropertySymbols(request).find(({ description }) => description === "fastify.context") ??
        null;
    return this.#symbol ? (request as unknown as Record<symbol, RouteContext>)[this.#symbol] : undefined;
  }
}
