import { Readable } from "node:stream";
import { limit, meter } from "@loadgate/express";
import cors from "cors";
import express, { type ErrorRequestHandler, type Request, type RequestHandler, type Response } from "express";
import type { Driver, Route } from "../driver.ts";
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

export const expressDriver: Driver = {
  name: "Express",
  hasFrameworkTrust: true,
  async start(plan) {
    const app = express();
    const errors: unknown[] = [];
    if (plan.frameworkTrust) app.set("trust proxy", plan.frameworkTrust === "one-hop" ? 1 : true);
    if (plan.cors) app.use(cors());
    app.use(limit(plan.limit));
    for (const route of plan.routes) {
      const own = route.limit ? [limit(route.limit)] : [];
      app[route.method === "GET" ? "get" : "post"](route.path, ...own, handlerOf(route));
    }
    const onError: ErrorRequestHandler = (error, _request, response, _next) => {
      errors.push(error);
      response.sendStatus(500);
    };
    app.use(onError);
    return { errors, ...(await listen(app, plan.socketPath)) };
  },
  header: (request, name) => (request as Request).get(name),
  answerWith: (reply) => (_request, response, decision) => {
    const { status, body } = reply(decision);
    (response as Response).status(status).send(body);
  },
};
