// node promises.cjs zone.js 6379: visits Express with that library as the global Promise, and Redis on that port.
const [library, port] = process.argv.slice(2);
const Native = Promise;
if (library === "zone.js") require("zone.js/node");
else globalThis.Promise = require("bluebird");
if (Promise === Native) throw new Error("The global Promise has not been replaced.");

const { limit } = require("@loadgate/express");
const { redisStore } = require("@loadgate/redis");
const express = require("express");
const { Redis } = require("ioredis");
const visit = require("./visit.cjs");

const client = new Redis({ host: "127.0.0.1", port: Number(port) });
// A decision that fell back to memory would hide a failure of the store.
const store = redisStore({ client, timeout: "20s" });
const app = express().use(
  limit({ name: library, maxLoad: 2, window: "1m", trustProxy: 1, store, onStoreError: "deny" }),
);
const server = app
  .get("/", (_req, res) => res.send("ok"))
  .listen(0, "127.0.0.1", async () => {
    const origin = `http://127.0.0.1:${server.address().port}`;
    await visit((address) => fetch(origin, { headers: { "x-forwarded-for": address } }));
    process.exit();
  });
