export { createLimiter } from "./budget/create-limiter.js";
export { memoryStore } from "./budget/memory-store.js";
export type { Store } from "./budget/store.js";
export type {
  Decision,
  Limiter,
  LimiterEvents,
  LimiterOptions,
  LimiterUpdate,
  LimitOptions,
  LimitStats,
  Penalties,
  Reason,
  Stats,
  TenantLimiter,
  WaitDecision,
  WaitOptions,
} from "./budget/types.js";
export type { Duration } from "./shared/duration.js";
export { type ErrorCode, LoadgateError } from "./shared/errors.js";
