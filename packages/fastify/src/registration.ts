import type { Gate, HttpOptions } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest } from "fastify";

export type FastifyGate = Gate<FastifyRequest, FastifyReply>;
export type RouteOptions = HttpOptions<FastifyRequest, FastifyReply>;

/**
 * Compiles a route's options once. Fastify copies a route for HEAD and for a prefix's trailing slash,
 * and the copies share one gate. Routes at other paths get their own, even from the same options.
 */
export function routeGates(gate: FastifyGate): (options: RouteOptions, url: string) => FastifyGate {
  const gatesByOptions = new Map<RouteOptions, Map<string, FastifyGate>>();
  return (options, url) => {
    const path = url.endsWith("/") ? url.slice(0, -1) : url;
    const gates = gatesByOptions.get(options);
    const known = gates?.get(path);
    if (known) return known;
    const extended = gate.extend(options);
    gatesByOptions.set(options, (gates ?? new Map()).set(path, extended));
    return extended;
  };
}
