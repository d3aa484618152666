// The apps here have no error handler of their own, so the frameworks' default ones answer.
import "reflect-metadata";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { limit as expressLimit } from "@loadgate/express";
import loadgate from "@loadgate/fastify";
import { limit as grpcLimit } from "@loadgate/grpc";
import { limit as honoLimit } from "@loadgate/hono";
import { limit as koaLimit } from "@loadgate/koa";
import { RateLimitModule } from "@loadgate/nestjs";
import { Controller, Get, Module } from "@nestjs/common";
import { type AbstractHttpAdapter, NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import Koa from "koa";
import { expect, onTestFinished, test } from "vitest";
import { Client, remaining } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { perMinute } from "../conformance/fixtures.ts";

const options = { ...perMinute(1), onRefused: "throw", message: "Easy now." } as const;

interface Running {
  readonly port: number;
  close(): Promise<unknown>;
}

const portOf = (server: Server): number => (server.address() as AddressInfo).port;

async function startNest(platform: AbstractHttpAdapter): Promise<Running> {
  @Controller()
  class Home {
    @Get()
    home(): void {}
  }
  @Module({ imports: [RateLimitModule.forRoot(options)], controllers: [Home] })
  class App {}
  const app = await NestFactory.create(App, platform, { logger: false });
  await app.listen(0, "127.0.0.1");
  return { port: portOf(app.getHttpServer()), close: () => app.close() };
}

const APPS: Record<string, () => Promise<Running>> = {
  Express: () => listen(express().use(expressLimit(options))),
  Koa: () => listen(new Koa().use(koaLimit(options)).callback()),
  Hono: () => listen(getRequestListener(new Hono().use(honoLimit(options)).fetch)),
  async Fastify() {
    const app = Fastify();
    await app.register(loadgate, options);
    await app.get("/", () => "ok").listen({ host: "127.0.0.1", port: 0 });
    return { port: portOf(app.server), close: () => app.close() };
  },
  "NestJS on Express": () => startNest(new ExpressAdapter()),
  "NestJS on Fastify": () => startNest(new FastifyAdapter()),
};

test.for(Object.keys(APPS))("%s answers a thrown refusal with its status and fields", async (name) => {
  const app = await APPS[name]();
  onTestFinished(async () => void (await app.close()));
  const client = new Client(app.port);
  await client.get();
  for (const path of ["/", "/unknown"]) {
    const answer = await client.get(path);
    expect([answer.status, remaining(answer)]).toEqual([429, 0]);
    expect(answer.headers).toMatchObject({ "retry-after": "60", "cache-control": "no-store" });
    expect(answer.body).toContain("Easy now.");
  }
});

test.for([options, { methods: { "/a.B/C": options } }, { routes: { "/a.B/C": options } }])(
  "gRPC has no error handler, and says so at start-up",
  (given) => {
    expect(() => grpcLimit(given as object)).toThrow(/onRefused" must be a function in gRPC/);
  },
);
