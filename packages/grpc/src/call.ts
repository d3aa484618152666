import {
  Metadata,
  type ServerInterceptingCallInterface,
  type ServerMethodDefinition,
  type status,
} from "@grpc/grpc-js";
import type { Decision } from "@loadgate/core";
import { CLIENT_GONE, type Ending, type Gate, meterOf, type RequestMeter } from "@loadgate/core/http";
import { invalidArgument } from "@loadgate/core/internal";
import { httpStatusOf } from "./status.js";
import type { GrpcCall } from "./types.js";

type Listener = (ending: Ending) => void;
type Wire = ServerInterceptingCallInterface;

/** A stream goes at its peers' pace, so like a WebSocket it tells a shedder nothing about latency. */
const STREAM_OPENED: Ending = { status: 101, aborted: false };

/** One call's state, which all of a server's `limit()` interceptors share. */
export class Call implements GrpcCall {
  readonly path: string;
  readonly requestStream: boolean;
  readonly responseStream: boolean;
  metadata: Metadata = new Metadata();
  code: status | undefined = undefined;
  hasSentHeaders = false;
  decision: Decision | undefined = undefined;
  /** RateLimit fields that have yet to be sent. */
  readonly fields = new Map<string, string>();
  /** Those of every `limit()` on the call, in order. All interceptors are set up before the first one decides. */
  readonly gates: Gate<Call>[] = [];
  readonly #wire: Wire;
  readonly #endListeners: Listener[] = [];
  readonly #answerListeners: Listener[] = [];
  readonly #handlerListeners: (() => void)[] = [];
  #ending: Ending | undefined;

  constructor(method: ServerMethodDefinition<unknown, unknown>, wire: Wire) {
    this.path = method.path;
    this.requestStream = method.requestStream;
    this.responseStream = method.responseStream;
    this.#wire = wire;
  }

  get address(): string | undefined {
    return this.#wire.getConnectionInfo().remoteAddress;
  }

  get isOver(): boolean {
    return this.#ending !== undefined;
  }

  getPeer(): string {
    return this.#wire.getPeer();
  }

  getHost(): string {
    return this.#wire.getHost();
  }

  getDeadline(): ReturnType<Wire["getDeadline"]> {
    return this.#wire.getDeadline();
  }

  getAuthContext(): ReturnType<Wire["getAuthContext"]> {
    return this.#wire.getAuthContext();
  }

  /** Adds the unsent fields to a copy, since a handler may send the same metadata on every call. */
  withFields(metadata: Metadata | null | undefined): Metadata {
    if (metadata && this.fields.size === 0) return metadata;
    const copy = metadata?.clone() ?? new Metadata();
    for (const [name, value] of this.fields) copy.set(name, value);
    this.fields.clear();
    return copy;
  }

  onEnd(listener: Listener): void {
    if (this.#ending) listener(this.#ending);
    else this.#endListeners.push(listener);
  }

  onAnswer(listener: Listener): void {
    if (this.#ending) listener(this.#ending);
    else this.#answerListeners.push(listener);
  }

  onHandlerEnd(listener: () => void): void {
    this.#handlerListeners.push(listener);
  }

  endHandler(): void {
    for (const listener of this.#handlerListeners.splice(0)) listener();
  }

  admit(): void {
    if (!this.requestStream && !this.responseStream) return;
    for (const listener of this.#answerListeners.splice(0)) listener(STREAM_OPENED);
  }

  /** Without a code the call was cut short. Only the first end counts: grpc-js also "cancels" a finished call. */
  end(code?: status): void {
    if (this.#ending) return;
    this.code = code;
    // Cancelling is how a subscription usually ends. As in HTTP, it is 499 only before any answer.
    const statusSoFar = this.hasSentHeaders ? 200 : CLIENT_GONE;
    this.#ending = {
      status: code === undefined ? statusSoFar : httpStatusOf(code),
      aborted: code === undefined,
    };
    for (const listener of [...this.#answerListeners.splice(0), ...this.#endListeners.splice(0)]) {
      listener(this.#ending);
    }
  }
}

/** Interceptors may replace a call's wrapper and metadata, but they and its handler all see one recorder. */
type Recorded = Pick<Wire, "getMetricsRecorder">;
const calls = new WeakMap<object, Call>();

export function callOf(method: ServerMethodDefinition<unknown, unknown>, wire: Wire): Call {
  const call = calls.get(wire.getMetricsRecorder()) ?? new Call(method, wire);
  calls.set(wire.getMetricsRecorder(), call);
  return call;
}

function stateOf(call: Recorded): Call | undefined {
  if (typeof call?.getMetricsRecorder === "function") return calls.get(call.getMetricsRecorder());
  throw invalidArgument("The call", "the first argument of a gRPC handler", call);
}

/** The latest decision on a handler's call. `undefined` when the call passed uncounted. */
export function decisionOf(call: Recorded): Decision | undefined {
  return stateOf(call)?.decision;
}

/**
 * Lets a handler say what its call really costs. `name` picks a limiter other than the last.
 *
 * @example
 * const { add } = meter(call);
 * call.on("data", () => add(1));
 */
export function meter(call: Recorded, name?: string): RequestMeter {
  return meterOf(stateOf(call) ?? call, name);
}
