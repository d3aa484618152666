import { type Decision, LoadgateError } from "@loadgate/core";
import {
  createLeanGate,
  type Gate,
  GateRegistry,
  type HttpOptions,
  meterOf,
  type RequestMeter,
  withRouteOption,
} from "@loadgate/core/http";
import { adapter } from "./adapter.js";
import { answer, asResponse } from "./answer.js";
import { Call, callOf } from "./call.js";
import { Platform } from "./platform.js";
import type { CheckResult, RateLimitOptions, RequestSource, Wrapper } from "./types.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";
export type { CheckResult, HandlerCall, RateLimitOptions, RequestSource, Wrapper } from "./types.js";

const NEED_THE_RESPONSE = ["refundWhen", "resetWhen", "actualLoad", "concurrency", "shed"];

const gates = new GateRegistry<Request, Call>();

function wrongCall(): LoadgateError {
  return new LoadgateError("LOADGATE_INVALID_ARGUMENT", "limit() wraps a handler: limit(options)(handler).");
}

function openGate(options: RateLimitOptions | undefined): Gate<Request, Call> {
  if (typeof options === "function" || options instanceof Request) throw wrongCall();
  return createLeanGate(
    withRouteOption(adapter, options?.route, gates),
    options as HttpOptions<Request, Call>,
    ["route"],
  );
}

/** Decides on a request, and gives its refusal or else whatever `proceed` gives. */
async function pass(
  gate: Gate<Request, Call>,
  args: readonly unknown[],
  proceed: (call: Call) => unknown,
): Promise<unknown> {
  const platform = new Platform(args);
  const outer = callOf(platform.request);
  const call = outer?.isInHandler ? outer : new Call(args, platform);
  let result: unknown;
  try {
    const refusal = await gate.check(platform.request, call);
    call.isInHandler ||= refusal === undefined;
    result = await (refusal ? answer(refusal, call) : proceed(call));
  } catch (thrown) {
    // Frameworks let a handler throw a response, or an error with a status, as for a redirect.
    const status = (thrown as { status?: unknown } | undefined)?.status;
    if (call !== outer) await call.finish(undefined, typeof status === "number" ? status : 500);
    throw thrown;
  }
  return call === outer ? result : ((await call.finish(asResponse(result))) ?? result);
}

/**
 * Charges each request to its tenant's budget, and answers 429 when that is used up.
 *
 * @example
 * const limited = limit({ maxLoad: 100, window: "1m", trustProxy: 1 });
 * export const GET = limited(async (request) => Response.json(await search(request)));
 */
export function limit<Args extends readonly unknown[] = readonly unknown[]>(
  options?: RateLimitOptions<Args>,
): Wrapper;
export function limit(options?: RateLimitOptions): unknown {
  const gate = openGate(options);
  const wrap = (handler: (...args: unknown[]) => unknown): unknown => {
    if (typeof handler !== "function") throw wrongCall();
    function loadgate(this: unknown, ...args: unknown[]): Promise<unknown> {
      return pass(gate, args, () => handler.apply(this, args));
    }
    // Deno passes the request and its address only to a function that declares them.
    return Object.defineProperty(loadgate, "length", { value: Math.max(2, handler.length) });
  };
  return gates.add(wrap, gate);
}

/**
 * As `limit`, for middleware that never sees the response. It gives the refusal, or the headers to pass on.
 *
 * @example
 * const checkRequest = check({ maxLoad: 100, window: "1m", trustProxy: 1 });
 * const { refusal, headers } = await checkRequest(request, event);
 * return refusal ?? NextResponse.next({ headers });
 */
export function check<Args extends readonly unknown[] = readonly unknown[]>(
  options?: RateLimitOptions<Args>,
): (request: RequestSource, ...rest: unknown[]) => Promise<CheckResult>;
export function check(options?: RateLimitOptions): (...args: unknown[]) => Promise<CheckResult> {
  const gate = openGate(options);
  for (const each of [options, ...Object.values(options?.routes ?? {})]) {
    const name = NEED_THE_RESPONSE.find((option) => each && Reflect.get(each, option));
    if (name === undefined) continue;
    const message = `Option "${name}" needs the response, which check() never sees. Wrap the handler in limit().`;
    throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
  }
  return async (...args) => {
    let fields: Record<string, string> = {};
    const refusal = await pass(gate, args, (call) => {
      fields = call.fields;
    });
    return { refusal: asResponse(refusal), headers: new Headers(fields) };
  };
}

/** The latest decision on a request. It is `undefined` when the request was skipped. */
export function decisionOf(request: Request): Decision | undefined {
  return callOf(request)?.decision;
}

/**
 * Lets a handler say what its request really costs. `name` picks a limiter other than the last.
 *
 * @example
 * await meter(request).settle(rows.length);
 */
export const meter: (request: Request, name?: string) => RequestMeter = meterOf;
