import type { Duration } from "@loadgate/core";
import type { Patience } from "../patience.js";

export interface BackoffOptions {
  /** Attempts after the first. Default 5. */
  retries?: number;
  /** The mean wait before the first retry. It doubles with each. Default 250 ms. */
  baseDelay?: Duration;
  /** The longest backoff. Default 30 s, or `baseDelay` if that is longer. */
  maxDelay?: Duration;
}

export interface Attempt {
  /** 1 for the first. */
  readonly attempt: number;
  /** Aborts with the caller's signal, and with a `TimeoutError` if time runs out during this attempt. */
  readonly signal: AbortSignal;
}

export interface RetryEvent {
  /** The attempt that failed, 1 for the first. */
  readonly attempt: number;
  readonly delayMs: number;
  readonly error: unknown;
}

export interface RetryOptions extends BackoffOptions, Patience {
  /** Default: every error but a `LoadgateError`, a `RefusedError` and an `AbortError`. */
  shouldRetry?: (error: unknown, attempt: number) => boolean | PromiseLike<boolean>;
  /** The wait that an error asks for, in milliseconds. Default: its `retryAfterMs` property. */
  retryAfter?: (error: unknown) => number | undefined;
  /** An error that asks for a longer wait is not retried. Default 5 minutes. */
  maxWait?: Duration;
  /** Called before each wait. If it throws, so does `retry`. */
  onRetry?: (event: RetryEvent) => unknown;
}
