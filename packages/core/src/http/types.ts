import type { WorkKind } from "../guards/guard.js";
import type { Priority } from "../guards/priority.js";
import type { Semaphore } from "../guards/semaphore/semaphore-types.js";
import type { SharedSemaphore } from "../guards/semaphore/shared-semaphore-types.js";
import type { Shedder, ShedderOptions } from "../guards/shedder/types.js";
import type { Throttle } from "../guards/throttle/types.js";
import type { ConcurrencyLaw } from "../laws/concurrency/concurrency-law.js";
import type {
  AnyLimitOptions,
  Decision,
  GivenPlan,
  Limiter,
  LimiterSettings,
  LimitOptions,
} from "../limiter/types.js";
import type { Duration } from "../shared/duration.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import type { Monitor } from "./monitor-types.js";
import type { RateLimitError } from "./response/rate-limit-error.js";

/** Gets the framework's request and response, or its one context. May be async. */
export type Callback<Request, Response, Result> = {
  // As a method, it may declare a narrower request, such as one with a typed body.
  call(request: Request, response: Response): MaybePromise<Result>;
}["call"];

export interface ConcurrencyOptions<Request = unknown, Response = unknown> {
  /**
   * Requests allowed in flight. A cap for each tenant takes a number, a function that makes a law, or a shared
   * semaphore. A request passes one semaphore once, on its route's terms, however many limits name it. Idle tenants
   * are forgotten in batches, with what their laws have learnt.
   */
  limit: number | ConcurrencyLaw | (() => ConcurrencyLaw) | Semaphore | SharedSemaphore;
  /** Gives each tenant a cap of its own, and refuses with 429 rather than 503. Default false. */
  perTenant?: boolean;
  /** How long a request may wait for a slot, in order of priority. Default 0. */
  wait?: Duration;
  /**
   * The most waiters, overall or for each tenant. Default 1,000. A full queue refuses its least important waiter.
   */
  maxQueue?: number;
  /**
   * One of the `partitions` of the semaphore in `limit`. A request in none only borrows. Only a waiter can claim its
   * share back, so set `wait` too. An unknown name is an error.
   */
  partition?: string | Callback<Request, Response, string | undefined>;
  /**
   * When the client leaves, the slot is held until the handler ends, for at most this long. Default 0. In Express,
   * Fastify and NestJS a handler has ended when it ends its response. One that never does holds the slot for the
   * whole time, and so does a cancelled gRPC call that streams its answers.
   */
  holdAfterAbort?: Duration;
}

/** One source of the tenant's name. A missing value falls back to the client's address. */
export type KeyPart<Request, Response> =
  | "ip"
  | "path"
  | "route"
  | "method"
  | "global"
  | { header: string }
  // Frameworks type a parameter or header as text or a list, so this takes both. A real list is an error.
  | Callback<Request, Response, string | string[] | number | bigint | null | undefined>;

export type HeaderStyle = "draft-12" | "draft-11" | "draft-7" | "draft-6" | "legacy" | "legacy-seconds";

/** How a request ended. `status` is 499 when the client left before any was sent. It is 101 for an upgrade. */
export interface Ending {
  readonly status: number;
  readonly aborted: boolean;
}

/** What is known about a request once it is over. */
export interface Usage extends Ending {
  /**
   * From its admission to its end. Time spent waiting for a budget or a slot is left out. A slow client's download is
   * included.
   */
  readonly durationMs: number;
  /** The load that was charged before the handler. */
  readonly estimate: number;
}

/** Lets a handler say what its request really costs. A load that is negative or not finite throws. */
export interface RequestMeter {
  /**
   * Counts load as it arises. The sum replaces the estimate when the request ends, however it ends. Any `actualLoad`
   * is added to the sum. After `settle`, each call is charged at once, so a stream that may never end can call
   * `settle(0)` first and pay as it goes.
   */
  add(load: number): void;
  /**
   * Makes this the whole cost now; later calls can only raise it. Resolves once it is stored, and never rejects.
   * `actualLoad` and `refundWhen` are then not asked.
   */
  settle(load: number): Promise<void>;
}

export type RefusalHandler<Request, Response> = [Response] extends [undefined]
  ? (context: Request, decision: Decision) => unknown
  : (request: Request, response: Response, decision: Decision) => unknown;

/** A limiter's own options, written inline. `maxLoad` defaults to 100 and `window` to a minute. */
interface InlineBudget extends LimiterSettings, Partial<LimitOptions> {
  limits?: readonly AnyLimitOptions[];
}

/** The options of every adapter. `Response` is `undefined` in frameworks that have one context object. */
export interface HttpOptions<Request, Response = undefined> extends InlineBudget {
  /**
   * A limiter to share, a function that picks one for each request, or `false` for no budget. A request with no
   * budget is still subject to `shed` and `concurrency`.
   */
  limiter?: Limiter<boolean> | false | Callback<Request, Response, Limiter<boolean> | false>;
  /** What the request costs. Default 1. */
  load?: number | Callback<Request, Response, number>;
  /**
   * The customer's `maxLoad` by limit name, or a number where there is one limit. What it leaves out keeps its
   * default. It is asked once for a request, and not for one that is skipped, allowed or denied.
   */
  plan?: Callback<Request, Response, GivenPlan | null | undefined>;
  /**
   * The real cost, asked when the request is over. It replaces `load`, unless it is `undefined`. If it throws or
   * gives a bad load, the estimate stays.
   */
  actualLoad?: (usage: Usage, request: Request, response: Response) => MaybePromise<number | undefined>;
  /**
   * Who pays. A list combines its parts. Default `"ip"`. A callback's result is the tenant's name as it is, except
   * that a leading `~` is doubled.
   */
  key?: KeyPart<Request, Response> | readonly KeyPart<Request, Response>[];
  /**
   * How many proxies stand in front, or their addresses and CIDRs. Default: the framework's setting. A list may also
   * be text with commas. `true` throws, since it would let every client choose its address. An entry of the header
   * that is no address ends the walk, and the nearest trusted hop then pays.
   */
  trustProxy?: number | false | string | readonly string[];
  /**
   * A header in which your proxy puts the client's address, such as `cf-connecting-ip`. It makes `trustProxy` default
   * to 1. `"forwarded"` is read as RFC 7239 defines it, so an IPv6 address or a port needs quotes.
   */
  ipHeader?: string;
  /**
   * IPv6 clients that share this many leading bits share a budget. Default 56. `allow` and `deny` still compare the
   * full address.
   */
  ipv6Subnet?: number;
  /** Lets a request pass uncounted. */
  skip?: Callback<Request, Response, boolean>;
  /** Paths that pass uncounted: `"/health"`, `"GET /files/:id"`, `"/assets/*"` or a regular expression. */
  skipPaths?: readonly (string | RegExp)[];
  /**
   * Addresses, CIDRs or tenants that pass uncounted. A header's value matches whatever the other parts of the key
   * are; any other part matches only within the whole name.
   */
  allow?: readonly string[];
  /**
   * Addresses, CIDRs or tenants that get 403. Wins over `allow`. It adds to the lists of earlier limits. A skipped
   * request is not checked.
   */
  deny?: readonly string[];
  /**
   * Takes the charge back after the response, to count only failures or only successes. Until then the request
   * counts, so parallel attempts cannot outrun it.
   */
  refundWhen?: (ending: Ending, request: Request, response: Response) => MaybePromise<boolean>;
  /**
   * As `refundWhen`, but forgets all of the tenant's usage and its past lockouts, as after a right password. It lifts
   * no running block, and keeps an override.
   */
  resetWhen?: (ending: Ending, request: Request, response: Response) => MaybePromise<boolean>;
  /** Holds a request this long for budget before refusing it. A client that leaves gives up its place. */
  wait?: Duration;
  /**
   * Default `"draft-11"`. A list may hold only one of drafts 7, 11 and 12, which all write `RateLimit`, and only one
   * legacy style. A token bucket whose `burst` is above its `maxLoad` announces the burst, with the time that it
   * takes to refill.
   */
  headers?: HeaderStyle | readonly HeaderStyle[] | false;
  /** The status of a refusal. Default 429, or 503 when the server has no room. */
  status?: number;
  /** The sentence in a refusal's body. */
  message?: string | ((decision: Decision, request: Request, response: Response) => MaybePromise<string>);
  /**
   * Runs once status and headers are set. If it does not answer, the usual refusal is sent. `"throw"` hands the
   * refusal to the framework's error handler.
   */
  onRefused?: RefusalHandler<Request, Response> | "throw";
  /**
   * Decides and reports, but never refuses or waits. Routes refine the nearest enforced budget, and their options
   * reach the dry runs after it too. On a route with no budget, cap or list of its own, it stops the app's budget
   * from being enforced there. A callback that throws in a dry run only warns.
   */
  dryRun?: boolean;
  /** Counts each request once, and watches the limiters, caps and shedders that it meets here and later. */
  monitor?: Monitor;
  /**
   * `false` passes everything through. In Fastify, NestJS, gRPC and `routes`, a route's own budget follows the app's
   * `enabled` and `dryRun`.
   */
  enabled?: boolean;
  /** Sheds the least important requests with 503 while the server is overloaded. */
  shed?: boolean | Shedder | ShedderOptions;
  /** Caps the requests in flight. */
  concurrency?:
    | number
    | ConcurrencyLaw
    | Semaphore
    | SharedSemaphore
    | ConcurrencyOptions<Request, Response>
    | false;
  /**
   * Delays requests under pressure. Without `kind`, GET, HEAD, OPTIONS and QUERY are reads and the rest writes. The
   * delay comes after the budget and before the cap and the shedder. A client that leaves gives up its place and its
   * charge.
   */
  throttle?: Throttle | { throttle: Throttle; kind?: WorkKind } | false;
  /** The request's place when it has to queue or be shed. Default `"normal"`. */
  priority?: Priority | Callback<Request, Response, Priority | undefined>;
  /**
   * Options for `"POST /export"`, `"/users/:id"` or `"/files/*"`, as a route would give them. `false` exempts. From
   * the left, text beats `:name`, which beats `*`; then a method beats none. A spelling of the path that the
   * framework may or may not send to that route gets only the entry's budgets, caps, `deny` list and a higher `load`.
   */
  routes?: Readonly<Record<string, HttpOptions<Request, Response> | false | undefined>>;
  /** Adds a budget that takes every option that it does not give from the earlier limit. */
  inherit?: boolean;
  /**
   * As `inherit`, and the earlier budget then neither charges nor refuses. The earlier `deny` list, caps, throttles
   * and shedders still apply.
   */
  replace?: boolean;
  /**
   * By the name of one of the earlier budget's limits: a `maxLoad` that is counted apart here, or `false` to skip it.
   * The app's `plan` sizes the other limits.
   */
  resize?: Readonly<Record<string, number | false>>;
}

/** A gate, and the place where it is registered, such as `"POST /login"`. That is the same in every process. */
export interface PlacedGate<Request, Response = undefined> {
  readonly gate: Gate<Request, Response>;
  readonly place: string;
}

/** What a router knows about the rest of a request's way. */
export interface RouteAhead<Request, Response = undefined> {
  /** The whole pattern of the route that will answer, mounts included. */
  readonly route: string | undefined;
  /** Where the gate that asks is registered, if it could be found. */
  readonly place: string | undefined;
  /** The gates that the request is sure to meet next, in order, unless it is turned away. */
  readonly gates: readonly PlacedGate<Request, Response>[];
}

/** A registered route. Without a method it takes every one. */
export interface RegisteredRoute {
  readonly method?: string | undefined;
  /** In the router's own syntax. */
  readonly pattern: string;
}

/** How a route's options came to `Gate.extend`. */
export interface RouteRegistration {
  /** Names the budgets that `inherit`, `replace` and `resize` add, such as `"POST /login"`. */
  readonly place?: string;
  /**
   * The options stand on the route itself, ahead of its hooks or guards. The adapter calls `settleUnreached` for a
   * request that one of those answers.
   */
  readonly isOnRoute?: boolean;
  /** The route's own budget does not follow this gate's `dryRun`, because an enforced gate covers the route too. */
  readonly isEnforced?: boolean;
}

export type ProxyTrust = "none" | "some" | "all";

/** How a gate reads a framework's request and writes its response. */
export interface Adapter<Request, Response = undefined> {
  /** In upper case. */
  method(request: Request): string;
  /** The whole request target as it arrived, or an absolute URL. */
  url(request: Request): string;
  /** The matched route's pattern, if it is known yet. */
  route(request: Request): string | undefined;
  /** `name` is in lower case. */
  header(request: Request, name: string): string | readonly string[] | undefined;
  socketAddress(request: Request): string | undefined;
  /** Which proxies the framework is set to believe. */
  proxyTrust(request: Request): ProxyTrust;
  /** The client's address according to the framework. Asked only when it trusts a proxy. */
  trustedAddress(request: Request): string | undefined;
  setHeader(request: Request, response: Response, name: string, value: string): void;
  removeHeader(request: Request, response: Response, name: string): void;
  /** Puts the decision where the framework's users look for request state. */
  expose(request: Request, decision: Decision | undefined): void;
  /** Calls the listener exactly once, when the request is over; at once if it already is. */
  onEnd(request: Request, response: Response, listener: (ending: Ending) => void): void;
  /** As `onEnd`, but as soon as the answer begins, so that a stream is not taken for slow work. */
  onAnswer?(request: Request, response: Response, listener: (ending: Ending) => void): void;
  /** If the request's body is still arriving, returns true and calls the listener once when it has. */
  onBody?(request: Request, listener: () => void): boolean;
  /** Asked after the client has left. Calls the listener once when the handler ends; at once if it has. */
  onHandlerEnd?(request: Request, response: Response, listener: () => void): void;
  /** For `onRefused: "throw"`: the error in the form that the framework's error handlers expect. */
  toFrameworkError?(request: Request, error: RateLimitError): Error;
  /** For runtimes that drop pending work once a request is over. `work` never rejects. */
  keepAlive?(request: Request, work: Promise<unknown>): void;
  /** Whether the client has left, so that the handler need not start. */
  isGone?(request: Request, response: Response): boolean;
  /** Asks the router what follows `gate`. It may give `undefined` if there are no other gates, and `route` is then asked. */
  lookAhead?(request: Request, gate: Gate<Request, Response>): RouteAhead<Request, Response> | undefined;
  /** The adapter calls `settleUnreached` once the handlers have returned, so a gate need not watch for the end. */
  readonly reportsUnreached?: boolean;
  /** All of the app's routes, or `undefined` if some cannot be read. Asked once, to check the patterns in the options. */
  listRoutes?(request: Request): Iterable<RegisteredRoute> | undefined;
}

/** What to answer instead of running the handler. The other headers are already set. */
export interface Refusal<Request, Response = undefined> {
  readonly status: number;
  readonly body: { readonly type: string; readonly text: string } | undefined;
  /** The sentence in the body, for transports that have their own kind of error. */
  readonly message: string;
  readonly decision: Decision;
  /** The user's handler, which the adapter calls before it sends the body. */
  readonly onRefused: RefusalHandler<Request, Response> | undefined;
}

/** Compiled options. */
export interface Gate<Request, Response = undefined> {
  /** The limiter of the options given to `createGate`, unless that is `false` or picked for each request. */
  readonly limiter: Limiter<boolean> | undefined;
  /** Its options depend on the route's pattern or on its own place, so `Adapter.lookAhead` must find them. */
  readonly needsRoute: boolean;
  /**
   * Gives `undefined` to let the request through. It returns a promise only if a callback, the store or a
   * wait needs one. It throws or rejects with an `Error` when a callback fails.
   */
  check(
    request: Request,
    response: Response,
  ): Refusal<Request, Response> | undefined | Promise<Refusal<Request, Response> | undefined>;
  /** The gate for a route with options of its own: they refine this budget, or add one if they name it. */
  extend(options: HttpOptions<Request, Response>, registration?: RouteRegistration): Gate<Request, Response>;
  /** Closes the limiters and shedders that this gate and its extensions made, but none they were given. */
  close(): Promise<void>;
}
