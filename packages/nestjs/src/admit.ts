import { isPromise, type Refusal } from "@loadgate/core/http";
import type { ExecutionContext } from "@nestjs/common";
import type { AnyResponse } from "./adapter.js";
import { answer } from "./answer.js";
import { answered } from "./answered.js";
import { Call, type CallRequest } from "./call.js";
import { callsByArguments } from "./call-end.js";
import type { Gates, NestGate } from "./gates.js";
import type { PlatformResponse } from "./platform.js";
import { transportOf } from "./transports/index.js";
import { describeRefusal } from "./transports/transport.js";

export type Admission = true | Promise<true>;

type Checker = Pick<NestGate, "check">;
type NestRefusal = Refusal<CallRequest, AnyResponse>;

function pass(
  passage: ReturnType<NestGate["check"]>,
  refuse: (refusal: NestRefusal) => Promise<never>,
): Admission {
  if (passage === undefined) return true;
  if (isPromise(passage)) return passage.then((refusal) => (refusal ? refuse(refusal) : true));
  return refuse(passage);
}

/** After a refusal has been sent, the promise rejects with an `Answered`. */
export function admitRequest(gate: Checker, request: CallRequest, response: PlatformResponse): Admission {
  return pass(gate.check(request, response), (refusal) => {
    // It rejects once Nest is listening, because a `throw` or an early rejection costs more than the refusal.
    return new Promise((_resolve, reject) => {
      Promise.resolve(answer(refusal, request, response)).then(
        () => reject(answered(refusal.status)),
        reject,
      );
    });
  });
}

function admitCall(gate: Checker, context: ExecutionContext): Admission {
  const transport = transportOf(context.getType());
  const call = new Call(context, transport.origin(context));
  callsByArguments.set(context.getArgs(), call);
  return pass(gate.check(call.request, call.origin.response), async (refusal) => {
    call.end({ status: refusal.status, aborted: false });
    throw await transport.error(describeRefusal(refusal), context);
  });
}

/** Charges a request or call once, however many guards ask. */
export function admit(gates: Gates, context: ExecutionContext): Admission {
  const gate = gates.of(context.getClass(), context.getHandler());
  if (context.getType() !== "http")
    return !gate || callsByArguments.has(context.getArgs()) || admitCall(gate, context);
  const [request, response] = context.getArgs<[CallRequest, PlatformResponse]>();
  if (request.executionContext === context) return true;
  request.executionContext = context;
  return !gate || admitRequest(gate, request, response);
}

/** Charges the module's own budget for a request or call that another guard has rejected. */
export async function admitRejected({ root, warnings }: Gates, context: ExecutionContext): Promise<void> {
  // A callback that needs the user fails here, and must not turn the guard's answer into a 500.
  const lenient: Checker = {
    async check(request, response) {
      try {
        return await root.check(request, response);
      } catch (error) {
        const message =
          "A callback failed on a request that a guard had rejected, so that request is not counted. Have it cope with a request that has no user.";
        return void warnings.once("LOADGATE_CALLBACK_FAILED", message, error);
      }
    },
  };
  if (context.getType() !== "http") {
    await admitCall(lenient, context);
    return;
  }
  const [request, response] = context.getArgs<[CallRequest, PlatformResponse]>();
  request.executionContext = context;
  await admitRequest(lenient, request, response);
}
