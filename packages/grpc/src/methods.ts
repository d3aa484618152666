import { type Gate, type HttpOptions, invalidOption } from "@loadgate/core/http";
import type { Call } from "./call.js";
import type { MethodOptions, RateLimitOptions } from "./types.js";

const METHOD_PATH = /^\/[^/*\s]+\/(?:[^/*\s]+|\*)$/;

function serviceOf(path: string): string {
  return `${path.slice(0, path.lastIndexOf("/"))}/*`;
}

export function toHttpOptions(options: MethodOptions, prefix = ""): HttpOptions<Call> {
  const { status, onRefused, routes } = (options ?? {}) as HttpOptions<Call>;
  if (
    onRefused === "throw" ||
    Object.values(routes ?? {}).some((route) => route && route.onRefused === "throw")
  )
    throw invalidOption(`${prefix}onRefused`, "a function in gRPC, which has no error handler", "throw");
  if (status === undefined) return options;
  throw invalidOption(`${prefix}status`, 'absent in gRPC (return a "code" from "onRefused")', status);
}

/** Compiles `methods`. A method refines its service, which refines the server. `false` stands for exempt. */
export function methodGates(
  server: Gate<Call>,
  methods: RateLimitOptions["methods"] = {},
): (path: string) => Gate<Call> | false {
  if (typeof methods !== "object" || methods === null || Symbol.iterator in methods)
    throw invalidOption("methods", "a plain object of options by path", methods);
  const gates = new Map<string, Gate<Call> | false>();
  const isService = (path: string): number => Number(path.endsWith("*"));
  for (const path of Object.keys(methods).sort((a, b) => isService(b) - isService(a))) {
    const options = methods[path];
    if (!METHOD_PATH.test(path))
      throw invalidOption("methods", 'keyed by paths such as "/shop.Orders/List" or "/shop.Orders/*"', path);
    if (options === undefined) continue;
    if (options !== false && (typeof options !== "object" || options === null))
      throw invalidOption(`methods.${path}`, "options such as { load: 5 }, or false", options);
    const parent = gates.get(serviceOf(path)) || server;
    gates.set(path, options && parent.extend(toHttpOptions(options, `methods.${path}.`), { place: path }));
  }
  return gates.size === 0 ? () => server : (path) => gates.get(path) ?? gates.get(serviceOf(path)) ?? server;
}
