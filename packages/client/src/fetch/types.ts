import type { Duration } from "@loadgate/core";
import type { CallOptions, PacerOptions, PacerStats } from "../pacing/types.js";
import type { BackoffOptions, RetryEvent } from "../retry/types.js";

export type FetchInput = string | URL | Request;

export interface PacedFetchOptions extends PacerOptions, BackoffOptions {
  /** Sends each attempt. Default: the global `fetch` as it is when `pacedFetch` is called. */
  fetch?: (input: string | Request, init: RequestInit) => Promise<Response>;
  /** Requests with one key share one pace. It gets the request without its body. Default: the origin. */
  key?: (request: Request) => string;
  /** The most time for a call, from the start of its wait to the headers of its answer. Default: no end. */
  timeout?: Duration;
  /** Called before each wait for a retry, with a `response` or else an `error`. If it throws, so does the call. */
  onRetry?: (
    event: RetryEvent & { readonly request: Request; readonly response: Response | undefined },
  ) => unknown;
}

/** The settings of one request. `timeout` and `deadline` also abort an attempt that has no answer yet. */
export interface RequestPacing extends Omit<CallOptions, "key" | "signal"> {
  /** Replaces the key that the request would have had. */
  key?: string;
  retries?: number;
  /** Whether the request is safe to repeat after any failure. Default: by its method. */
  idempotent?: boolean;
}

export interface PacedRequestInit extends RequestInit {
  pacing?: RequestPacing;
}

export interface PacedFetch {
  (input: FetchInput, init?: PacedRequestInit): Promise<Response>;
  /** The state of one key, such as `"https://api.github.com"`. */
  stats(key: string): PacerStats | undefined;
}

/** A paced version of another library's `fetch`. */
export interface PacedFetchOf<Input, Init, Answer> extends Pick<PacedFetch, "stats"> {
  (input: Input, init?: Init & { pacing?: RequestPacing }): Promise<Answer>;
}
