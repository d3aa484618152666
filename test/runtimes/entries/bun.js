import { createApp } from "../app.ts";

const app = createApp((c) => new Response(null, { status: c.env.upgrade(c.req.raw) ? 200 : 400 }));
const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: app.fetch, websocket: { message() {} } });
console.log(String(server.port));
