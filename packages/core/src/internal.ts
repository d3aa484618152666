// For Loadgate's own packages, which are released together. Any release may change or remove any of this.
export { outcomeOfError } from "./admission/permit.js";
export { readMsToDeadline, readPriority, readTimeoutMs } from "./admission/semaphore-options.js";
export { createSharedSemaphore } from "./admission/shared-semaphore.js";
export type { SlotAnswer, SlotSource, SlotTicket } from "./admission/shared-semaphore-types.js";
export { isBucket } from "./budget/allowance.js";
export { claimName } from "./budget/claim-name.js";
export { Breaker } from "./budget/failure/breaker.js";
export { Deadlines } from "./budget/failure/deadlines.js";
export { readPolicy } from "./budget/failure/policy.js";
export { matchRules, type Rule } from "./budget/rules.js";
export { SegmentGrid } from "./budget/segment-grid.js";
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
  Usage,
} from "./budget/store.js";
export * from "./shared/checks.js";
export * from "./shared/duration.js";
export * from "./shared/emitter.js";
export * from "./shared/errors.js";
export * from "./shared/maybe-promise.js";
export * from "./shared/timers.js";
export * from "./shared/unknown-options.js";
export * from "./shared/warnings.js";
