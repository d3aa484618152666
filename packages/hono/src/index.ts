import type { Decision } from "@loadgate/core";
import {
  type Adapter,
  createGate,
  type HttpOptions,
  meterOf,
  type Refusal,
  type RequestMeter,
  toError,
  watchAnswer,
  watchResponse,
} from "@loadgate/core/http";
import type { Context, Env, MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import { findTargetHandler, isMiddleware } from "hono/utils/handler";
import type { StatusCode } from "hono/utils/http-status";
import { EndWatch } from "./end-watch.js";
import { type Fields, writeFields } from "./response.js";
import { isOnWorkers, keepAlive, peerAddress, serverOf } from "./runtime.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";

declare module "hono" {
  interface ContextVariableMap {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit: Decision | undefined;
  }
}

export type RateLimitOptions<E extends Env = Env> = HttpOptions<Context<E>>;

// The response does not exist until the handler has run, so what is meant for it waits on the context.
// The first `limit()` that a request meets delivers it for all.
const FIELDS = Symbol("loadgate.fields");
const END_WATCH = Symbol("loadgate.endWatch");
type Limited = Context & { [FIELDS]?: Fields; [END_WATCH]?: EndWatch };

/** The route that will answer, which need not be the last match: a catch-all may follow it. */
function routeOf(c: Context): string | undefined {
  const ahead = matchedRoutes(c).slice(c.req.routeIndex);
  const route = ahead.find(({ handler }) => !isMiddleware(findTargetHandler(handler)));
  return (route ?? ahead.findLast(({ method }) => method !== "ALL"))?.path;
}

const hono: Adapter<Limited> = {
  method: (c) => c.req.method,
  url: (c) => c.req.url,
  route: routeOf,
  header: (c, name) => c.req.header(name),
  socketAddress: peerAddress,
  proxyTrust: () => (isOnWorkers ? "some" : "none"),
  trustedAddress: peerAddress,
  setHeader: (c, _response, name, value) => c[FIELDS]?.set(name, value),
  removeHeader: (c, _response, name) => c[FIELDS]?.delete(name),
  expose: (c, decision) => c.set("rateLimit", decision),
  keepAlive,
  onEnd(c, _response, listener) {
    const outgoing = serverOf(c)?.outgoing;
    if (outgoing) return watchResponse(outgoing, listener);
    // A stream may ask for its meter after the response has left, when it is too late to follow that.
    if (c[FIELDS] === undefined) return listener({ status: c.res.status, aborted: false });
    c[END_WATCH] ??= new EndWatch(c);
    c[END_WATCH].listen(listener);
  },
  onAnswer(c, _response, listener) {
    const outgoing = serverOf(c)?.outgoing;
    if (outgoing) return watchAnswer(outgoing, listener);
    c[END_WATCH] ??= new EndWatch(c);
    c[END_WATCH].listenForAnswer(listener);
  },
};

async function answer(c: Context, fields: Fields, refusal: Refusal<Context>): Promise<void> {
  const { body, decision, onRefused } = refusal;
  const status = refusal.status as StatusCode;
  c.status(status);
  writeFields(c, fields);
  try {
    const own = await onRefused?.(c, decision);
    if (own instanceof Response) c.res = own;
  } catch (thrown) {
    // Hono 4 gives only an Error to the error handler.
    throw toError(thrown);
  }
  if (!c.finalized) c.res = c.newResponse(body?.text ?? null, status, body && { "Content-Type": body.type });
  // The usual answer has every field by now, and a header that `onRefused` has set stands.
  if (!onRefused) fields.clear();
  for (const name of fields.keys()) if (c.res.headers.has(name)) fields.delete(name);
}

/**
 * Charges each request to its tenant's budget, and answers 429 when that is used up.
 *
 * @example
 * app.use(limit({ maxLoad: 100, window: "1m" }));
 * app.post("/export", limit({ load: 5 }), handler);
 */
export function limit<E extends Env = Env, Path extends string = string>(
  options?: RateLimitOptions<E>,
): MiddlewareHandler<E, Path> {
  const gate = createGate(hono, options as HttpOptions<Limited>);
  return async function loadgate(context, next): Promise<void> {
    const c = context as Limited;
    const isFirst = c[FIELDS] === undefined;
    const fields = c[FIELDS] ?? new Map<string, string>();
    c[FIELDS] = fields;
    try {
      const passage = gate.check(c, undefined);
      const refusal = passage instanceof Promise ? await passage : passage;
      await (refusal ? answer(c, fields, refusal) : next());
    } finally {
      if (isFirst) {
        const watch = c[END_WATCH];
        c[FIELDS] = c[END_WATCH] = undefined;
        writeFields(c, fields);
        if (watch) await watch.follow();
      }
    }
  };
}

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(c).settle(rows.length);
 */
export const meter: (c: Context, name?: string) => RequestMeter = meterOf;
