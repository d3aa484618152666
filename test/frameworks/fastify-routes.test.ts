import loadgate from "@loadgate/fastify";
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { limiterOf, perMinute, used } from "../conformance/fixtures.ts";

const ok = async (): Promise<string> => "ok";
const unauthorized = async (_request: FastifyRequest, reply: FastifyReply) => reply.code(401).send();

async function statuses(app: FastifyInstance, ...paths: string[]): Promise<number[]> {
  onTestFinished(() => app.close());
  const seen: number[] = [];
  for (const path of paths) seen.push((await app.inject(path)).statusCode);
  return seen;
}

test("a route's own budget stands before the route's hooks, and keeps its charge after their 401", async () => {
  const [limiter, own] = [limiterOf(perMinute(10)), limiterOf({ ...perMinute(10), name: "own" })];
  const app = await Fastify().register(loadgate, { limiter });
  app.get("/login", { config: { rateLimit: { limiter: own } }, preHandler: unauthorized }, ok);
  expect(await statuses(app, "/login")).toEqual([401]);
  expect([await used(limiter), await used(own)]).toEqual([1, 1]);
});

test("routes, inherit and a route's load work in a later hook", async () => {
  const app = await Fastify().register(loadgate, {
    ...perMinute(10),
    hook: "preHandler",
    routes: { "/export": { load: 6 } },
  });
  app.get("/export", ok).get("/report", { config: { rateLimit: { maxLoad: 1, inherit: true } } }, ok);
  app.get("/list", { config: { rateLimit: { load: 3 } } }, ok);
  expect(await statuses(app, "/export", "/export", "/report", "/report", "/list", "/list")).toEqual([
    200, 429, 200, 429, 200, 429,
  ]);
});

test("an exemption follows a router that ignores case and extra slashes", async () => {
  const loose = { caseSensitive: false, ignoreTrailingSlash: true, ignoreDuplicateSlashes: true };
  const app = Fastify(Fastify().version.startsWith("4") ? loose : { routerOptions: loose });
  await app.register(loadgate, { ...perMinute(0), routes: { "/api/health": false } });
  app.get("/api/health", ok).get("/api/other", ok);
  expect(await statuses(app, "/API/Health", "/api/health/", "/api//health", "/api/other")).toEqual([
    200, 200, 200, 429,
  ]);
});
