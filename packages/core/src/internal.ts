// For Loadgate's own packages, which are released together. Any release may change or remove any of this.

export { LARGEST_SKEW_MS } from "./algorithms/algorithm.js";
export type {
  Charge,
  ChargeChange,
  ChargeId,
  LimitFine,
  LimitOverride,
  LimitSizes,
  LimitUsage,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "./algorithms/charge.js";
export { type Limit, matchLimits } from "./algorithms/limit.js";
export { algorithmOf, encodingOf } from "./algorithms/lookup.js";
export type { SegmentGrid } from "./algorithms/segment-grid.js";
export { hasRates } from "./algorithms/sizes.js";
export { outcomeOfError } from "./guards/permit.js";
export { readMsToDeadline, readPriority, readTimeoutMs } from "./guards/semaphore/semaphore-options.js";
export { createSharedSemaphore } from "./guards/semaphore/shared-semaphore.js";
export type { SlotSource } from "./guards/semaphore/shared-semaphore-types.js";
export * from "./shared/checks.js";
export * from "./shared/duration.js";
export * from "./shared/emitter.js";
export * from "./shared/errors.js";
export * from "./shared/maybe-promise.js";
export * from "./shared/timers.js";
export * from "./shared/unknown-options.js";
export * from "./shared/warnings.js";
export { OpenDatabaseStore } from "./stores/database/open-database-store.js";
export { recordKey } from "./stores/database/record-format.js";
export type { RecordQueue, Step } from "./stores/database/record-queue.js";
export * from "./stores/database/steps.js";
export { asNarrow, asUnrecordedRefusal } from "./stores/fallback/narrow-failures.js";
export { LeasingStore } from "./stores/leases/leasing-store.js";
export { type LeaseOptions, type LeaseSettings, readLeaseOptions } from "./stores/leases/options.js";
export { sharedStore } from "./stores/shared-store.js";
export { readSlotOptions, SLOT_OPTIONS, type SlotOptions } from "./stores/slots/options.js";
export { SharedSlots } from "./stores/slots/shared-slots.js";
export * from "./stores/slots/slot-store.js";
export type { Deadline, OpenStore, OpenStoreOptions, StoreSettings } from "./stores/store.js";
