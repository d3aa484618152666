import type { RequestListener } from "node:http";
import { Readable } from "node:stream";
import { limit, meter } from "@loadgate/express";
import cors from "cors";
import express, {
  type ErrorRequestHandler,
  type Express,
  type IRouter,
  type Request,
  type RequestHandler,
  type Response,
} from "express";
import serverless from "serverless-http";
import type { App, Driver, Route, Router, RunningApp } from "../driver.ts";
import { apiGateway } from "./api-gateway.ts";
import { listen } from "./node-server.ts";

function handlerOf(route: Route): RequestHandler {
  async function respond(request: Request, response: Response): Promise<void> {
    const exchange = {
      decision: request.rateLimit,
      header: (name: string) => request.get(name),
      meter: (name?: string) => meter(request, name),
    };
    const { status = 200, body = "ok" } = (await route.handler?.(exchange)) ?? {};
    if (typeof body === "string") response.status(status).send(body);
    else Readable.from(body).pipe(response.status(status).type("text/event-stream"));
  }
  // Express 4 does not catch rejections.
  return (request, response, next) => void respond(request, response).catch(next);
}

function limitsOf(route: Route): RequestHandler[] {
  if (!route.limit) return [];
  const own = limit(route.limit);
  return [route.isWrapped ? (request, response, next) => own(request, response, next) : own];
}

function addRoutes(parent: IRouter, { routes, routers = [] }: Pick<Router, "routes" | "routers">): void {
  for (const route of routes) {
    parent[route.method === "GET" ? "get" : "post"](route.path, ...limitsOf(route), handlerOf(route));
  }
  for (const plan of routers) {
    const router = express.Router();
    if (plan.limit) router.use(limit(plan.limit));
    addRoutes(router, plan);
    parent.use(plan.prefix, router);
  }
}

async function start(plan: App, host: (app: Express) => RequestListener): Promise<RunningApp> {
  const app = express();
  const errors: unknown[] = [];
  if (plan.frameworkTrust) app.set("trust proxy", plan.frameworkTrust === "one-hop" ? 1 : true);
  if (plan.cors) app.use(cors());
  for (const options of [plan.limit, ...(plan.moreLimits ?? [])]) app.use(limit(options));
  const { between } = plan;
  if (between) {
    app.use((request, response, next) => {
      between(request).then((status) => (status ? response.sendStatus(status) : next()), next);
    });
  }
  addRoutes(app, plan);
  const onError: ErrorRequestHandler = (error, _request, response, _next) => {
    errors.push(error);
    response.sendStatus(500);
  };
  app.use(onError);
  return { errors, ...(await listen(host(app), plan.socketPath)) };
}

export const expressDriver: Driver = {
  name: "Express",
  hasFrameworkTrust: true,
  hasMiddleware: true,
  stacksLimits: true,
  listsRoutes: true,
  start: (plan) => start(plan, (app) => app),
  header: (request, name) => (request as Request).get(name),
  answerWith: (reply) => (_request, response, decision) => {
    const { status, body } = reply(decision);
    (response as Response).status(status).send(body);
  },
};

export const expressOnLambda: Driver = {
  ...expressDriver,
  name: "Express on Lambda",
  lacksConnection: true,
  // serverless-http sets `request.ip` itself, whatever Express is told to trust.
  hasFrameworkTrust: false,
  start: (plan) => start(plan, (app) => apiGateway(serverless(app))),
};
