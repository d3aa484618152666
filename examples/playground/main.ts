// What `npm start` runs: the Express example, with the playground beside it.
import type { AddressInfo } from "node:net";
import express from "express";
import { app as exampleApi } from "../express.ts";
import { announce, host, port } from "../listen.ts";
import { playground } from "./routes.ts";

// The playground comes first, so that the page does not spend the example's budget.
const app = express().use("/playground", playground()).use(exampleApi);

const server = app.listen(port, host, (error?: NodeJS.ErrnoException) => {
  if (error?.code === "EADDRINUSE") {
    console.error(`Port ${port} is in use. Choose another, as in: PORT=${port + 1} npm start`);
    process.exit(1);
  }
  if (error) throw error;
  const address = server.address() as AddressInfo;
  announce(address);
  console.log(`Watch budgets, penalties and shedding live: http://${host}:${address.port}/playground/\n`);
});
