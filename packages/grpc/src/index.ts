import { ServerInterceptingCall, type ServerInterceptor, type StatusObject } from "@grpc/grpc-js";
import { createGate, type Gate, invalidOption, toError } from "@loadgate/core/http";
import { checkOptionalFunction, Warnings } from "@loadgate/core/internal";
import { adapter } from "./adapter.js";
import { type Call, callOf } from "./call.js";
import { methodGates, toHttpOptions } from "./methods.js";
import { changeStatus, failureStatus, refusalStatus } from "./status.js";
import type { RateLimitInterceptor, RateLimitOptions } from "./types.js";

export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";
export { decisionOf, meter } from "./call.js";
export type {
  GrpcCall,
  MethodOptions,
  RateLimitInterceptor,
  RateLimitOptions,
  StatusChange,
} from "./types.js";

type Checked = ReturnType<Gate<Call>["check"]>;

/** The status that ends the call, if it may not go on. */
async function statusOf(passage: Checked, call: Call): Promise<StatusObject | undefined> {
  const refusal = await passage;
  if (refusal === undefined) return undefined;
  return changeStatus(refusalStatus(refusal), "onRefused", await refusal.onRefused?.(call, refusal.decision));
}

function check(gate: Gate<Call>, call: Call): Checked {
  try {
    return gate.check(call, undefined);
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * Charges each call to its tenant's budget, and answers RESOURCE_EXHAUSTED when that is used up.
 *
 * @example
 * const methods = { "/shop.Orders/Export": { load: 5 } };
 * const server = new Server({ interceptors: [limit({ maxLoad: 100, window: "1m", methods })] });
 */
export function limit(options: RateLimitOptions = {}): RateLimitInterceptor {
  if (typeof options === "object" && options !== null && "requestStream" in options)
    throw invalidOption("options", "settings, not a method: write [limit()], not [limit]", options);
  const serverGate = createGate(adapter, toHttpOptions(options), ["methods", "onError"]);
  const gateOf = methodGates(serverGate, options.methods);
  const onError = checkOptionalFunction("onError", options.onError);
  const warnings = new Warnings(options.logger);

  const recover = async (thrown: unknown, call: Call): Promise<StatusObject> => {
    try {
      if (onError === undefined) throw thrown;
      return changeStatus(failureStatus(), "onError", await onError(toError(thrown), call));
    } catch (error) {
      const message = `A callback failed, so ${call.path} ended with INTERNAL. "onError" hears of every failure.`;
      warnings.once("LOADGATE_CALLBACK_FAILED", message, error);
      return failureStatus();
    }
  };

  const interceptor: ServerInterceptor = (method, wire) => {
    const gate = gateOf(method.path);
    if (!gate) return new ServerInterceptingCall(wire);
    const call = callOf(method, wire);
    call.gates.push(gate);
    const intercepted: ServerInterceptingCall = new ServerInterceptingCall(wire, {
      start: (begin) =>
        begin({
          onReceiveMetadata(metadata, next) {
            call.metadata = metadata;
            const admit = (): void => {
              call.admit();
              next(metadata);
            };
            const passage = check(gate, call);
            if (passage === undefined) return admit();
            statusOf(passage, call)
              .catch((thrown) => recover(thrown, call))
              .then((status) => (status ? intercepted.sendStatus(status) : admit()));
          },
          onCancel: () => call.end(),
        }),
      sendMetadata(metadata, next) {
        call.hasSentHeaders = true;
        next(call.withFields(metadata));
      },
      sendMessage(message, next) {
        // The single answer to a cancelled call never gets as far as its status.
        if (call.isOver && !call.responseStream) call.endHandler();
        next(message);
      },
      sendStatus(status, next) {
        // Clients retry only a call that has sent no headers, so a refusal's fields go in its trailers.
        next({ ...status, metadata: call.withFields(status.metadata) });
        call.end(status.code);
        call.endHandler();
      },
    });
    return intercepted;
  };
  return Object.assign(interceptor, { limiter: serverGate.limiter, close: () => serverGate.close() });
}
