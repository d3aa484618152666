export { type Duration, LoadgateError, type Priority, RefusedError } from "@loadgate/core";
export { pacedFetch } from "./fetch/paced-fetch.js";
export type {
  PacedFetch,
  PacedFetchOf,
  PacedFetchOptions,
  PacedRequestInit,
  RequestPacing,
} from "./fetch/types.js";
export { type Answer, readRateLimit } from "./headers/read-rate-limit.js";
export type { Feedback, Quota } from "./pacing/feedback.js";
export { createPacer } from "./pacing/pacer.js";
export type { Call, CallOptions, Pacer, PacerOptions, PacerStats } from "./pacing/types.js";
export { retry } from "./retry/retry.js";
export type { Attempt, RetryEvent, RetryOptions } from "./retry/types.js";
