import type { Decision } from "@loadgate/core";
import { createGate, meterOf, type RequestMeter } from "@loadgate/core/http";
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest, onRequestHookHandler } from "fastify";
import { adapter } from "./adapter.js";
import { answer } from "./answer.js";
import { checkHook, type Hook, install } from "./hooks.js";
import { Registration, type RouteOptions } from "./registration.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";

declare module "fastify" {
  interface FastifyRequest {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit?: Decision;
  }
  interface FastifyContextConfig {
    /** Refines the plugin's options, or adds a budget if it names one. `false` exempts the route. */
    rateLimit?: RouteOptions | false;
  }
}

export interface RateLimitOptions extends RouteOptions {
  /** When to decide. The later hooks see what authentication has found. Default `"onRequest"`. */
  hook?: Hook;
}

async function plugin(app: FastifyInstance, options: RateLimitOptions): Promise<void> {
  const { hook = "onRequest" } = options;
  checkHook(hook);
  const registration = new Registration(app, createGate(adapter, options, ["hook"]), hook, options);
  const { contexts } = registration;

  const check: onRequestHookHandler = (request, reply, done) => {
    const config = contexts.configOf(request);
    if (config.rateLimit === false) return done();
    const gate =
      config.rateLimit === undefined ? registration.gate : registration.gateOf(request.server, config);
    if (gate !== registration.gate) contexts.watchHandler(request, reply);
    const passage = gate.check(request, reply);
    if (passage === undefined) done();
    else if (passage instanceof Promise) {
      passage.then((refusal) => (refusal ? answer(refusal, request, reply, done) : done())).catch(done);
    } else answer(passage, request, reply, done);
  };

  if (!app.hasRequestDecorator("rateLimit")) app.decorateRequest("rateLimit", undefined);
  // Bad options throw here rather than on the first request.
  app.addHook("onRoute", function ({ config, method, url }) {
    registration.gateOf(this, { ...config, method, url });
  });
  install(app, hook, contexts, check);
  app.addHook("onClose", () => registration.gate.close());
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
