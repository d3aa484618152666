import "reflect-metadata";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import type { Decision } from "@loadgate/core";
import { meterOf } from "@loadgate/core/http";
import { RateLimit, RateLimitModule, type RateLimitRequest } from "@loadgate/nestjs";
import {
  type ArgumentsHost,
  Catch,
  Controller,
  type ExecutionContext,
  Get,
  HttpException,
  type INestApplication,
  Module,
  Post,
  Req,
  Res,
  type Type,
  UnauthorizedException,
} from "@nestjs/common";
import { type AbstractHttpAdapter, BaseExceptionFilter, NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import type { App, Driver, Options, Route, Router } from "../driver.ts";

/** What Express's response and Fastify's reply have in common. */
interface Reply {
  status(code: number): Reply;
  type(type: string): Reply;
  send(body: unknown): unknown;
}

interface Platform {
  name: string;
  create(trust: App["frameworkTrust"]): AbstractHttpAdapter;
  stream(body: Readable, reply: Reply): void;
}

function header(request: unknown, name: string): string | undefined {
  return (request as RateLimitRequest).headers[name.toLowerCase()]?.toString();
}

function handlerOf({ handler }: Route, platform: Platform) {
  return async (request: RateLimitRequest, reply: Reply): Promise<void> => {
    // What @Meter() gives. The decorator would watch the end of every request in the suite.
    const exchange = {
      decision: request.rateLimit,
      header: (name: string) => header(request, name),
      meter: (name?: string) => meterOf(request, name),
    };
    const { status = 200, body = "ok" } = (await handler?.(exchange)) ?? {};
    if (typeof body === "string") reply.status(status).send(body);
    else platform.stream(Readable.from(body), reply.status(status).type("text/event-stream"));
  };
}

/** A controller for the router and one for each inside it. Their methods vary, so decorators are applied by hand. */
function controllersFor(
  { prefix, limit, routes, routers = [] }: Router,
  platform: Platform,
  outer: Options[] = [],
): Type[] {
  const limits = limit ? [...outer, limit] : outer;

  @Controller(prefix)
  class RouteController {}
  Object.defineProperty(RouteController, "name", { value: `Controller${prefix.replace(/\W/g, "_")}` });
  for (const options of limits.toReversed()) RateLimit(options)(RouteController);

  const { prototype } = RouteController;
  for (const [index, route] of routes.entries()) {
    const name = `handle${index}`;
    const descriptor = { value: Object.defineProperty(handlerOf(route, platform), "name", { value: name }) };
    Object.defineProperty(prototype, name, descriptor);
    Req()(prototype, name, 0);
    Res()(prototype, name, 1);
    if (route.limit) RateLimit(route.limit)(prototype, name, descriptor);
    (route.method === "GET" ? Get : Post)(route.path)(prototype, name, descriptor);
  }
  const inner = routers.flatMap((router) =>
    controllersFor({ ...router, prefix: prefix + router.prefix }, platform, limits),
  );
  return [RouteController, ...inner];
}

/** A catch-all filter, as many apps have. It answers without asking whether anything else has. */
@Catch()
class RecordingFilter extends BaseExceptionFilter {
  readonly errors: unknown[] = [];

  override catch(error: unknown, host: ArgumentsHost): void {
    if (error instanceof HttpException && [401, 404].includes(error.getStatus())) super.catch(error, host);
    else {
      this.errors.push(error);
      host.switchToHttp().getResponse<Reply>().status(500).send("error");
    }
  }
}

async function listen(nest: INestApplication, { socketPath }: App): Promise<number> {
  if (socketPath) {
    // Nest 11 on Fastify takes a string for a port number, but both platforms pass an object on.
    await nest.listen({ path: socketPath } as never);
    return 0;
  }
  await nest.listen(0, "127.0.0.1");
  return (nest.getHttpServer().address() as AddressInfo).port;
}

function driverFor(platform: Platform): Driver {
  return {
    name: `NestJS on ${platform.name}`,
    hasFrameworkTrust: true,
    hasMiddleware: false,
    stacksLimits: false,
    listsRoutes: true,
    async start(app) {
      if (app.moreLimits?.length) throw new Error("A Nest app has one RateLimitModule.");

      @Module({
        imports: [RateLimitModule.forRoot(app.limit)],
        controllers: controllersFor({ prefix: "", routes: app.routes, routers: app.routers }, platform),
      })
      class AppModule {}

      const server = platform.create(app.frameworkTrust);
      const nest = await NestFactory.create(AppModule, server, { logger: false, abortOnError: false });
      const filter = new RecordingFilter(server);
      nest.useGlobalFilters(filter);
      const { between } = app;
      if (between) {
        nest.useGlobalGuards({
          async canActivate(context: ExecutionContext) {
            if (await between(context.switchToHttp().getRequest())) throw new UnauthorizedException();
            return true;
          },
        });
      }
      if (app.cors) nest.enableCors();
      return {
        port: await listen(nest, app),
        errors: filter.errors,
        close() {
          nest.getHttpServer().closeAllConnections();
          return nest.close();
        },
      };
    },
    header,
    answerWith: (reply) => (_request: unknown, response: unknown, decision: Decision) => {
      const { status, body } = reply(decision);
      (response as Reply).status(status).send(body);
    },
  };
}

export const nestOnExpress: Driver = driverFor({
  name: "Express",
  create(trust) {
    const server = new ExpressAdapter();
    if (trust) server.set("trust proxy", trust === "one-hop" ? 1 : true);
    return server;
  },
  stream: (body, reply) => void body.pipe(reply as unknown as NodeJS.WritableStream),
});

export const nestOnFastify: Driver = driverFor({
  name: "Fastify",
  create(trust) {
    const oneHop = (_address: string, hop: number): boolean => hop === 0;
    return new FastifyAdapter({ trustProxy: trust === "one-hop" ? oneHop : trust === "every-hop" });
  },
  stream: (body, reply) => void reply.send(body),
});
