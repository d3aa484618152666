import loadgate, { type Decision, type RateLimitOptions } from "@loadgate/fastify";
import Fastify, { type FastifyRequest } from "fastify";
import { expectTypeOf } from "vitest";

const options: RateLimitOptions = {
  hook: "preHandler",
  key: (request) => request.hostname,
  onRefused: (_request, reply, decision) => reply.send(decision),
};

const app = Fastify();
app.register(loadgate);
app.register(loadgate, options);
app.register(loadgate, { maxLoad: 10, window: "1s", load: (request) => request.url.length });
Fastify({ http2: true }).register(loadgate, options);

app.get("/", { config: { rateLimit: { load: (request) => request.url.length } } }, async (request) => {
  expectTypeOf(request.rateLimit).toEqualTypeOf<Decision | undefined>();
});
app.get("/health", { config: { rateLimit: false } }, async () => "ok");

// @ts-expect-error There is nothing left to refuse by then.
app.register(loadgate, { hook: "onSend" });
// @ts-expect-error A load is a number.
app.get("/", { config: { rateLimit: { load: "5" } } }, async () => "ok");

const load = (request: FastifyRequest<{ Body: { items: string[] } }>): number => request.body.items.length;
app.post("/", { config: { rateLimit: [{ maxLoad: 5 }, { hook: "preHandler", load }] } }, async () => "ok");
// @ts-expect-error A callback gets a request.
app.register(loadgate, { load: (request: Date) => request.getTime() });
