import { type Decision, LoadgateError } from "@loadgate/core";
import { createGate, meterOf, type RequestMeter } from "@loadgate/core/http";
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest, onRequestHookHandler } from "fastify";
import { adapter } from "./adapter.js";
import { admit } from "./answer.js";
import { addToRoute, checkHook, type Hook, install } from "./hooks.js";
import { Registration } from "./registration.js";
import type { RouteLimits, RouteOptions } from "./route-limits.js";
import { warnOfUncoveredRoutes } from "./uncovered-routes.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";

declare module "fastify" {
  interface FastifyRequest {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit?: Decision;
  }
  interface FastifyContextConfig {
    /** Refines the plugin's options, or adds a budget if it names one. A list applies each. `false` exempts the route. */
    rateLimit?: RouteLimits | false;
  }
}

export interface RateLimitOptions extends RouteOptions {
  /** When to decide. The later hooks see what authentication has found. Default `"onRequest"`. */
  hook?: Hook;
}

/** On the config of a route that has been given the hooks that its limits ask for. */
const HAS_HOOKS = Symbol("loadgate.hasHooks");

async function plugin(app: FastifyInstance, options: RateLimitOptions): Promise<void> {
  if (typeof app?.addHook !== "function") {
    const message = "Loadgate is a plugin, which Fastify calls: write app.register(loadgate, options).";
    throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", message);
  }
  const { hook = "onRequest" } = options;
  checkHook(hook);
  const registration = new Registration(app, (own) => createGate(adapter, own, ["hook"]), hook, options);
  const { contexts } = registration;

  const check: onRequestHookHandler = (request, reply, done) => {
    const config = contexts.configOf(request);
    if (config.rateLimit === false) return done();
    if (config.rateLimit === undefined) return admit(registration.gate, request, reply, done);
    const { gate, later } = registration.gatesOf(request.server, config);
    if (later.length > 0 && !(HAS_HOOKS in config)) {
      const message = `A route with a "hook" of its own must be added after the plugin has loaded. Await register().`;
      throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
    }
    if (gate !== registration.gate) contexts.watchHandler(request, reply);
    admit(gate, request, reply, done);
  };

  if (!app.hasRequestDecorator("rateLimit")) app.decorateRequest("rateLimit", undefined);
  install(app, hook, contexts, check);
  // Bad options throw here rather than on the first request.
  app.addHook("onRoute", function (route) {
    const { config, method, url } = route;
    for (const { gate, hook } of registration.gatesOf(this, { ...config, method, url }).later)
      addToRoute(route, hook, HAS_HOOKS, (request, reply, done) => admit(gate, request, reply, done));
  });
  app.addHook("onReady", async () => warnOfUncoveredRoutes(app, options.logger));
  app.addHook("onClose", () => registration.close());
}

/**
 * Charges each request to its tenant's budget, and answers 429 when that is used up.
 *
 * @example
 * await app.register(loadgate, { maxLoad: 100, window: "1m" });
 * app.post("/export", { config: { rateLimit: { load: 5 } } }, handler);
 */
const loadgate: FastifyPluginAsync<RateLimitOptions> = Object.assign(plugin, {
  // The hooks belong to the scope that registers the plugin, not to a new one.
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: "@loadgate/fastify",
  [Symbol.for("plugin-meta")]: { name: "@loadgate/fastify" },
});

export default loadgate;

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(request).settle(rows.length);
 */
export const meter: (request: FastifyRequest, name?: string) => RequestMeter = meterOf;
