import { type ExecutionContext, HttpStatus } from "@nestjs/common";
import type { Origin } from "../call.js";
import { connectionOf, type NetSocket } from "../connection.js";
import { isObject, type RefusalDetails, type Transport } from "./transport.js";

interface TcpContext {
  getSocketRef?(): { readonly socket?: NetSocket };
}

interface GrpcMetadata {
  set(name: string, value: string): void;
  getMap(): Record<string, unknown>;
}

interface GrpcCall {
  readonly metadata: GrpcMetadata;
  readonly cancelled: boolean;
  getPeer(): string;
  once(event: string, listener: () => void): unknown;
}

/** Nest's metadata on an `@EventPattern()` handler. Its constants are in an optional package. */
const HANDLER_TYPE = "microservices:handler_type";
const EVENT = 2;

const RESOURCE_EXHAUSTED = 8;
const UNAVAILABLE = 14;
const GRPC_CODES = new Map<number, number>([
  [HttpStatus.FORBIDDEN, 7],
  [HttpStatus.SERVICE_UNAVAILABLE, UNAVAILABLE],
]);
/** The trailer that gRPC's own retries obey. */
const PUSHBACK = "grpc-retry-pushback-ms";
const DO_NOT_RETRY = -1;
/** Clients keep the pushback in 32 bits. Beyond that, grpc-js retries at once. */
const LONGEST_PUSHBACK_MS = 2 ** 31 - 1;

/** The call's place among the arguments depends on the kind of method. */
function findGrpcCall(context: ExecutionContext): GrpcCall | undefined {
  return context
    .getArgs<Partial<GrpcCall>[]>()
    .findLast((value): value is GrpcCall => typeof value?.getPeer === "function");
}

function grpcOrigin(call: GrpcCall): Origin {
  const text = Object.entries(call.metadata.getMap()).filter(([, value]) => typeof value === "string");
  // An IPv6 peer may come without brackets, where the port would pass for part of the address.
  const address = call.getPeer().replace(/:\d+$/, "").replace(/[[\]]/g, "");
  return {
    request: { headers: Object.fromEntries(text) as Record<string, string> },
    address,
    connection: { emitter: call, event: "cancelled", isClosed: () => call.cancelled },
    state: call as object,
  };
}

function grpcError({ statusCode, message, retryInMs }: RefusalDetails, call: GrpcCall): object {
  const metadata: GrpcMetadata = Reflect.construct(call.metadata.constructor, []);
  const code = GRPC_CODES.get(statusCode) ?? RESOURCE_EXHAUSTED;
  if (retryInMs !== null) metadata.set(PUSHBACK, String(Math.min(Math.ceil(retryInMs), LONGEST_PUSHBACK_MS)));
  // A server that is shutting down must leave the client free to try another.
  else if (code !== UNAVAILABLE) metadata.set(PUSHBACK, String(DO_NOT_RETRY));
  return { code, message, metadata };
}

export const rpc: Transport = {
  origin(context) {
    const call = findGrpcCall(context);
    if (call) return grpcOrigin(call);
    const state = context.switchToRpc().getContext<TcpContext | undefined>();
    const socket = state?.getSocketRef?.().socket;
    // The sender of an event expects no answer, so its leaving aborts nothing.
    const isEvent = Reflect.getMetadata(HANDLER_TYPE, context.getHandler()) === EVENT;
    return {
      address: socket?.remoteAddress,
      connection: isEvent ? undefined : connectionOf(socket),
      state: isObject(state) ? (state as object) : undefined,
    };
  },

  async error(details, context) {
    const { RpcException } = await import("@nestjs/microservices");
    const call = findGrpcCall(context);
    return new RpcException(call ? grpcError(details, call) : { status: "error", ...details });
  },
};
