import Router from "@koa/router";
import { limit } from "@loadgate/koa";
import Koa from "koa";
import { announce, host, port } from "./listen.ts";

const app = new Koa();
const router = new Router();

// Each address may spend 20 units in 10 seconds. A request costs 1 unless its route says otherwise.
app.use(limit({ maxLoad: 20, window: "10s" }));

router.get("/", (ctx) => {
  ctx.body = { hello: "world", remaining: ctx.state.rateLimit?.remaining };
});

router.get("/export", limit({ load: 5 }), (ctx) => {
  ctx.body = { exported: true, remaining: ctx.state.rateLimit?.remaining };
});

// A second, tighter budget that only failed logins use up.
const failedLogins = limit({
  name: "login",
  maxLoad: 3,
  window: "1m",
  refundWhen: ({ status }) => status === 200,
});
router.post("/login", failedLogins, (ctx) => {
  ctx.status = ctx.get("x-password") === "open sesame" ? 200 : 401;
});

app.use(router.routes());

const server = app.listen(port, host, () => announce(server.address()));
