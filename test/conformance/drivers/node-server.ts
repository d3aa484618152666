import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { RunningApp } from "../driver.ts";

/** Serves a request listener on a free loopback port, or on a Unix socket. */
export async function listen(
  listener: RequestListener,
  socketPath?: string,
): Promise<Omit<RunningApp, "errors">> {
  const server = createServer(listener).listen(
    socketPath ? { path: socketPath } : { host: "127.0.0.1", port: 0 },
  );
  await once(server, "listening");
  const address = server.address();
  return {
    port: typeof address === "string" ? 0 : (address?.port ?? 0),
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
