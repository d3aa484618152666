import type { Decision, Reason } from "../../limiter/types.js";
import { andThen } from "../../shared/maybe-promise.js";
import { findLongestWait } from "./longest-wait.js";
import { type Charge, type Pending, type RequestState, returnCharge } from "./state.js";

/** Like a limiter's decision, it keeps its tenant out of JSON and spreads. */
class RefusalWithoutBudget implements Decision {
  readonly accepted = false;
  declare readonly reason: Reason;
  declare readonly retryInMs: number | null;
  readonly remaining = 0;
  declare readonly resetInMs: number;
  readonly limit = "";
  readonly maxLoad = 0;
  readonly used = 0;
  readonly #tenant: string;

  constructor(tenant: string, reason: Reason, retryInMs: number | null) {
    this.#tenant = tenant;
    this.reason = reason;
    this.retryInMs = retryInMs;
    this.resetInMs = retryInMs ?? 0;
  }

  get tenant(): string {
    return this.#tenant;
  }
}

export function refusalWithoutBudget(
  tenant: string | undefined,
  reason: Reason,
  retryInMs: number | null,
): Decision {
  return new RefusalWithoutBudget(tenant ?? "", reason, retryInMs);
}

/** Frees the request's slots. It did not run, so its time says nothing about the service. */
export function cancelPermits({ permits }: RequestState, onlyDryRuns = false): void {
  // A shedder's dry run has to go on timing work that it would have refused.
  for (const { entry, isDryRun } of permits ?? [])
    if (entry.accepted && (!onlyDryRuns || (isDryRun && !entry.wouldRefuse))) entry.release("ignored");
}

/** Under enforcement the request would have ended already, so a dry run does not charge, fine or refuse it again. */
export function hasDryRunEnded({ charges }: RequestState): boolean {
  return charges.some((charge) => charge?.refusal !== undefined);
}

/** Stops the steps. In a dry run they go on, and only what other dry runs hold is taken back. */
export function noteRefusal(
  state: RequestState,
  charge: Charge,
  decision: Decision,
  position: number,
): Pending {
  const refusal = { charge, decision, position };
  charge.refusal = decision;
  if (!charge.step.dryRun) {
    state.refusal = refusal;
    return;
  }
  const probing = findLongestWait(state, refusal);
  for (const each of state.charges) if (each?.step.dryRun) returnCharge(each);
  cancelPermits(state, true);
  return andThen(probing, () => void state.adapter.expose(state.request, refusal.decision));
}

export function noteGone(state: RequestState): undefined {
  const charge = state.charges.findLast((each) => each !== undefined) as Charge;
  state.refusal = { charge, decision: refusalWithoutBudget(charge.tenant, "client-gone", null), position: 0 };
}
