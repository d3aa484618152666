import { createApp } from "../app.ts";

const app = createApp((c) => Deno.upgradeWebSocket(c.req.raw).response);
Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(String(port)) }, app.fetch);
