export { claimName } from "../budget/claim-name.js";
export type { PenaltyRule, Rule } from "../budget/rules.js";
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
export { invalidOption } from "../shared/errors.js";
export { checkOptions, readDuration } from "./options.js";
