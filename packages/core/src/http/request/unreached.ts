import type { LimiterDecision } from "../../limiter/decision.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { noteUnpaid } from "./arrears.js";
import { describe, isSameAccount } from "./describe.js";
import { hasDryRunEnded } from "./note-refusal.js";
import { isCharged, keepAlive, type RequestState, returnCharge } from "./state.js";

/** Turns the charge at `index` into the one that `step` would have made. The answer has gone, so nothing refuses. */
function pay(state: RequestState, index: number, steps: readonly BudgetStep[]): MaybePromise<void> {
  const [current, step] = [state.charges[index], steps[index] as BudgetStep | undefined];
  if (current?.step === step && (current?.paidBy ?? 0) < steps.length) return;
  // The request ended at an earlier step, by a callback's error or in a dry run.
  if ((state.failure && !current) || (step?.dryRun && hasDryRunEnded(state))) return;
  const charge = step && describe(state, step);
  if (charge && "then" in charge) return charge.then(() => pay(state, index, steps));
  const kept =
    charge &&
    isSameAccount(current, charge) &&
    isCharged(current) &&
    current.step.skippedLimits === step?.skippedLimits;
  if (!kept) returnCharge(current);
  state.charges[index] = charge;
  if (!charge?.limiter) return;
  const { limiter, tenant = "", load, plan } = charge;
  const { skippedLimits } = charge.step;
  const amend = (decision: LimiterDecision): MaybePromise<void> => {
    charge.decision = decision;
    // What the middleware has metered is the real cost.
    return state.meters?.[index]?.total === undefined ? limiter.amend(decision, load) : undefined;
  };
  const extra = load - (kept ? current.load : 0);
  if (kept && extra <= 0) return amend(current.decision);
  return andThen(limiter.probeSkipping(tenant, extra, skippedLimits, plan), ({ accepted }) => {
    if (!accepted) noteUnpaid(charge);
    return andThen(kept ? current.decision : limiter.submitSkipping(tenant, 0, skippedLimits, plan), amend);
  });
}

function payFrom(state: RequestState, first: number, steps: readonly BudgetStep[]): MaybePromise<void> {
  for (let index = first; index < Math.max(steps.length, state.charges.length); index++) {
    const warn = (error: unknown): void => {
      // The app has already been handed a callback's error.
      if (!state.failure)
        steps[0].warnings.once(
          "LOADGATE_SETTLE_FAILED",
          "A request that never reached its route could not be settled. Check the store.",
          error,
        );
    };
    try {
      const paid = pay(state, index, steps);
      if (isPromise(paid)) return paid.then(undefined, warn).then(() => payFrom(state, index + 1, steps));
    } catch (error) {
      warn(error);
    }
  }
}

/**
 * Makes a request that ended on the way to its route pay what the limits that it did reach would have charged.
 * `missedHandler` also takes back what a route's options did whose place is the handler itself. Never rejects.
 */
export function payForReached(state: RequestState, missedHandler = false): MaybePromise<void> {
  const { budgets } = state.reached.steps;
  const isOwed =
    state.expected.length > 0 ||
    (missedHandler && !state.failure && budgets.some(({ unreached }) => unreached));
  if (!isOwed || state.isPending || state.refusal) return state.settling;
  state.expected = [];
  state.held = undefined;
  state.settling = payFrom(state, 0, missedHandler ? budgets.map((step) => step.unreached ?? step) : budgets);
  keepAlive(state, state.settling);
  return state.settling;
}
