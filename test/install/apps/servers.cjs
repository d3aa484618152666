// For each framework, a server on a free port that allows two requests a minute.
// `load` is either `require` or `import`, and `scope` is "@loadgate" or "loadgate".
const { createServer } = require("node:http");

const BUDGET = { maxLoad: 2, window: "1m" };
const HOST = "127.0.0.1";

const defaultOf = (module) => module.default ?? module;

module.exports = {
  async express(load, scope) {
    const { limit } = await load(`${scope}/express`);
    const app = defaultOf(await load("express"))();
    app.use(limit(BUDGET)).get("/", (_req, res) => res.send("ok"));
    return app.listen(0, HOST);
  },

  async fastify(load, scope) {
    const app = defaultOf(await load("fastify"))();
    // The module as it comes, which is what `register(require(...))` passes.
    await app.register(await load(`${scope}/fastify`), BUDGET);
    await app.get("/", async () => "ok").listen({ port: 0, host: HOST });
    return app.server;
  },

  async koa(load, scope) {
    const { limit } = await load(`${scope}/koa`);
    const app = new (defaultOf(await load("koa")))();
    app.use(limit(BUDGET)).use((ctx) => {
      ctx.body = "ok";
    });
    return app.listen(0, HOST);
  },

  async hono(load, scope) {
    const { limit } = await load(`${scope}/hono`);
    const { Hono } = await load("hono");
    const { serve } = await load("@hono/node-server");
    const app = new Hono().use(limit(BUDGET)).get("/", (c) => c.text("ok"));
    return serve({ fetch: app.fetch, port: 0, hostname: HOST });
  },

  async http(load, scope) {
    const limited = (await load(`${scope}/http`)).limit(BUDGET);
    return createServer((req, res) => limited(req, res, () => res.end("ok"))).listen(0, HOST);
  },

  async fetch(load, scope) {
    const { limit } = await load(`${scope}/fetch`);
    const { serve } = await load("@hono/node-server");
    return serve({ fetch: limit(BUDGET)(() => new Response("ok")), port: 0, hostname: HOST });
  },

  async nestjs(load, scope) {
    const { RateLimitModule } = await load(`${scope}/nestjs`);
    const { Controller, Get, Module } = await load("@nestjs/common");
    const { NestFactory } = await load("@nestjs/core");
    class Home {
      hello() {
        return "ok";
      }
    }
    class App {}
    Get()(Home.prototype, "hello", Object.getOwnPropertyDescriptor(Home.prototype, "hello"));
    Controller()(Home);
    Module({ imports: [RateLimitModule.forRoot(BUDGET)], controllers: [Home] })(App);
    const app = await NestFactory.create(App, { logger: ["error"] });
    return app.listen(0, HOST);
  },
};
