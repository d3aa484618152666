// A budget in PostgreSQL, which every copy of this app shares: npm run example postgres
import { limit } from "@loadgate/express";
import { postgresStore } from "@loadgate/sql";
import express from "express";
import pg from "pg";
import { announce, host, port } from "./listen.ts";

const connectionString = process.env.DATABASE_URL;
if (!connectionString)
  throw new Error("Set DATABASE_URL to a PostgreSQL database, such as postgres://user@127.0.0.1/db.");

// With a pool of its own, the store never waits behind the application's queries.
const pool = new pg.Pool({ connectionString, max: 6 });

const app = express();

app.use(limit({ maxLoad: 20, window: "10s", load: 5, store: postgresStore({ pool, timeout: "1s" }) }));

app.get("/export", (req, res) => {
  res.json({ exported: true, remaining: req.rateLimit?.remaining });
});

const server = app.listen(port, host, (error) => {
  if (error) throw error;
  announce(server.address());
});
