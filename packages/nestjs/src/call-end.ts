import { type Ending, settleUnreached } from "@loadgate/core/http";
import { HttpException } from "@nestjs/common";
import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { InterceptorsConsumer } from "@nestjs/core/interceptors/interceptors-consumer.js";
import { isObservable, tap } from "rxjs";
import { Answered } from "./answered.js";
import { type Call, SUCCEEDED } from "./call.js";

// Nest has no public hook that sees every end of a call outside HTTP. An interceptor never runs when a
// later guard refuses, global filters skip gateways, and so do global interceptors in Nest 11. So this
// observes the two steps that every transport shares, and changes the outcome of neither.

/** Nest hands the same array of arguments to each step of a call. */
export const callsByArguments = new WeakMap<readonly unknown[], Call>();

const FORBIDDEN: Ending = { status: 403, aborted: false };

function failure(error: unknown): Ending {
  return { status: error instanceof HttpException ? error.getStatus() : 500, aborted: false };
}

/** A request or call that another guard refuses never reaches its handler, so it pays the module's load. */
function observeGuards(args: readonly unknown[], isHttp: boolean, pending: Promise<boolean>): void {
  const refuse = (ending: Ending): void => {
    const call = callsByArguments.get(args);
    if (call || isHttp) settleUnreached(call?.request ?? (args[0] as object));
    call?.end(ending);
  };
  pending.then(
    (isAllowed) => isAllowed || refuse(FORBIDDEN),
    (error) => error instanceof Answered || refuse(failure(error)),
  );
}

/** The module's guard and that of `@RateLimit()`. */
const OWN_GUARDS = 2;

async function observeHandler(call: Call, pending: Promise<unknown>): Promise<unknown> {
  try {
    const result = await pending;
    if (isObservable(result)) {
      return result.pipe(
        tap({
          next: () => call.answer(),
          complete: () => call.end(SUCCEEDED),
          error: (error: unknown) => call.end(failure(error)),
          unsubscribe: () => call.end(),
        }),
      );
    }
    call.end(SUCCEEDED);
    return result;
  } catch (error) {
    call.end(failure(error));
    throw error;
  }
}

let startingCall: Call | undefined;

/** The call whose handler's parameters are being read. Their decorators get only a copy of the arguments. */
export function callBeingStarted(): Call | undefined {
  return startingCall;
}

function startHandler(call: Call, handler: () => Promise<unknown>): Promise<unknown> {
  const outer = startingCall;
  startingCall = call;
  try {
    return handler();
  } finally {
    startingCall = outer;
  }
}

/** Makes every call in `callsByArguments` end when Nest is done with it. */
export function observeCallEnds(): void {
  const { tryActivate } = GuardsConsumer.prototype;
  GuardsConsumer.prototype.tryActivate = function (...parameters): Promise<boolean> {
    const pending = tryActivate.apply(this, parameters);
    const isHttp = parameters[4] === "http";
    if (!isHttp || parameters[0]?.length > OWN_GUARDS) observeGuards(parameters[1], isHttp, pending);
    return pending;
  };

  const { intercept } = InterceptorsConsumer.prototype;
  InterceptorsConsumer.prototype.intercept = function (...parameters): Promise<unknown> {
    const call = parameters[5] === "http" ? undefined : callsByArguments.get(parameters[1]);
    if (!call) return intercept.apply(this, parameters);
    const handler = parameters[4];
    parameters[4] = (): Promise<unknown> => startHandler(call, handler);
    const pending = intercept.apply(this, parameters);
    // Behind an interceptor the handler starts later, and may only then ask for its meter.
    return call.isWatched || parameters[0]?.length > 0 ? observeHandler(call, pending) : pending;
  };
}
