import { once } from "node:events";
import { createServer, get, type IncomingMessage, type RequestListener, ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { createSemaphore, type Sample } from "@loadgate/core";
import { limit as limitExpress } from "@loadgate/express";
import loadgate from "@loadgate/fastify";
import { limit as limitKoa } from "@loadgate/koa";
import express from "express";
import Fastify from "fastify";
import Koa from "koa";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Options } from "../conformance/driver.ts";
import { eventually, limiterOf, perMinute, used } from "../conformance/fixtures.ts";
import { untilStats } from "../conformance/held-work.ts";
import { StagedShedder } from "../conformance/shedders.ts";

type Accept = (request: IncomingMessage) => void;

const APPS: Record<string, (options: never, accept: Accept) => Promise<RequestListener>> = {
  Express: async (options, accept) => express().use(limitExpress(options)).get("/", accept),
  async Fastify(options, accept) {
    const app = Fastify();
    await app.register(loadgate, options);
    app.get("/", (request, reply) => {
      reply.hijack();
      accept(request.raw);
    });
    await app.ready();
    return app.routing;
  },
  Koa: async (options, accept) =>
    new Koa()
      .use(limitKoa(options))
      .use((context) => {
        context.respond = false;
        accept(context.req);
      })
      .callback(),
};

describe.for(Object.keys(APPS))("an upgrade routed through %s, as WebSocket plugins do", (name) => {
  // The Koa app has no router.
  const route = name === "Koa" ? "" : "GET /";

  async function start(options: Options) {
    const accepted: IncomingMessage[] = [];
    const listener = await APPS[name](options as never, (request) => {
      accepted.push(request);
      request.socket.write(
        "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n",
      );
    });
    const server = createServer().on("upgrade", (request, socket: Socket) => {
      socket.on("end", () => socket.destroy()).resume();
      listener(request, new ServerResponse(request));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const { port } = server.address() as AddressInfo;
    const headers = { connection: "Upgrade", upgrade: "echo" };
    const request = get({ host: "127.0.0.1", port, headers, agent: false }).on("error", () => {});
    onTestFinished(() => {
      request.socket?.destroy();
      server.close();
    });
    return { request, accepted };
  }

  test("holds no slot of a shedder", async () => {
    const { shedder } = new StagedShedder();
    await once((await start({ shed: shedder })).request, "upgrade");
    expect(shedder.stats()).toMatchObject({ admitted: 1, inFlight: 0 });
  });

  test("holds a cap's slot until its socket closes, and teaches the law nothing", async () => {
    const samples: Sample[] = [];
    const concurrency = createSemaphore({
      limit: { limit: () => 5, observe: (sample) => samples.push(sample) },
    });
    const [, socket] = await once((await start({ concurrency })).request, "upgrade");
    expect(concurrency.stats().inFlight).toBe(1);
    socket.destroy();
    await untilStats(concurrency, { inFlight: 0 });
    expect(samples).toEqual([]);
  });

  test("leaves the shedder's queue with its client", async () => {
    const staged = new StagedShedder();
    const slots = await staged.fill(route);
    const limiter = limiterOf(perMinute(5));
    const { request, accepted } = await start({ limiter, shed: staged.shedder });
    await untilStats(staged.shedder, { queued: 1 });
    request.destroy();
    await untilStats(staged.shedder, { queued: 0 });
    slots.pop()?.release("ignored");
    await eventually(async () => expect(await used(limiter)).toBe(0));
    expect(accepted).toEqual([]);
  });

  test("starts when its turn in that queue comes, and then holds no slot", async () => {
    const staged = new StagedShedder();
    const slots = await staged.fill(route);
    const { request } = await start({ shed: staged.shedder });
    await untilStats(staged.shedder, { queued: 1 });
    slots.pop()?.release("ignored");
    await once(request, "upgrade");
    expect(staged.shedder.stats().inFlight).toBe(slots.length);
  });
});
