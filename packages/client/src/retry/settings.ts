import { checkInteger, toMilliseconds } from "@loadgate/core/internal";
import { readMaxWaitMs } from "../patience.js";
import type { RetryOptions } from "./types.js";

export const BACKOFF_OPTIONS: readonly string[] = ["retries", "baseDelay", "maxDelay"];

export interface RetrySettings {
  readonly retries: number;
  readonly baseDelayMs: number;
  readonly maxDelayMs: number;
  readonly maxWaitMs: number;
}

export function checkRetries(retries: unknown): number {
  return retries === Infinity ? retries : checkInteger("retries", retries, 0, 1_000_000);
}

export function readRetrySettings(options: Omit<RetryOptions, "onRetry">): RetrySettings {
  const { retries = 5, baseDelay = 250 } = options;
  const baseDelayMs = toMilliseconds("baseDelay", baseDelay, { doubtBelowMs: 0 });
  const { maxDelay = Math.max(30_000, baseDelayMs) } = options;
  return {
    retries: checkRetries(retries),
    baseDelayMs,
    maxDelayMs: toMilliseconds("maxDelay", maxDelay),
    maxWaitMs: readMaxWaitMs(options),
  };
}
