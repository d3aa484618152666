import { DatabaseSync } from "node:sqlite";
import { createLimiter } from "@loadgate/core";
import { sqliteStore } from "@loadgate/sql";

// With LIMITS_FILE, the processes of one machine share their counts, and a restart keeps them.
const store = sqliteStore({ database: new DatabaseSync(process.env.LIMITS_FILE || ":memory:") });

/** Each customer's plan replaces these sizes. */
export const api = createLimiter({
  name: "api",
  store,
  limits: [
    { name: "burst", maxLoad: 10, window: "1s" },
    { name: "month", maxLoad: 20, calendar: "month" },
  ],
});

export const logins = createLimiter({
  name: "logins",
  store,
  onStoreError: "deny",
  maxLoad: 5,
  window: "15m",
  lockout: { for: "15m", growth: 2, max: "1d" },
});
