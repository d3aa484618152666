import { PGlite } from "@electric-sql/pglite";
import { limit } from "@loadgate/express";
import express from "express";
import { announce, host, port } from "./listen.ts";
import { createTable, deleteExpired, postgresStore } from "./postgres-store.ts";

// PGlite is PostgreSQL inside this process. To share the budget, pass a `pg` Pool instead.
const sql = new PGlite();
await createTable(sql);
setInterval(() => deleteExpired(sql).catch(console.error), 60_000).unref();

const app = express();

app.use(limit({ maxLoad: 20, window: "10s", load: 5, store: postgresStore(sql), onStoreError: "local" }));

app.get("/export", (req, res) => {
  res.json({ exported: true, remaining: req.rateLimit?.remaining });
});

const server = app.listen(port, host, (error) => {
  if (error) throw error;
  announce(server.address());
});
