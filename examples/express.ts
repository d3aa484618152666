import { limit } from "@loadgate/express";
import express from "express";
import { announce, host, port } from "./listen.ts";

export const app: express.Express = express();

// Each address may spend 20 units in 10 seconds. An export costs 5, anything else 1.
app.use(limit({ maxLoad: 20, window: "10s", load: (req) => (req.path.startsWith("/export") ? 5 : 1) }));

app.get("/", (req, res) => {
  res.json({ hello: "world", remaining: req.rateLimit?.remaining });
});

app.get("/export", (req, res) => {
  res.json({ exported: true, remaining: req.rateLimit?.remaining });
});

// A second, tighter budget that only failed logins use up.
const failedLogins = limit({
  name: "login",
  maxLoad: 3,
  window: "1m",
  refundWhen: ({ status }) => status === 200,
});
app.post("/login", failedLogins, (req, res) => {
  res.sendStatus(req.get("x-password") === "open sesame" ? 200 : 401);
});

// The playground imports this app, and serves it itself.
if (import.meta.main) {
  const server = app.listen(port, host, (error) => {
    if (error) throw error;
    announce(server.address());
  });
}
