import type { FastifyInstance, FastifyRequest } from "fastify";

type RouteConfig = FastifyRequest["routeOptions"]["config"];

/**
 * In Fastify 4 each read of `routeOptions` builds and freezes an object, which costs more than the whole
 * decision, and the other public ways to the config print a deprecation. So there it is read at its source.
 */
export function configReader(app: FastifyInstance): (request: FastifyRequest) => RouteConfig {
  if (!app.version.startsWith("4.")) return (request) => request.routeOptions.config;
  let context: symbol | undefined;
  return (request) => {
    context ??= Object.getOwnPropertySymbols(request).find(
      ({ description }) => description === "fastify.context",
    );
    return (context ? Reflect.get(request, context) : request.routeOptions).config;
  };
}
