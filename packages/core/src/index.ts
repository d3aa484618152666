export type { ConcurrencyLaw, Sample } from "./admission/laws/law.js";
export type { Permit, WorkOutcome } from "./admission/permit.js";
export type { Priority } from "./admission/priority.js";
export { RefusedError } from "./admission/refused-error.js";
export { createSemaphore } from "./admission/semaphore.js";
export type {
  AcquireOptions,
  PartitionStats,
  Semaphore,
  SemaphoreOptions,
  SemaphoreStats,
  TryAcquireOptions,
} from "./admission/semaphore-types.js";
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
