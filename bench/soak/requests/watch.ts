import { subscribe } from "node:diagnostics_channel";
import type { EventEmitter } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";

const SERVER_TIMEOUT_MS = 25;

type Callback = (...args: unknown[]) => void;

/** Keeps the timers that are pending, whether or not they hold the process open. */
export function watchTimers(): ReadonlySet<unknown> {
  const pending = new Set<unknown>();
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const track = (timer: NodeJS.Timeout): NodeJS.Timeout => {
    pending.add(timer);
    return timer;
  };
  const clear = (timer?: NodeJS.Timeout): void => {
    pending.delete(timer);
    clearTimeout(timer);
  };
  Object.assign(globalThis, {
    setTimeout(callback: Callback, ms: number, ...args: unknown[]) {
      const timer = setTimeout(() => {
        pending.delete(timer);
        callback(...args);
      }, ms);
      return track(timer);
    },
    setInterval: (...args: Parameters<typeof setInterval>) => track(setInterval(...args)),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return pending;
}

export function countListeners(emitter: EventEmitter): number {
  return emitter.eventNames().reduce((sum, name) => sum + emitter.listenerCount(name), 0);
}

export interface Requests {
  seen: number;
  /** Requests and responses that are not yet collected. A listener or closure left anywhere would keep one. */
  alive: number;
  timedOut: number;
  /** The most listeners that a socket gained between its first request and a later one. */
  listenersGained: number;
}

/** Watches Node's HTTP server from below the framework, and times out the requests that hang. */
export function watchRequests(): Requests {
  const requests = { seen: 0, alive: 0, timedOut: 0, listenersGained: 0 };
  const registry = new FinalizationRegistry(() => requests.alive--);
  const atFirst = new WeakMap<Socket, number>();
  subscribe("http.server.request.start", (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    const { socket } = request;
    requests.seen++;
    requests.alive += 2;
    registry.register(request, undefined);
    registry.register(response, undefined);
    // Behind a request that is still running, its listeners would count too.
    if (request.headers["x-pipelined"] === undefined) {
      const listeners = countListeners(socket);
      if (!atFirst.has(socket)) atFirst.set(socket, listeners);
      requests.listenersGained = Math.max(requests.listenersGained, listeners - (atFirst.get(socket) ?? 0));
    }
    if (request.headers["x-act"] === "hang") {
      response.setTimeout(SERVER_TIMEOUT_MS, () => {
        requests.timedOut++;
        socket.destroy();
      });
    }
  });
  return requests;
}
