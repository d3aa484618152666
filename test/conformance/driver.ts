import type { Decision } from "@loadgate/core";
import type { HttpOptions, RequestMeter } from "@loadgate/core/http";

/** Options as the suite writes them. Callbacks get the framework's own objects, which only a driver can read. */
export type Options = HttpOptions<unknown, unknown>;

/** What a handler sees, whatever the framework. */
export interface Exchange {
  /** Read from the framework's documented request state. */
  decision: Decision | undefined;
  header(name: string): string | undefined;
  /** Found in the adapter's own way. */
  meter(name?: string): RequestMeter;
}

export interface Reply {
  /** Default 200. */
  status?: number;
  /** Default "ok". An iterable is streamed as `text/event-stream`, with the headers sent at its first chunk. */
  body?: string | AsyncIterable<string>;
}

export interface Route {
  method: "GET" | "POST";
  /** May hold `:name` parameters. A GET route also answers HEAD. */
  path: string;
  /** Given to the route in the framework's own way: middleware, route config or decorator. */
  limit?: Options;
  /** Where limits are middleware, hides `limit` inside another function. */
  isWrapped?: boolean;
  /** An error that it throws reaches the error handler. */
  handler?(exchange: Exchange): Reply | undefined | Promise<Reply | undefined>;
}

/** A nested router, a prefixed plugin or a controller. */
export interface Router {
  /** May hold `:name` parameters. */
  prefix: string;
  /** For all that is inside. In NestJS each nested router is a class apart, which repeats these options. */
  limit?: Options;
  routes: Route[];
  routers?: Router[];
}

export interface App {
  /** App-wide options. */
  limit: Options;
  /** Further app-wide limits, for a driver that `stacksLimits`. */
  moreLimits?: Options[];
  /**
   * Middleware, a hook or a guard after the app-wide limits, which may answer 401. It gets what a callback gets.
   */
  between?(request: unknown): Promise<401 | undefined>;
  routes: Route[];
  routers?: Router[];
  /** Puts the framework's usual CORS middleware first, allowing any origin. */
  cors?: boolean;
  /** The framework's own proxy setting. */
  frameworkTrust?: "one-hop" | "every-hop";
  /** Listens on this Unix socket instead of a free port of 127.0.0.1. */
  socketPath?: string;
}

export interface RunningApp {
  /** 0 on a Unix socket. */
  port: number;
  isHttp2?: boolean;
  /** What reached the framework's error handler, which answers 500. Refusals are not among them. */
  errors: unknown[];
  close(): Promise<void>;
}

/** Builds the suite's apps in one framework, on a real server. */
export interface Driver {
  name: string;
  /** False for a framework with no proxy setting of its own. */
  hasFrameworkTrust: boolean;
  /** True where a route's limit is middleware, with a place of its own in the chain. */
  hasMiddleware: boolean;
  /** False for a framework that takes only one app-wide limit. */
  stacksLimits: boolean;
  /** False for a framework that does not show middleware all of its routes. */
  listsRoutes: boolean;
  /** The app does not see its client's connection, so it can neither stream nor know of a client that leaves. */
  lacksConnection?: boolean;
  /** Rejects when the options are bad. */
  start(app: App): Promise<RunningApp>;
  /** Reads a header from the first argument of a callback. */
  header(request: unknown, name: string): string | undefined;
  /** An `onRefused` that answers in the framework's own way. */
  answerWith(reply: (decision: Decision) => { status: number; body: string }): Options["onRefused"];
}
