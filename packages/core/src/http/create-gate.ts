import { openLimiter } from "../limiter/create-limiter.js";
import { compileGate } from "./gate.js";
import { warnOfUnmatched } from "./routes/unmatched-patterns.js";
import type { Adapter, Gate, HttpOptions } from "./types.js";

/**
 * Checks and compiles options for one framework. Bad options throw here. `adapterOptions` names those that the
 * adapter reads itself.
 */
export function createGate<Request extends object, Response = undefined>(
  adapter: Adapter<Request, Response>,
  options: HttpOptions<Request, Response> = {},
  adapterOptions: readonly string[] = [],
): Gate<Request, Response> {
  return compileGate(adapter, options, adapterOptions, { openLimiter, warnOfUnmatched });
}

/**
 * `createGate` for an adapter that hands out no limiter and has no `listRoutes`. The gate's `limiter` is `undefined`,
 * and a bundle is smaller.
 */
export function createLeanGate<Request extends object, Response = undefined>(
  adapter: Adapter<Request, Response>,
  options: HttpOptions<Request, Response> = {},
  adapterOptions: readonly string[] = [],
): Gate<Request, Response> {
  return compileGate(adapter, options, adapterOptions);
}
