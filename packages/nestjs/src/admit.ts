import type { Refusal } from "@loadgate/core/http";
import type { ExecutionContext } from "@nestjs/common";
import type { AnyResponse } from "./adapter.js";
import { answer } from "./answer.js";
import { Call, type CallRequest } from "./call.js";
import { callsByArguments } from "./call-end.js";
import type { Gates, NestGate } from "./gates.js";
import type { PlatformResponse } from "./platform.js";
import { transportOf } from "./transports/index.js";
import { describeRefusal } from "./transports/transport.js";

export type Admission = true | Promise<true>;

type NestRefusal = Refusal<CallRequest, AnyResponse>;

function pass(
  passage: ReturnType<NestGate["check"]>,
  refuse: (refusal: NestRefusal) => Promise<never>,
): Admission {
  if (passage === undefined) return true;
  if (passage instanceof Promise) return passage.then((refusal) => (refusal ? refuse(refusal) : true));
  return refuse(passage);
}

/**
 * Both `false` and a throw would reach the app's exception filters, which log and answer again. Nothing holds
 * this promise, so it is collected along with the request.
 */
function never(): Promise<never> {
  return new Promise(() => {});
}

/** After a refusal is sent, the promise never settles. */
export function admitRequest(gate: NestGate, request: CallRequest, response: PlatformResponse): Admission {
  return pass(
    gate.check(request, response),
    (refusal) => answer(refusal, request, response)?.then(never) ?? never(),
  );
}

function admitCall(gate: NestGate, context: ExecutionContext): Admission {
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
