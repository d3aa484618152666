import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { createServer as createHttp2Server, type Http2Server, type ServerHttp2Session } from "node:http2";
import type { AddressInfo } from "node:net";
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

/** As `listen`, for HTTP/2 without TLS. */
export async function listenHttp2(
  listener: RequestListener,
  socketPath?: string,
): Promise<Omit<RunningApp, "errors">> {
  const server = createHttp2Server(listener as never);
  const endSessions = trackSessions(server);
  await once(server.listen(socketPath ? { path: socketPath } : { host: "127.0.0.1", port: 0 }), "listening");
  return {
    port: socketPath ? 0 : (server.address() as AddressInfo).port,
    isHttp2: true,
    async close() {
      endSessions();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** Gives a function that ends every session, for which an HTTP/2 server would wait when it closes. */
export function trackSessions(server: Pick<Http2Server, "on">): () => void {
  const sessions = new Set<ServerHttp2Session>();
  server.on("session", (session) => sessions.add(session));
  return () => {
    for (const session of sessions) session.destroy();
  };
}
