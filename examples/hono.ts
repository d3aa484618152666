import { serve } from "@hono/node-server";
import { limit } from "@loadgate/hono";
import { Hono } from "hono";
import { announce, host, port } from "./listen.ts";

const app = new Hono();

// Each address may spend 20 units in 10 seconds. An export costs 5, anything else 1.
app.use(limit({ maxLoad: 20, window: "10s", load: (c) => (c.req.path.startsWith("/export") ? 5 : 1) }));

app.get("/", (c) => c.json({ hello: "world", remaining: c.get("rateLimit")?.remaining }));

app.get("/export", (c) => c.json({ exported: true, remaining: c.get("rateLimit")?.remaining }));

// A second, tighter budget that only failed logins use up.
const failedLogins = limit({
  name: "login",
  maxLoad: 3,
  window: "1m",
  refundWhen: ({ status }) => status === 200,
});
app.post("/login", failedLogins, (c) =>
  c.req.header("x-password") === "open sesame" ? c.text("OK") : c.text("Unauthorized", 401),
);

serve({ fetch: app.fetch, hostname: host, port }, announce);
