import { DisposablePermit } from "../disposable-permit.js";
import type { Admission } from "./types.js";
import type { ShedDecision } from "./work.js";

/** A decision in the form that `admit` returns. A gate uses the decision itself, which saves two allocations. */
export class ShedAdmission extends DisposablePermit implements Admission {
  declare readonly accepted: boolean;
  declare readonly reason: Admission["reason"];
  declare readonly retryInMs: number;
  declare readonly waitedMs: number;

  constructor(decision: ShedDecision) {
    super((outcome) => decision.accepted && decision.release(outcome));
    this.accepted = decision.accepted;
    this.reason = decision.accepted ? "accepted" : decision.reason;
    this.retryInMs = decision.accepted ? 0 : decision.retryInMs;
    this.waitedMs = decision.waitedMs;
  }
}
