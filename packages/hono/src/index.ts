import type { Decision } from "@loadgate/core";
import {
  type Adapter,
  createLeanGate,
  EndWatch,
  type HttpOptions,
  isPromise,
  meterOf,
  type RequestMeter,
  settleUnreached,
} from "@loadgate/core/http";
import type { Context, Env, MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { host } from "#hono-host";
import { answer } from "./answer.js";
import { deliverFields, type Fields, replaceResponse } from "./response.js";
import { gates, lookAhead, routeOf } from "./routes.js";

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
const AFTER_HANDLERS = Symbol("loadgate.afterHandlers");
type Limited = Context & { [FIELDS]?: Fields; [END_WATCH]?: EndWatch; [AFTER_HANDLERS]?: (() => void)[] };

function endWatchOf(c: Limited): EndWatch {
  c[END_WATCH] ??= new EndWatch(host.hangUpSignal(c), (work) => host.keepAlive?.(c, work));
  return c[END_WATCH];
}

const hono: Adapter<Limited> = {
  method: (c) => c.req.method,
  url: (c) => c.req.url,
  route: routeOf,
  header: (c, name) => c.req.header(name),
  socketAddress: host.peerAddress,
  proxyTrust: () => (host.isWorkers ? "some" : "none"),
  trustedAddress: host.peerAddress,
  setHeader(c, _response, name, value) {
    const fields = c[FIELDS];
    if (fields) fields[name] = value;
  },
  removeHeader: (c, _response, name) => delete c[FIELDS]?.[name],
  expose: (c, decision) => c.set("rateLimit", decision),
  toFrameworkError: (_c, cause) =>
    new HTTPException(cause.status as HTTPException["status"], { message: cause.message, cause }),
  keepAlive: host.keepAlive,
  isGone: host.isGone,
  lookAhead,
  reportsUnreached: true,
  onEnd(c, _response, listener) {
    if (host.watchNode?.(c, "end", listener)) return;
    // A stream may ask for its meter after the response has left, when it is too late to follow that.
    if (c[FIELDS] === undefined) return listener({ status: c.res.status, aborted: false });
    endWatchOf(c).listen(listener);
  },
  onAnswer(c, _response, listener) {
    if (!host.watchNode?.(c, "answer", listener)) endWatchOf(c).listenForAnswer(listener);
  },
  onBody: host.onBody,
  onHandlerEnd(c, _response, listener) {
    // Workers cancels the handlers of a client that has left.
    if (c[FIELDS] === undefined || host.isWorkers) listener();
    else c[AFTER_HANDLERS] = [...(c[AFTER_HANDLERS] ?? []), listener];
  },
};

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
  const gate = createLeanGate(hono, options as HttpOptions<Limited>);
  const loadgate: MiddlewareHandler<E, Path> = async (context, next): Promise<void> => {
    const c = context as Limited;
    const isFirst = c[FIELDS] === undefined;
    const fields = c[FIELDS] ?? {};
    let isWritten = false;
    c[FIELDS] = fields;
    try {
      const passage = gate.check(c, undefined);
      const refusal = isPromise(passage) ? await passage : passage;
      if (refusal === undefined) await next();
      else {
        isWritten = isFirst && host.answerDirectly?.(c, loadgate, fields, refusal) === true;
        if (!isWritten) await answer(c, fields, refusal);
      }
    } finally {
      if (isFirst) {
        if (gates.size > 1) settleUnreached(c);
        const watch = c[END_WATCH];
        c[FIELDS] = undefined;
        if (c[AFTER_HANDLERS]) for (const listener of c[AFTER_HANDLERS].splice(0)) listener();
        if (!isWritten) deliverFields(c, fields);
        if (watch) {
          c[END_WATCH] = undefined;
          const response = c.finalized ? c.res : undefined;
          const followed = await watch.follow(c.req.method, response?.status ?? 500, response);
          if (followed) replaceResponse(c, followed);
        }
      }
    }
  };
  return gates.add(loadgate, gate);
}

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(c).settle(rows.length);
 */
export const meter: (c: Context, name?: string) => RequestMeter = meterOf;
