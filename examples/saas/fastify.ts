import { setTimeout as sleep } from "node:timers/promises";
import { tenantOf } from "@loadgate/core";
import loadgate from "@loadgate/fastify";
import Fastify, { type FastifyError, type FastifyInstance } from "fastify";
import { host, port } from "../listen.ts";
import { announce } from "./announce.ts";
import {
  accountOf,
  type Customer,
  customerById,
  customerByKey,
  isRightLogin,
  isSupportToken,
  limitsOf,
} from "./database.ts";
import { api, logins } from "./limits.ts";

declare module "fastify" {
  interface FastifyRequest {
    customer: Customer;
  }
}

async function login(app: FastifyInstance): Promise<void> {
  await app.register(loadgate, {
    limiter: logins,
    // The key needs the body, which the default hook comes too early for.
    hook: "preHandler",
    key: ["ip", (request) => accountOf(request.body)],
    resetWhen: ({ status }) => status === 200,
  });
  app.post("/login", async (request, reply) =>
    reply.code((await isRightLogin(request.body)) ? 200 : 401).send(),
  );
}

async function v1(app: FastifyInstance): Promise<void> {
  app.decorateRequest("customer");
  app.addHook("onRequest", async (request, reply) => {
    const customer = await customerByKey(request.headers["x-api-key"]);
    if (!customer) return reply.code(401).send();
    request.customer = customer;
  });
  await app.register(loadgate, {
    limiter: api,
    hook: "preHandler",
    key: (request) => request.customer.id,
    plan: (request) => limitsOf(request.customer),
  });

  app.get("/search", async () => ({ results: [] }));
  app.post("/reports", { config: { rateLimit: { load: 5 } } }, async () => ({ report: "ready" }));
  app.post("/exports", {
    config: { rateLimit: { concurrency: { limit: 2, perTenant: true, holdAfterAbort: "1m" } } },
    handler: () => sleep(1000, { export: "ready" }),
  });
  // It costs nothing, so it answers even when the quota is spent.
  app.get("/usage", { config: { rateLimit: { load: 0 } } }, async ({ customer }) =>
    api.stats(customer.id, { plan: await limitsOf(customer) }),
  );
}

async function support(app: FastifyInstance): Promise<void> {
  app.addHook("onRequest", async (request, reply) => {
    if (!isSupportToken(request.headers["x-support-token"])) return reply.code(401).send();
  });
  app.setErrorHandler<FastifyError>((error, _request, reply) => {
    if (error.code !== "LOADGATE_INVALID_ARGUMENT") throw error;
    return reply.code(400).send({ message: error.message });
  });

  app.get<{ Params: { id: string } }>("/customers/:id", async ({ params }, reply) => {
    const customer = await customerById(params.id);
    return customer ? api.stats(customer.id, { plan: await limitsOf(customer) }) : reply.code(404).send();
  });
  app.post<{ Params: { id: string }; Body: Record<string, number> }>(
    "/customers/:id/raise",
    async ({ params, body }, reply) => {
      await api.override(params.id, body, { for: "1d" });
      return reply.code(204).send();
    },
  );
  app.post<{ Body?: { ip?: string } }>("/unblock", async ({ body }, reply) => {
    await logins.unblock(tenantOf([{ ip: body?.ip }, accountOf(body)]));
    return reply.code(204).send();
  });
}

const app = Fastify();
await app.register(login).register(v1, { prefix: "/v1" }).register(support, { prefix: "/support" });
await app.listen({ host, port });
announce(app.server.address());
