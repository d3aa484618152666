interface Emitter {
  once(event: string, listener: () => void): unknown;
}

/** The client's link to the server, and the event that says it has gone. */
export interface Connection {
  readonly emitter: Emitter;
  readonly event: string;
  isClosed(): boolean;
}

export interface NetSocket extends Emitter {
  readonly destroyed: boolean;
  readonly remoteAddress?: string;
}

export function connectionOf(socket: NetSocket | undefined): Connection | undefined {
  if (typeof socket?.once !== "function") return undefined;
  return { emitter: socket, event: "close", isClosed: () => socket.destroyed };
}

const watchers = new WeakMap<Emitter, Set<() => void>>();

function watchersOf({ emitter, event }: Connection): Set<() => void> {
  const known = watchers.get(emitter);
  if (known) return known;
  const listeners = new Set<() => void>();
  watchers.set(emitter, listeners);
  emitter.once(event, () => {
    for (const listener of listeners) listener();
  });
  return listeners;
}

/** Any number of calls may share a connection, so they share one listener on it. Returns the undo. */
export function watchConnection(connection: Connection, listener: () => void): () => void {
  const listeners = watchersOf(connection).add(listener);
  return () => listeners.delete(listener);
}
