import { setTimeout as sleep } from "node:timers/promises";
import { tenantOf } from "@loadgate/core";
import { limit } from "@loadgate/express";
import express from "express";
import { host, port } from "../listen.ts";
import { announce } from "./announce.ts";
import {
  accountOf,
  customerById,
  customerByKey,
  isRightLogin,
  isSupportToken,
  limitsOf,
} from "./database.ts";
import { api, logins } from "./limits.ts";

const app = express().use(express.json());

app.post(
  "/login",
  limit({
    limiter: logins,
    key: ["ip", (req) => accountOf(req.body)],
    resetWhen: ({ status }) => status === 200,
  }),
  async (req, res) => {
    res.sendStatus((await isRightLogin(req.body)) ? 200 : 401);
  },
);

const v1 = express.Router();
v1.use(async (req, res, next) => {
  res.locals.customer = await customerByKey(req.get("x-api-key"));
  if (res.locals.customer) next();
  else res.sendStatus(401);
});
v1.use(
  limit({
    limiter: api,
    key: (_req, res) => res.locals.customer.id,
    plan: (_req, res) => limitsOf(res.locals.customer),
  }),
);
v1.get("/search", (_req, res) => {
  res.json({ results: [] });
});
v1.post("/reports", limit({ load: 5 }), (_req, res) => {
  res.json({ report: "ready" });
});
v1.post(
  "/exports",
  limit({ concurrency: { limit: 2, perTenant: true, holdAfterAbort: "1m" } }),
  async (_req, res) => {
    await sleep(1000);
    res.json({ export: "ready" });
  },
);
// It costs nothing, so it answers even when the quota is spent.
v1.get("/usage", limit({ load: 0 }), async (_req, res) => {
  const { customer } = res.locals;
  res.json(await api.stats(customer.id, { plan: await limitsOf(customer) }));
});
app.use("/v1", v1);

const support = express.Router();
support.use((req, res, next) => (isSupportToken(req.get("x-support-token")) ? next() : res.sendStatus(401)));
support.get("/customers/:id", async (req, res) => {
  const customer = await customerById(req.params.id);
  if (customer) res.json(await api.stats(customer.id, { plan: await limitsOf(customer) }));
  else res.sendStatus(404);
});
support.post("/customers/:id/raise", async (req, res) => {
  await api.override(req.params.id, req.body, { for: "1d" });
  res.sendStatus(204);
});
support.post("/unblock", async (req, res) => {
  await logins.unblock(tenantOf([{ ip: req.body?.ip }, accountOf(req.body)]));
  res.sendStatus(204);
});
support.use(((error, _req, res, next) => {
  if (error.code === "LOADGATE_INVALID_ARGUMENT") res.status(400).json({ message: error.message });
  else next(error);
}) satisfies express.ErrorRequestHandler);
app.use("/support", support);

const server = app.listen(port, host, (error) => {
  if (error) throw error;
  announce(server.address());
});
