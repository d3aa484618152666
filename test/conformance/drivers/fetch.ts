import { getRequestListener } from "@hono/node-server";
import type { Decision } from "@loadgate/core";
import type { FoundRoute } from "@loadgate/core/http";
import { decisionOf, limit, meter, type RateLimitOptions, type Wrapper } from "@loadgate/fetch";
import type { App, Driver, Options, Route } from "../driver.ts";
import { toStream } from "./hono.ts";
import { listen } from "./node-server.ts";
import { type PlainRouter, plainRouter } from "./plain-router.ts";

type Handler = (request: Request, server: unknown) => Promise<Response>;

function header(request: unknown, name: string): string | undefined {
  return (request as Request).headers.get(name) ?? undefined;
}

async function respond(route: Route | undefined, request: Request): Promise<Response> {
  const reply = await route?.handler?.({
    decision: decisionOf(request),
    header: (name) => header(request, name),
    meter: (name) => meter(request, name),
  });
  const { status = route ? 200 : 404, body = "ok" } = reply ?? {};
  if (typeof body === "string") return new Response(body, { status });
  return new Response(await toStream(body), { status, headers: { "Content-Type": "text/event-stream" } });
}

function wrap(limits: readonly Wrapper[], handler: Handler): Handler {
  return limits.reduceRight((inner, limited) => limited(inner), handler);
}

function handlerOf(app: App, errors: unknown[]): Handler {
  const route = ({ method, url }: Request): FoundRoute | undefined => router.wayOf(method, url);
  const router: PlainRouter<Wrapper> = plainRouter(app, (options) =>
    limit({ ...(options as RateLimitOptions), route }),
  );
  const fail = (error: unknown): Response => {
    errors.push(error);
    return new Response("error", {
      status: 500,
      headers: (error as { headers?: Record<string, string> }).headers,
    });
  };
  const limited = wrap(router.appLimits, async (request, server) => {
    if (await app.between?.(request)) return new Response(null, { status: 401 });
    const found = router.find(request.method, request.url);
    return wrap(found?.limits ?? [], () => respond(found?.route, request))(request, server).catch(fail);
  });
  return async (request, server) => {
    const isPreflight = app.cors && request.method === "OPTIONS";
    const response = isPreflight
      ? new Response(null, { status: 204 })
      : await limited(request, server).catch(fail);
    if (app.cors) response.headers.set("Access-Control-Allow-Origin", "*");
    return response;
  };
}

export const fetchDriver: Driver = {
  name: "Fetch",
  hasFrameworkTrust: false,
  hasMiddleware: true,
  stacksLimits: true,
  listsRoutes: false,
  async start(app) {
    const errors: unknown[] = [];
    return { errors, ...(await listen(getRequestListener(handlerOf(app, errors)), app.socketPath)) };
  },
  header,
  answerWith: (reply) =>
    ((_request: Request, _call: unknown, decision: Decision): Response => {
      const { status, body } = reply(decision);
      return new Response(body, { status });
    }) as Options["onRefused"],
};
