// For Loadgate's own packages, which are released together. Any release may change or remove any of this.

export { matchRules, type Rule } from "./algorithms/compile-limit.js";
export { SegmentGrid } from "./algorithms/segment-grid.js";
export { isBucket } from "./algorithms/sizes.js";
export { outcomeOfError } from "./guards/permit.js";
export { readMsToDeadline, readPriority, readTimeoutMs } from "./guards/semaphore/semaphore-options.js";
export { createSharedSemaphore } from "./guards/semaphore/shared-semaphore.js";
export type { SlotSource } from "./guards/semaphore/shared-semaphore-types.js";
export type { PendingSlot, SlotDecision } from "./guards/semaphore/slot.js";
export * from "./shared/checks.js";
export * from "./shared/duration.js";
export * from "./shared/emitter.js";
export * from "./shared/errors.js";
export * from "./shared/maybe-promise.js";
export * from "./shared/timers.js";
export * from "./shared/unknown-options.js";
export * from "./shared/warnings.js";
export { claimName } from "./stores/claim-name.js";
export { Breaker } from "./stores/fallback/breaker.js";
export { Deadlines } from "./stores/fallback/deadlines.js";
export { readPolicy } from "./stores/fallback/policy.js";
export type {
  Allowance,
  Claim,
  Correction,
  Deadline,
  Fine,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Outcome,
  Query,
  Refund,
  Stamp,
  Usage,
} from "./stores/store.js";
