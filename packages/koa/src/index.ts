import type { Decision } from "@loadgate/core";
import {
  type Adapter,
  createGate,
  type HttpOptions,
  isClientGone,
  isPromise,
  meterOf,
  type RequestMeter,
  watchAnswer,
  watchBody,
  watchResponse,
} from "@loadgate/core/http";
import type { Context, DefaultContext, DefaultState, Middleware, ParameterizedContext } from "koa";
import { answer } from "./answer.js";
import { gates, listRoutes, lookAhead } from "./look-ahead.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";

declare module "koa" {
  interface DefaultState {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit?: Decision;
  }
}

export type RateLimitOptions<State = DefaultState, Custom = DefaultContext> = HttpOptions<
  ParameterizedContext<State, Custom>
>;

// Koa 2 does not end the response of a client that has left, so only this promise tells when the handlers are done.
const HANDLERS = Symbol("loadgate.handlers");
type Running = Context & { [HANDLERS]?: Promise<unknown> };

function proceed(context: Running, next: () => Promise<unknown>): Promise<unknown> {
  context[HANDLERS] = next();
  return context[HANDLERS];
}

/** What @koa/router leaves on the context once it has matched. */
interface Routed {
  readonly matched?: readonly { readonly path: string | RegExp; readonly methods: readonly string[] }[];
  readonly _matchedRoute?: string | RegExp;
}

/** Inside `router.use()`, `_matchedRoute` is the middleware's own pattern, so the route ahead is looked up. */
function matchedRoute({ method, matched = [], _matchedRoute }: Context & Routed): string | undefined {
  const routes = matched.filter(({ methods }) => methods.includes(method));
  return (routes.find(({ path }) => path === _matchedRoute) ?? routes.at(0))?.path.toString();
}

const REFUSAL_FIELD = /^(?:x-)?(?:ratelimit|retry-)|^cache-control$/;

const koa: Adapter<Context> = {
  method: (context) => context.method,
  url: (context) => context.originalUrl,
  route: (context) => matchedRoute(context) ?? lookAhead(context)?.route,
  header: (context, name) => context.req.headers[name],
  socketAddress: (context) => context.req.socket?.remoteAddress,
  proxyTrust({ app }) {
    if (!app.proxy) return "none";
    // A header of the proxy's own, such as X-Real-IP, is replaced on the way rather than added to.
    return app.maxIpsCount > 0 || app.proxyIpHeader.toLowerCase() !== "x-forwarded-for" ? "some" : "all";
  },
  trustedAddress: (context) => context.ip,
  setHeader({ res }, _response, name, value) {
    // Koa's own `set` builds three arrays to prepare a value that is already text.
    if (!res.headersSent) res.setHeader(name, value);
  },
  removeHeader: (context, _response, name) => context.remove(name),
  expose(context, decision) {
    context.state.rateLimit = decision;
  },
  toFrameworkError({ response }, error) {
    // Koa's own error handler drops every header but the error's.
    const fields = Object.entries(response.headers).filter(([name]) => REFUSAL_FIELD.test(name));
    return Object.assign(error, { headers: Object.fromEntries(fields) });
  },
  onEnd: (context, _response, listener) => watchResponse(context.res, listener),
  onAnswer: (context, _response, listener) => watchAnswer(context.res, listener),
  onBody: (context, listener) => watchBody(context.req, listener),
  onHandlerEnd: (context: Running, _response, listener) =>
    void Promise.resolve(context[HANDLERS]).then(listener, listener),
  isGone: (context) => isClientGone(context.req),
  lookAhead: (context, gate) => (gates.size > 1 || gate.needsRoute ? lookAhead(context, gate) : undefined),
  listRoutes,
};

/**
 * Charges each request to its tenant's budget, and answers 429 when that is used up.
 *
 * @example
 * app.use(limit({ maxLoad: 100, window: "1m" }));
 * router.post("/export", limit({ load: 5 }), handler);
 */
export function limit<State = DefaultState, Custom = DefaultContext>(
  options?: RateLimitOptions<State, Custom>,
): Middleware<State & Pick<DefaultState, "rateLimit">, Custom>;
export function limit(options?: HttpOptions<Context>): Middleware {
  const gate = createGate(koa, options);
  const loadgate: Middleware = (context, next): Promise<unknown> => {
    const passage = gate.check(context, undefined);
    if (passage === undefined) return proceed(context, next);
    if (!isPromise(passage)) return answer(passage, context);
    return passage.then((refusal) => (refusal ? answer(refusal, context) : proceed(context, next)));
  };
  return gates.add(loadgate, gate);
}

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(ctx).settle(rows.length);
 */
export const meter: (context: Pick<Context, "req" | "state">, name?: string) => RequestMeter = meterOf;
