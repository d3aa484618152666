import { createApp } from "../app.ts";

export default createApp(() => {
  const [client, server] = Object.values(new WebSocketPair());
  server.accept();
  return new Response(null, { status: 101, webSocket: client });
});
