import type { Metadata, ServerInterceptingCallInterface, ServerInterceptor, status } from "@grpc/grpc-js";
import type { Decision, Limiter } from "@loadgate/core";
import type { HttpOptions } from "@loadgate/core/http";

/** What callbacks get. No message has been read yet when a call is decided. */
export interface GrpcCall
  extends Pick<ServerInterceptingCallInterface, "getPeer" | "getHost" | "getDeadline" | "getAuthContext"> {
  /** Such as `/shop.Orders/List`. */
  readonly path: string;
  readonly metadata: Metadata;
  readonly requestStream: boolean;
  readonly responseStream: boolean;
  /** The status that the server sent, once it has. A cancelled or expired call has none. */
  readonly code: status | undefined;
}

/** Changes to the status that is about to be sent. `metadata` is added to the trailers. */
export interface StatusChange {
  code?: status;
  details?: string;
  metadata?: Metadata;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a callback that only observes returns nothing
type Change = StatusChange | undefined | void;

export type StatusCallback<Parameters extends unknown[]> = (
  ...parameters: Parameters
) => Change | PromiseLike<Change>;

export interface MethodOptions extends Omit<HttpOptions<GrpcCall>, "status" | "onRefused"> {
  /** Runs before a refusal is sent, and may return changes to it. */
  onRefused?: StatusCallback<[call: GrpcCall, decision: Decision]>;
}

export interface RateLimitOptions extends MethodOptions {
  /**
   * Options for `"/shop.Orders/List"` or for all of `"/shop.Orders/*"`. They refine the budget, or add one if
   * they name it. `false` exempts.
   */
  methods?: Readonly<Record<string, MethodOptions | false>>;
  /** Hears of a callback that failed, and may return changes to the INTERNAL status that ends the call. */
  onError?: StatusCallback<[error: Error, call: GrpcCall]>;
}

export interface RateLimitInterceptor extends ServerInterceptor {
  /** The limiter of the top-level options, unless that is `false` or picked for each call. */
  readonly limiter: Limiter<boolean> | undefined;
  /** Refuses waiting and later calls by closing the limiters, caps and shedders that the options created. */
  close(): Promise<void>;
}
