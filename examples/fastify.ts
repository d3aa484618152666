import loadgate from "@loadgate/fastify";
import Fastify from "fastify";
import { announce, host, port } from "./listen.ts";

const app = Fastify();

// Each address may spend 20 units in 10 seconds. A request costs 1 unless its route says otherwise.
await app.register(loadgate, { maxLoad: 20, window: "10s" });

app.get("/", async (request) => ({ hello: "world", remaining: request.rateLimit?.remaining }));

app.get("/export", { config: { rateLimit: { load: 5 } } }, async (request) => ({
  exported: true,
  remaining: request.rateLimit?.remaining,
}));

app.get("/health", { config: { rateLimit: false } }, async () => "ok");

app.post("/login", {
  // A second, tighter budget that only failed logins use up.
  config: {
    rateLimit: { name: "login", maxLoad: 3, window: "1m", refundWhen: ({ status }) => status === 200 },
  },
  handler: (request, reply) => reply.code(request.headers["x-password"] === "open sesame" ? 200 : 401).send(),
});

await app.listen({ host, port });
announce(app.server.address());
