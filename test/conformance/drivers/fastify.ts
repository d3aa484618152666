import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import cors from "@fastify/cors";
import loadgate, { meter } from "@loadgate/fastify";
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import type { App, Driver, Router, RunningApp } from "../driver.ts";
import { trackSessions } from "./node-server.ts";

const TRUST = { "one-hop": "127.0.0.1", "every-hop": true };

function header(request: unknown, name: string): string | undefined {
  return (request as FastifyRequest).headers[name]?.toString();
}

async function addRoutes(
  app: FastifyInstance,
  { routes, routers = [] }: Pick<Router, "routes" | "routers">,
): Promise<void> {
  for (const route of routes) {
    app.route({
      method: route.method,
      url: route.path,
      config: { rateLimit: route.limit },
      async handler(request, reply) {
        const exchange = {
          decision: request.rateLimit,
          header: (name: string) => header(request, name),
          meter: (name?: string) => meter(request, name),
        };
        const { status = 200, body = "ok" } = (await route.handler?.(exchange)) ?? {};
        if (typeof body === "string") return reply.code(status).send(body);
        return reply.code(status).type("text/event-stream").send(Readable.from(body));
      },
    });
  }
  for (const plan of routers) {
    const plugin = async (scope: FastifyInstance): Promise<void> => {
      if (plan.limit) await scope.register(loadgate, plan.limit);
      await addRoutes(scope, plan);
    };
    await app.register(plugin, { prefix: plan.prefix });
  }
}

async function start(plan: App, isHttp2: boolean): Promise<RunningApp> {
  const trustProxy = plan.frameworkTrust ? TRUST[plan.frameworkTrust] : false;
  const app = Fastify({ trustProxy, forceCloseConnections: true, ...(isHttp2 && { http2: true }) } as object);
  const endSessions = trackSessions(app.server as never);
  const errors: unknown[] = [];
  app.setErrorHandler((error, _request, reply) => {
    errors.push(error);
    reply.code(500).send("failed");
  });
  if (plan.cors) await app.register(cors);
  for (const options of [plan.limit, ...(plan.moreLimits ?? [])]) await app.register(loadgate, options);
  const { between } = plan;
  if (between) {
    app.addHook("onRequest", (request, reply, done) => {
      between(request).then((status) => (status ? void reply.code(status).send() : done()), done);
    });
  }
  await addRoutes(app, plan);
  await app.listen(plan.socketPath ? { path: plan.socketPath } : { host: "127.0.0.1", port: 0 });
  const port = plan.socketPath ? 0 : (app.server.address() as AddressInfo).port;
  const close = (): Promise<void> => {
    endSessions();
    return app.close();
  };
  return { port, isHttp2, errors, close };
}

export const fastifyDriver: Driver = {
  name: "Fastify",
  hasFrameworkTrust: true,
  hasMiddleware: false,
  stacksLimits: true,
  listsRoutes: true,
  start: (plan) => start(plan, false),
  header,
  answerWith: (answer) => (_request, reply, decision) => {
    const { status, body } = answer(decision);
    return (reply as FastifyReply).code(status).send(body);
  },
};

export const fastifyOverHttp2: Driver = {
  ...fastifyDriver,
  name: "Fastify over HTTP/2",
  start: (plan) => start(plan, true),
};
