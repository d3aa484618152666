import { createLimiter, type Limiter, memoryStore, type Store } from "@loadgate/core";
import { onTestFinished, TestRunner, vi } from "vitest";
import { type Answer, type Call, Client, type Headers } from "./client.ts";
import type { App, Driver, Options, Route, RunningApp } from "./driver.ts";
import { Http2Client } from "./http2-client.ts";

/** The tenant of a test's own requests. */
export const LOCAL = "127.0.0.1";

/** The start of a segment, for every window in the suite. */
export const START: number = Date.UTC(2030, 0, 1);

export class Clock {
  elapsedMs = 0;
  readonly now = (): number => START + this.elapsedMs;
}

interface Budget {
  maxLoad: number;
  window: string;
  now(): number;
  store?: Store;
}

/** So much a minute, on a clock that stands still. */
export function perMinute(maxLoad: number): Budget {
  return { maxLoad, window: "1m", now: () => START };
}

/** The two ways through the pipeline: answering at once, and through promises. */
export const PATHS: { path: string; budget(maxLoad: number): Budget }[] = [
  { path: "without a store", budget: perMinute },
  { path: "with a store", budget: (maxLoad) => ({ ...perMinute(maxLoad), store: memoryStore() }) },
];

export function limiterOf(budget: Budget & { name?: string }): Limiter<boolean> {
  return createLimiter(budget);
}

export async function used(limiter: Limiter<boolean>, tenant = LOCAL): Promise<number> {
  return (await limiter.stats(tenant)).limits[0].used;
}

export function get(path: string, limit?: Options, handler?: Route["handler"]): Route {
  return { method: "GET", path, limit, handler };
}

export function from(address: string): Headers {
  return { "x-forwarded-for": address };
}

export type Site = Client & { errors: unknown[] };

/** Starts an app for the length of the test. */
export async function serve(
  driver: Driver,
  limit: Options,
  routes: Route[] = [get("/")],
  rest: Omit<App, "limit" | "routes"> = {},
): Promise<Site> {
  if (rest.socketPath) needConnection(driver);
  const app = await driver.start({ limit, routes, ...rest });
  onTestFinished(() => app.close());
  return Object.assign(clientOf(driver, app, rest.socketPath), { errors: app.errors });
}

/** Skips the rest of the running test where the app does not see its client's connection. */
export function needConnection(driver: Driver): void {
  if (driver.lacksConnection) TestRunner.getCurrentTest()?.context.skip("It needs the client's connection.");
}

export function clientOf(driver: Driver, app: RunningApp, socketPath?: string): Client {
  const client = new (app.isHttp2 ? Http2Client : Client)(socketPath ?? app.port);
  if (!driver.lacksConnection) return client;
  const [send, open] = [client.send.bind(client), client.open.bind(client)];
  client.send = (...args): Promise<Answer> => {
    const answer = send(...args);
    // A test that is skipped halfway leaves requests that nobody awaits.
    answer.catch(() => undefined);
    return answer;
  };
  client.open = (...args): Call => {
    const call = open(...args);
    return {
      get started() {
        needConnection(driver);
        return call.started;
      },
      hangUp() {
        needConnection(driver);
        call.hangUp();
      },
    };
  };
  return client;
}

/** Collects Loadgate's warnings for the length of the test. */
export function collectWarnings(): string[] {
  const warnings: string[] = [];
  const spy = vi.spyOn(console, "warn").mockImplementation((message) => {
    if (String(message).includes("LOADGATE")) warnings.push(message);
  });
  onTestFinished(() => spy.mockRestore());
  return warnings;
}

export interface Latch {
  opened: Promise<undefined>;
  open(): void;
}

export function latch(): Latch {
  let open = (): void => undefined;
  const opened = new Promise<undefined>((resolve) => {
    open = () => resolve(undefined);
  });
  return { opened, open };
}

/** Retries an assertion about something that the server does after, or apart from, its answer. */
export function eventually(assertion: () => unknown): Promise<unknown> {
  return vi.waitFor(assertion, { timeout: 15_000, interval: 5 });
}
