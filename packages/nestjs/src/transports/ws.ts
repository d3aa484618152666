import type { Decision } from "@loadgate/core";
import type { NetSocket } from "../connection.js";
import type { AnyRequest } from "../platform.js";
import { isObject, type Transport } from "./transport.js";

/** A socket of socket.io or of ws. */
interface Client {
  readonly request?: AnyRequest;
  readonly handshake?: { readonly address?: string };
  readonly disconnected?: boolean;
  readonly readyState?: number;
  readonly _socket?: NetSocket;
  rateLimit?: Decision;
  once(event: string, listener: () => void): unknown;
  on(event: string, listener: (payload: unknown) => void): unknown;
  send(text: string): unknown;
}

const CLOSED = 3;
const refusals = new WeakSet<object>();
const forwarding = new WeakSet<Client>();

/** Nest 11 only emits an exception on a ws socket, which sends nothing. This sends ours as Nest 12 does. */
function forwardRefusals(client: Client): void {
  if (forwarding.has(client)) return;
  forwarding.add(client);
  client.on("exception", (data) => {
    if (isObject(data) && refusals.has(data)) client.send(JSON.stringify({ event: "exception", data }));
  });
}

export const ws: Transport = {
  origin(context) {
    const client = context.switchToWs().getClient<Client>();
    const connection = {
      emitter: client,
      event: client.handshake ? "disconnect" : "close",
      isClosed: (): boolean => client.disconnected ?? client.readyState === CLOSED,
    };
    return {
      request: client.request,
      address: client.handshake?.address ?? client._socket?.remoteAddress,
      // A custom adapter's client need not be an emitter.
      connection: typeof client.once === "function" ? connection : undefined,
      state: client,
    };
  },

  async error(details, context) {
    const { WsException } = await import("@nestjs/websockets");
    const message = context.switchToWs();
    const client = message.getClient<Client>();
    const payload = { status: "error", ...details, cause: { pattern: message.getPattern() } };
    refusals.add(payload);
    if (client._socket) forwardRefusals(client);
    return new WsException(payload);
  },
};
