export { createSharedSemaphore } from "../admission/shared-semaphore.js";
export type { SlotAnswer, SlotSource, SlotTicket } from "../admission/shared-semaphore-types.js";
export { claimName } from "../budget/claim-name.js";
export { readPolicy } from "../budget/failure/policy.js";
export type { PenaltyRule, Rule } from "../budget/rules.js";
export { SegmentGrid } from "../budget/segment-grid.js";
export type {
  Claim,
  Correction,
  Deadline,
  Fine,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Outcome,
  Stamp,
  Store,
} from "../budget/store.js";
export { checkChoice, checkInteger, checkName, checkNumber } from "../shared/checks.js";
export { invalidOption } from "../shared/errors.js";
export type { CompareAndSetDatabase, Database, Lock, LockingDatabase, Row } from "./database.js";
export { type DatabaseStoreOptions, databaseStore } from "./database-store.js";
export { checkOptions, readDuration } from "./options.js";
