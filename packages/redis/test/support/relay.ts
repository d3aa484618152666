import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { type Address, HOST } from "./servers.ts";

export interface Relay {
  readonly address: Address;
  /** Cuts the connection in place of passing on the server's next reply. */
  loseNextReply(): void;
  /** Holds back what the server sends, as a frozen one does, until `thaw`. */
  freeze(): void;
  thaw(): void;
  stop(): void;
}

/** Stands between a client and a test's own server, and adds `delayMs` to each round trip. */
export async function startRelay(port: number, delayMs = 0): Promise<Relay> {
  const sockets = new Set<Socket>();
  let isLosing = false;
  let held: (() => void)[] | undefined;
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port, host: HOST, noDelay: true });
    const cut = (): void => {
      client.destroy();
      upstream.destroy();
    };
    for (const socket of [client, upstream]) sockets.add(socket.on("error", cut).on("close", cut));
    client.pipe(upstream);
    upstream.on("data", (reply) => {
      const pass = (): void => void client.write(reply);
      if (isLosing) cut();
      else if (held) held.push(pass);
      else if (delayMs > 0) setTimeout(pass, delayMs);
      else pass();
      isLosing = false;
    });
  }).listen(0, HOST);
  await once(server, "listening");
  return {
    address: { kind: "standalone", ports: [(server.address() as AddressInfo).port] },
    loseNextReply: () => {
      isLosing = true;
    },
    freeze: () => {
      held = [];
    },
    thaw: () => {
      for (const pass of held ?? []) pass();
      held = undefined;
    },
    stop: () => {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
