import type { FastifyRequest } from "fastify";

type RouteConfig = FastifyRequest["routeOptions"]["config"];

/**
 * Each read of `routeOptions` builds an object, which costs more than the whole decision, and the other public
 * ways to the config are gone or deprecated. So it is read at its source, for as long as Fastify keeps it there.
 */
export function configReader(): (request: FastifyRequest) => RouteConfig {
  let context: symbol | null | undefined;
  return (request) => {
    if (context === undefined)
      context =
        Object.getOwnPropertySymbols(request).find(({ description }) => description === "fastify.context") ??
        null;
    return (
      context
        ? (request as unknown as Record<symbol, { config: RouteConfig }>)[context]
        : request.routeOptions
    ).config;
  };
}
