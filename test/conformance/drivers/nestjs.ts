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
  Get,
  HttpException,
  type INestApplication,
  Module,
  Post,
  Req,
  Res,
  type Type,
} from "@nestjs/common";
import { type AbstractHttpAdapter, BaseExceptionFilter, NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import type { App, Driver, Route } from "../driver.ts";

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

function controllerFor({ method, path, limit, handler }: Route, platform: Platform): Type {
  const limited: MethodDecorator = limit ? RateLimit(limit) : () => undefined;

  @Controller()
  class RouteController {
    @(method === "GET" ? Get(path) : Post(path))
    @limited
    async handle(@Req() request: RateLimitRequest, @Res() reply: Reply): Promise<void> {
      // What @Meter() gives. The decorator would watch the end of every request in the suite.
      const exchange = {
        decision: request.rateLimit,
        header: (name: string) => header(request, name),
        meter: (name?: string) => meterOf(request, name),
      };
      const { status = 200, body = "ok" } = (await handler?.(exchange)) ?? {};
      if (typeof body === "string") reply.status(status).send(body);
      else platform.stream(Readable.from(body), reply.status(status).type("text/event-stream"));
    }
  }
  return RouteController;
}

/** A catch-all filter, as many apps have. It answers without asking whether anything else has. */
@Catch()
class RecordingFilter extends BaseExceptionFilter {
  readonly errors: unknown[] = [];

  override catch(error: unknown, host: ArgumentsHost): void {
    if (error instanceof HttpException && error.getStatus() === 404) super.catch(error, host);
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
    async start(app) {
      @Module({
        imports: [RateLimitModule.forRoot(app.limit)],
        controllers: app.routes.map((route) => controllerFor(route, platform)),
      })
      class AppModule {}

      const server = platform.create(app.frameworkTrust);
      const nest = await NestFactory.create(AppModule, server, { logger: false, abortOnError: false });
      const filter = new RecordingFilter(server);
      nest.useGlobalFilters(filter);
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
