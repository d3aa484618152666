import { once } from "node:events";
import type { Socket } from "node:net";
import type { Limiter, LimiterEvents, Logger, Store } from "@loadgate/core";
import { databaseStore } from "@loadgate/core/store";
import { type Answer, type Call, type Client, type Headers, listIn } from "../client.ts";
import type { Driver, Options, Route } from "../driver.ts";
import { get, type Site, serve } from "../fixtures.ts";

export function post(path: string, limit?: Options): Route {
  return { ...get(path, limit), method: "POST" };
}

export function user(name: string): Headers {
  return { "x-user": name };
}

export function fail(): never {
  throw new Error("The token is bad.");
}

export function waitOf({ status, headers }: Answer): [status: number, retryInMs: number] {
  return [status, Number(headers["x-retry-in"])];
}

/** The load left in each budget that an answer lists, in their order. */
export function leftIn(answer: Answer): unknown[] {
  return Object.values(listIn(answer, "ratelimit")).map(({ r }) => r);
}

/** What each request, a path or "METHOD /path", costs the one budget of an app that has been charged nothing. */
export async function costsOf(
  site: Client,
  maxLoad: number,
  requests: string[],
): Promise<Record<string, number>> {
  const costs: Record<string, number> = {};
  let before = maxLoad;
  for (const request of requests) {
    const [path, method = "GET"] = request.split(" ").reverse();
    const [left = before] = leftIn(await site.send(method, path)) as number[];
    costs[request] = before - left;
    before = left;
  }
  return costs;
}

/** The events of one kind, from now on. */
export function eventsOf<Name extends keyof LimiterEvents>(
  limiter: Limiter<boolean>,
  name: Name,
): LimiterEvents[Name][] {
  const events: LimiterEvents[Name][] = [];
  limiter.on(name, (event) => events.push(event));
  return events;
}

export function recordingLogger(): Logger & { codes: string[]; messages: string[] } {
  const [codes, messages]: string[][] = [[], []];
  return { codes, messages, warn: ({ code }, message) => [codes.push(code), messages.push(message)] };
}

/** Each store on the same rows stands for one process. */
export function storeOn(rows: Map<string, string>): Store {
  return databaseStore({
    timeout: "20s",
    database: {
      fetch: (key) => rows.get(key),
      compareAndSet: (key, expected, { value }) =>
        rows.get(key) === expected && Boolean(rows.set(key, value)),
    },
  });
}

/** Hangs up, and resolves when the server knows. `request` is the first argument of a callback. */
export function hangUp(call: Call, request: unknown): Promise<unknown> {
  const { socket, env, signal } = request as {
    socket?: Socket;
    env?: { incoming: { socket: Socket } };
    signal: AbortSignal;
  };
  const connection = socket ?? env?.incoming.socket;
  const closed = connection
    ? new Promise((resolve) => connection.once("close", resolve))
    : once(signal, "abort");
  call.hangUp();
  return closed;
}

interface Place {
  place: string;
  /** Starts an app with two limits before its routes, which are under `/api`. */
  start(first: Options, second: Options, routes: Route[]): Promise<Site>;
}

/** Where a second limit can stand in front of several routes. */
export function placesIn(driver: Driver): Place[] {
  const onRouter: Place = {
    place: "on a router",
    start: (first, limit, routes) =>
      serve(driver, first, [], { routers: [{ prefix: "/api", limit, routes }] }),
  };
  const appWide: Place = {
    place: "app-wide",
    start: (first, second, routes) =>
      serve(driver, first, [], { moreLimits: [second], routers: [{ prefix: "/api", routes }] }),
  };
  return driver.stacksLimits ? [onRouter, appWide] : [onRouter];
}
