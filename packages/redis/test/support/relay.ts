import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { type Address, HOST } from "./servers.ts";

export interface Relay {
  readonly address: Address;
  /** Cuts the connection in place of passing on the server's next reply. */
  loseNextReply(): void;
  stop(): void;
}

/** Stands between a client and a test's own server. */
export async function startRelay(port: number): Promise<Relay> {
  const sockets = new Set<Socket>();
  let isLosing = false;
  const server = createServer((client) => {
    const upstream = connect(port, HOST);
    const cut = (): void => {
      client.destroy();
      upstream.destroy();
    };
    for (const socket of [client, upstream]) sockets.add(socket.on("error", cut).on("close", cut));
    client.pipe(upstream);
    upstream.on("data", (reply) => {
      if (isLosing) cut();
      else client.write(reply);
      isLosing = false;
    });
  }).listen(0, HOST);
  await once(server, "listening");
  return {
    address: { kind: "standalone", ports: [(server.address() as AddressInfo).port] },
    loseNextReply: () => {
      isLosing = true;
    },
    stop: () => {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
