import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import type { FoundRoute } from "@loadgate/core/http";
import { limit, meter, type RateLimitOptions } from "@loadgate/http";
import cors from "cors";
import type { App, Driver, Route } from "../driver.ts";
import { listen, listenHttp2 } from "./node-server.ts";
import { type PlainRouter, plainRouter } from "./plain-router.ts";

type Step = (request: IncomingMessage, response: ServerResponse, next: (error?: Error) => void) => void;

function header(request: unknown, name: string): string | undefined {
  return (request as IncomingMessage).headers[name]?.toString();
}

async function respond(
  route: Route | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const reply = await route?.handler?.({
    decision: request.rateLimit,
    header: (name) => header(request, name),
    meter: (name) => meter(request, name),
  });
  const { status = route ? 200 : 404, body = "ok" } = reply ?? {};
  response.statusCode = status;
  if (typeof body === "string") response.end(body);
  else Readable.from(body).pipe(response);
}

function listenerOf(app: App, errors: unknown[]): RequestListener {
  const route = ({ method, url }: IncomingMessage): FoundRoute | undefined => router.wayOf(method, url);
  const router: PlainRouter<Step> = plainRouter(app, (options) =>
    limit({ ...(options as RateLimitOptions), route }),
  );
  const between: Step = (request, response, next) =>
    app.between?.(request).then((status) => (status ? response.writeHead(status).end() : next()), next);
  const before = [...(app.cors ? [cors()] : []), ...router.appLimits, ...(app.between ? [between] : [])];
  return (request, response) => {
    const found = router.find(request.method, request.url);
    const steps = [...before, ...(found?.limits ?? [])];
    const next = (error?: unknown): void => {
      const step = steps.shift();
      if (error) {
        errors.push(error);
        response.writeHead(500).end();
      } else if (step) step(request, response, next);
      else respond(found?.route, request, response).catch(next);
    };
    next();
  };
}

function driverOf(name: string, serve: typeof listen): Driver {
  return {
    name,
    hasFrameworkTrust: false,
    hasMiddleware: true,
    stacksLimits: true,
    listsRoutes: false,
    async start(app) {
      const errors: unknown[] = [];
      return { errors, ...(await serve(listenerOf(app, errors), app.socketPath)) };
    },
    header,
    answerWith: (reply) => (_request, response, decision) => {
      const { status, body } = reply(decision);
      (response as ServerResponse).writeHead(status).end(body);
    },
  };
}

export const httpDriver: Driver = driverOf("node:http", listen);
export const http2Driver: Driver = driverOf("node:http2", listenHttp2);
