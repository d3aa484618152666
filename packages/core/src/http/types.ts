import type { WorkKind } from "../guards/guard.js";
import type { Priority } from "../guards/priority.js";
import type { Semaphore } from "../guards/semaphore/semaphore-types.js";
import type { SharedSemaphore } from "../guards/semaphore/shared-semaphore-types.js";
import type { Shedder, ShedderOptions } from "../guards/shedder/types.js";
import type { Throttle } from "../guards/throttle/types.js";
import type { ConcurrencyLaw } from "../laws/concurrency/concurrency-law.js";
import type { Decision, Limiter, LimiterSettings, LimitOptions } from "../limiter/types.js";
import type { Duration } from "../shared/duration.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import type { Monitor } from "./monitor-types.js";
import type { ConcurrencyOptions } from "./open-guards.js";

/** Gets the framework's request and response, or its one context. May be async. */
export type Callback<Request, Response, Result> = (
  request: Request,
  response: Response,
) => MaybePromise<Result>;

/** One source of the tenant's name. A missing value falls back to the client's address. */
export type KeyPart<Request, Response> =
  | "ip"
  | "path"
  | "route"
  | "method"
  | "global"
  | { header: string }
  | Callback<Request, Response, string | number | bigint | null | undefined>;

export type HeaderStyle = "draft-12" | "draft-11" | "draft-7" | "draft-6" | "legacy";

/** How a request ended. `status` is 499 when the client left before any was sent. */
export interface Ending {
  readonly status: number;
  readonly aborted: boolean;
}

/** What is known about a request once it is over. */
export interface Usage extends Ending {
  /** From its admission to its end. Time spent waiting for a budget or a slot is left out. */
  readonly durationMs: number;
  /** The load that was charged before the handler. */
  readonly estimate: number;
}

/** Lets a handler say what its request really costs. A load that is negative or not finite throws. */
export interface RequestMeter {
  /** Counts load as it arises. The sum replaces the estimate when the request ends, however it ends. */
  add(load: number): void;
  /** Makes this the whole cost now; later calls can only raise it. Resolves once it is stored, and never rejects. */
  settle(load: number): Promise<void>;
}

export type RefusalHandler<Request, Response> = [Response] extends [undefined]
  ? (context: Request, decision: Decision) => unknown
  : (request: Request, response: Response, decision: Decision) => unknown;

/** A limiter's own options, written inline. `maxLoad` defaults to 100 and `window` to a minute. */
interface InlineBudget extends LimiterSettings, Partial<LimitOptions> {
  limits?: readonly LimitOptions[];
}

/** The options of every adapter. `Response` is `undefined` in frameworks that have one context object. */
export interface HttpOptions<Request, Response = undefined> extends InlineBudget {
  /** A limiter to share, a function that picks one for each request, or `false` for no budget. */
  limiter?: Limiter<boolean> | false | Callback<Request, Response, Limiter<boolean> | false>;
  /** What the request costs. Default 1. */
  load?: number | Callback<Request, Response, number>;
  /** The real cost, asked when the request is over. It replaces `load`, unless it is `undefined`. */
  actualLoad?: (usage: Usage, request: Request, response: Response) => MaybePromise<number | undefined>;
  /** Who pays. A list combines its parts. Default `"ip"`. */
  key?: KeyPart<Request, Response> | readonly KeyPart<Request, Response>[];
  /** How many proxies stand in front, or their addresses and CIDRs. Default: the framework's setting. */
  trustProxy?: number | false | string | readonly string[];
  /** A header in which your proxy puts the client's address, such as `cf-connecting-ip`. */
  ipHeader?: string;
  /** IPv6 clients that share this many leading bits share a budget. Default 56. */
  ipv6Subnet?: number;
  /** Lets a request pass uncounted. */
  skip?: Callback<Request, Response, boolean>;
  /** Paths that pass uncounted: `"/health"`, `"/assets/*"` or a regular expression. */
  skipPaths?: readonly (string | RegExp)[];
  /** Addresses, CIDRs or tenants that pass uncounted. */
  allow?: readonly string[];
  /** Addresses, CIDRs or tenants that get 403. Wins over `allow`. */
  deny?: readonly string[];
  /** Takes the charge back after the response, to count only failures or only successes. */
  refundWhen?: (ending: Ending, request: Request, response: Response) => MaybePromise<boolean>;
  /** Holds a request this long for budget before refusing it. */
  wait?: Duration;
  /** Default `"draft-11"`. */
  headers?: HeaderStyle | readonly HeaderStyle[] | false;
  /** The status of a refusal. Default 429, or 503 when the server has no room. */
  status?: number;
  /** The sentence in a refusal's body. */
  message?: string | ((decision: Decision, request: Request, response: Response) => MaybePromise<string>);
  /** Runs once status and headers are set. If it does not answer, the usual refusal is sent. */
  onRefused?: RefusalHandler<Request, Response>;
  /** Decides and reports, but never refuses or waits. */
  dryRun?: boolean;
  /** Counts each request once, and watches the limiters, caps and shedders that it meets here and later. */
  monitor?: Monitor;
  /** `false` passes everything through. */
  enabled?: boolean;
  /** Sheds the least important requests with 503 while the server is overloaded. */
  shed?: boolean | Shedder | ShedderOptions;
  /** Caps the requests in flight. */
  concurrency?: number | ConcurrencyLaw | Semaphore | SharedSemaphore | ConcurrencyOptions | false;
  /** Delays requests under pressure. Without `kind`, GET, HEAD, OPTIONS and QUERY are reads and the rest writes. */
  throttle?: Throttle | { throttle: Throttle; kind?: WorkKind } | false;
  /** The request's place when it has to queue or be shed. Default `"normal"`. */
  priority?: Priority | Callback<Request, Response, Priority | undefined>;
}

export type ProxyTrust = "none" | "some" | "all";

/** How the pipeline reads a framework's request and writes its response. */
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
  /** For runtimes that drop pending work once a request is over. `work` never rejects. */
  keepAlive?(request: Request, work: Promise<unknown>): void;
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

export type Passage<Request, Response> = Refusal<Request, Response> | undefined;

/** Compiled options. */
export interface Gate<Request, Response = undefined> {
  /** The limiter of the options given to `createGate`, unless that is `false` or picked for each request. */
  readonly limiter: Limiter<boolean> | undefined;
  /**
   * Gives `undefined` to let the request through. It returns a promise only if a callback, the store or a
   * wait needs one. It throws or rejects with an `Error` when a callback fails.
   */
  check(
    request: Request,
    response: Response,
  ): Passage<Request, Response> | Promise<Passage<Request, Response>>;
  /** The gate for a route with options of its own: they refine this budget, or add one if they name it. */
  extend(options: HttpOptions<Request, Response>): Gate<Request, Response>;
  /** Closes the limiters and shedders that this gate and its extensions made, but none they were given. */
  close(): Promise<void>;
}
