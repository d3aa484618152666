// Loads the packages by `require` and by `import`, in the order given, and visits an app that mixes the two.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import express from "express";
import visit from "./visit.cjs";

const loaders = { require: createRequire(import.meta.url), import: (name) => import(name) };
const loadAll = async (load) => ({ ...(await load("@loadgate/core")), ...(await load("@loadgate/express")) });
const first = await loadAll(loaders[process.argv[2]]);
const second = await loadAll(loaders[process.argv[3]]);

assert.throws(() => first.limit({ window: "soon" }), second.LoadgateError);
const limiter = second.createLimiter({ maxLoad: 10, window: "1m" });
const app = express().use(first.limit({ limiter, trustProxy: 1 }));
const server = app
  .get("/", second.limit({ load: 5 }), (_req, res) => res.send("ok"))
  .listen(0, "127.0.0.1", async () => {
    const origin = `http://127.0.0.1:${server.address().port}`;
    await visit((address) => fetch(origin, { headers: { "x-forwarded-for": address } }));
    process.exit();
  });
