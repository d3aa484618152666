export type { BudgetLaw, LatencySample, LimitChange } from "./adaptive/budget-law.js";
export type { ConcurrencyLaw, Sample } from "./adaptive/concurrency-law.js";
export { type LatencyLaw, type LatencyLawOptions, latencyLaw } from "./adaptive/latency-law.js";
export {
  type ProcessingTimeLaw,
  type ProcessingTimeLawOptions,
  type ProcessingTimeStats,
  processingTimeLaw,
} from "./adaptive/processing-time-law.js";
export { type ResourceLaw, type ResourceLawOptions, resourceLaw } from "./adaptive/resource-law.js";
export type { Signal } from "./adaptive/signal.js";
export { type AimdOptions, aimdLaw } from "./admission/laws/aimd.js";
export { type BbrLaw, type BbrOptions, type BbrStats, bbrLaw } from "./admission/laws/bbr.js";
export { fixedLaw } from "./admission/laws/fixed.js";
export { type Gradient2Options, gradient2Law } from "./admission/laws/gradient2.js";
export { type VegasOptions, vegasLaw } from "./admission/laws/vegas.js";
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
export type {
  SharedAcquireOptions,
  SharedSemaphore,
  SharedSemaphoreStats,
  SharedTryAcquireOptions,
} from "./admission/shared-semaphore-types.js";
export { createShedder } from "./admission/shedding/shedder.js";
export type {
  Admission,
  AdmitOptions,
  Shedder,
  ShedderEvents,
  ShedderOptions,
  ShedderStats,
  ShedReason,
} from "./admission/shedding/types.js";
export { createLimiter } from "./budget/create-limiter.js";
export { memoryStore } from "./budget/memory-store.js";
export { type RequestUnitOptions, requestUnits, type Work } from "./budget/request-units.js";
export { type JointReservation, type ReservationPart, reserveAll } from "./budget/reserve-all.js";
export type { Store } from "./budget/store.js";
export type {
  Algorithm,
  Decision,
  Limiter,
  LimiterEvents,
  LimiterOptions,
  LimiterUpdate,
  LimitOptions,
  LimitStats,
  Penalties,
  Reason,
  Reservation,
  ReserveOptions,
  Stats,
  StoreErrorPolicy,
  TenantLimiter,
  WaitDecision,
  WaitOptions,
} from "./budget/types.js";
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
export type { Logger } from "./shared/warnings.js";
export { createLoadMonitor, type LoadMonitor, type LoadMonitorOptions } from "./throttle/load-monitor.js";
export { createThrottle } from "./throttle/throttle.js";
export type {
  Throttle,
  ThrottleEvents,
  ThrottleKindStats,
  ThrottleOptions,
  ThrottleStats,
  ThrottleTuning,
  ThrottleUpdate,
  WorkKind,
} from "./throttle/types.js";
