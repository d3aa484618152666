export type { WorkKind } from "./guards/guard.js";
export type { Permit, WorkOutcome } from "./guards/permit.js";
export type { Priority } from "./guards/priority.js";
export { RefusedError } from "./guards/refused-error.js";
export { createSemaphore } from "./guards/semaphore/semaphore.js";
export type {
  AcquireOptions,
  PartitionStats,
  Semaphore,
  SemaphoreOptions,
  SemaphoreStats,
  TryAcquireOptions,
} from "./guards/semaphore/semaphore-types.js";
export type {
  SharedAcquireOptions,
  SharedSemaphore,
  SharedSemaphoreStats,
  SharedTryAcquireOptions,
} from "./guards/semaphore/shared-semaphore-types.js";
export { createShedder } from "./guards/shedder/create-shedder.js";
export type {
  Admission,
  AdmitOptions,
  RouteStats,
  Shedder,
  ShedderEvents,
  ShedderOptions,
  ShedderStats,
  ShedReason,
} from "./guards/shedder/types.js";
export {
  createLoadMonitor,
  type LoadMonitor,
  type LoadMonitorOptions,
} from "./guards/throttle/load-monitor.js";
export { createThrottle } from "./guards/throttle/throttle.js";
export type {
  Throttle,
  ThrottleEvents,
  ThrottleKindStats,
  ThrottleOptions,
  ThrottleStats,
  ThrottleTuning,
  ThrottleUpdate,
} from "./guards/throttle/types.js";
export type {
  DecisionOutcome,
  Level,
  Monitor,
  MonitorEvents,
  MonitorOptions,
  PartKind,
  Snapshot,
  TenantTotals,
} from "./http/monitor-types.js";
export { RateLimitError } from "./http/response/rate-limit-error.js";
export { type TenantSource, tenantOf } from "./http/tenant/tenant-of.js";
export type { BudgetLaw, LatencySample, LimitChange } from "./laws/budget/budget-law.js";
export { type LatencyLaw, type LatencyLawOptions, latencyLaw } from "./laws/budget/latency-law.js";
export {
  type ProcessingTimeLaw,
  type ProcessingTimeLawOptions,
  type ProcessingTimeStats,
  processingTimeLaw,
} from "./laws/budget/processing-time-law.js";
export { type ResourceLaw, type ResourceLawOptions, resourceLaw } from "./laws/budget/resource-law.js";
export { type AimdOptions, aimdLaw } from "./laws/concurrency/aimd.js";
export { type BbrLaw, type BbrOptions, type BbrStats, bbrLaw } from "./laws/concurrency/bbr.js";
export type { ConcurrencyLaw, Sample } from "./laws/concurrency/concurrency-law.js";
export { fixedLaw } from "./laws/concurrency/fixed.js";
export { type Gradient2Options, gradient2Law } from "./laws/concurrency/gradient2.js";
export { type VegasOptions, vegasLaw } from "./laws/concurrency/vegas.js";
export type { Signal } from "./laws/signals/signal.js";
export { createLimiter } from "./limiter/create-limiter.js";
export { type RequestUnitOptions, requestUnits, type Work } from "./limiter/request-units.js";
export { type JointReservation, type ReservationPart, reserveAll } from "./limiter/reserve-all.js";
export type {
  Algorithm,
  AnyLimitOptions,
  Calendar,
  CalendarLimitOptions,
  Decision,
  GivenPlan,
  Limiter,
  LimiterEvents,
  LimiterOptions,
  LimiterUpdate,
  LimitOptions,
  LimitStats,
  LockoutOptions,
  OverrideOptions,
  Penalties,
  Plan,
  PlanOptions,
  Reason,
  Reservation,
  ReserveOptions,
  Stats,
  StoreErrorPolicy,
  TenantLimiter,
  WaitDecision,
  WaitOptions,
} from "./limiter/types.js";
export { createMonitor } from "./monitor/monitor.js";
export { policiesFromEnv } from "./policies/environment.js";
export { createPolicies } from "./policies/policies.js";
export type {
  Policies,
  PoliciesConfig,
  PoliciesOptions,
  PoliciesSource,
  PolicyConfig,
  PolicyFields,
  PolicyLimit,
} from "./policies/types.js";
export type { Duration } from "./shared/duration.js";
export { type ErrorCode, LoadgateError } from "./shared/errors.js";
export { type Logger, silenceWarnings, type WarningCode } from "./shared/warnings.js";
export { memoryStore } from "./stores/memory/memory-store.js";
export type { Store } from "./stores/store.js";
