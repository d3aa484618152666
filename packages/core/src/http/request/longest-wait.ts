import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { hasUsage } from "../response/rate-limit-fields.js";
import { describeIfKnown } from "./describe.js";
import { isCharged, type PendingRefusal, type RequestState } from "./state.js";

/** Asks a later budget how long it would make the request wait. That charges nothing and draws no fine. */
function probe(
  state: RequestState,
  index: number,
  step: BudgetStep,
  refusal: PendingRefusal,
): MaybePromise<void> {
  const charge = describeIfKnown(state, step);
  if (!charge?.limiter) return;
  return andThen(
    charge.limiter.probeSkipping(charge.tenant ?? "", charge.load, step.skippedLimits, charge.plan),
    (decision) => {
      charge.decision = decision;
      if (decision.accepted || !hasUsage(charge)) return;
      state.charges[index] = charge;
      if ((decision.retryInMs ?? Infinity) > (refusal.decision.retryInMs ?? Infinity))
        refusal.decision = decision;
    },
  );
}

/**
 * Gives a budget's refusal the decision of the later budget with the longest wait, so that a client that waits as
 * told gets in. A dry run is held against the other dry runs.
 */
export function findLongestWait(state: RequestState, refusal: PendingRefusal): MaybePromise<unknown> {
  const { charge, decision } = refusal;
  if (state.due.budgets.length < 2 || decision !== charge.decision || !hasUsage(charge)) return;
  const first = state.charges.indexOf(charge) + 1;
  const probes = state.due.budgets.flatMap((step, index) => {
    if (index < first || step?.dryRun !== charge.step.dryRun || isCharged(state.charges[index])) return [];
    try {
      const probed = probe(state, index, step, refusal);
      return isPromise(probed) ? probed : [];
    } catch {
      // A `maxLoad` callback has failed, so that budget cannot be judged.
      return [];
    }
  });
  return probes.length > 0 ? Promise.allSettled(probes) : undefined;
}
