import type { LimiterDecision } from "../../limiter/decision.js";
import type { CoreLimiter } from "../../limiter/limiter.js";
import type { Patience } from "../../limiter/waiting-room.js";
import type { MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { checkArrears } from "./arrears.js";
import { followLaws } from "./budget-laws.js";
import { describe, describeIfKnown, isSameAccount } from "./describe.js";
import { needsMeter, openMeter } from "./metering.js";
import { hasDryRunEnded, noteGone, noteRefusal, refusalWithoutBudget } from "./note-refusal.js";
import { type Charge, fail, isCharged, type Pending, type RequestState, returnCharge } from "./state.js";

const UNSHARED =
  'A budget after a shared one counts in this process only. Give it "inherit: true", or the "store" with a "name" of its own, or pass it as a "limiter" to keep it so.';

/**
 * Makes the request's charge at `index` what `step` says, whatever it was before. After a promise it is called
 * again, and goes on from where it was.
 */
export function chargeBudget(state: RequestState, index: number, step: BudgetStep): Pending {
  const current = state.charges[index];
  if (current?.step === step && !current.isStale) return;
  if (step.dryRun && hasDryRunEnded(state)) return;
  try {
    const charge = describe(state, step);
    if ("then" in charge) return charge;
    if (step.budget.unpaid.size > 0) {
      const pending = checkArrears(state, index, charge);
      if (pending || state.refusal) return pending;
    }
    if (step.isUnshared) step.warnings.once("LOADGATE_UNSHARED_BUDGET", UNSHARED);
    state.charges[index] = charge;
    state.hasNews = true;
    const provisional =
      state.due.budgets.length > 1 || current ? takeOver(state, index, charge, current) : undefined;
    if (charge.deniedAt > 0)
      return noteRefusal(state, charge, refusalWithoutBudget(charge.tenant, "denied", null), charge.deniedAt);
    const { limiter, tenant = "", load, plan } = charge;
    if (limiter === undefined || charge.paidBy !== undefined) return;
    const isPlain = !provisional && step.waitMs === 0 && !step.dryRun && !step.skippedLimits;
    const decision = isPlain
      ? limiter.submit(tenant, load, plan === undefined ? plan : { plan })
      : decide(state, charge, limiter, provisional);
    return "then" in decision
      ? recordLater(state, index, charge, decision)
      : record(state, index, charge, decision);
  } catch (error) {
    fail(state, step, error);
    // The app's load stands when a route's callback throws, or a bad token would be free.
    if (step.earlier) return chargeBudget(state, index, step.earlier);
    return step.replaces && chargeBudget(state, step.replaces.index, step.replaces.step);
  }
}

/**
 * A request pays a tenant's budget once. This finds the charge that the new one takes the place of, if it is on
 * the same limiter and tenant, and returns any other.
 */
function takeOver(
  state: RequestState,
  index: number,
  charge: Charge,
  current: Charge | undefined,
): Charge | undefined {
  const { charges, due } = state;
  const twin = charges.find(
    (other, at) => at < index && isSameAccount(other, charge) && (other.step.dryRun || !charge.step.dryRun),
  );
  if (twin) {
    charge.afterwards = { ...twin.afterwards, ...charge.afterwards };
    if (!charge.step.plan) charge.plan = twin.plan;
    twin.paidBy = index;
  }
  const standing = [current, twin].filter(isCharged);
  const kept = standing.find((earlier) => isSameAccount(earlier, charge));
  for (const earlier of standing) if (earlier !== kept) returnCharge(earlier);
  if (current?.decision && !charge.limiter)
    state.adapter.expose(state.request, charges.findLast((other) => other?.decision)?.decision);
  if (kept) {
    charge.waitedMs = kept.waitedMs;
    const provisional = { ...kept };
    (kept as Charge).decision = undefined;
    return provisional;
  }
  const later = due.budgets[due.twins[index]];
  if (later && isSameAccount(describeIfKnown(state, later), charge)) charge.paidBy = due.twins[index];
  return undefined;
}

function decide(
  state: RequestState,
  charge: Charge,
  limiter: CoreLimiter,
  provisional: Charge | undefined,
): MaybePromise<LimiterDecision> {
  const { step, tenant = "", load, plan } = charge;
  const skipped = step.skippedLimits;
  const patience = step.waitMs > 0 && !step.dryRun ? patienceOf(state, charge) : undefined;
  if (provisional?.decision) {
    const isSame =
      provisional.load === load && provisional.plan === plan && provisional.step.skippedLimits === skipped;
    return isSame
      ? provisional.decision
      : limiter.raise(provisional.decision, load, { patience, skipped, plan });
  }
  if (
    step.dryRun &&
    state.charges.some((other) => other?.step.dryRun === false && isSameAccount(other, charge))
  ) {
    // A trial on a limiter that is also enforced must not use up its budget.
    charge.isReturned = true;
    return limiter.probeSkipping(tenant, load, skipped, plan);
  }
  return patience
    ? limiter.submitOrWait(tenant, load, patience, skipped, plan)
    : limiter.submitSkipping(tenant, load, skipped, plan);
}

/** A client that leaves aborts the wait, with the request's state as the reason. */
function patienceOf(state: RequestState, charge: Charge): Patience {
  const { step, waitedMs, afterwards } = charge;
  const signal = (): AbortSignal => {
    const hangUp = new AbortController();
    state.adapter.onEnd(state.request, state.response, () => hangUp.abort(state));
    return hangUp.signal;
  };
  const whenSettled = (listener: () => void): void =>
    state.adapter.onEnd(state.request, state.response, async () => {
      // The meter hears of the end after this does.
      await undefined;
      await state.meters?.[state.charges.indexOf(charge)]?.closing;
      listener();
    });
  return {
    timeoutMs: Math.max(0, step.waitMs - waitedMs),
    signal,
    whenSettled: (afterwards.refundWhen ?? afterwards.resetWhen) && whenSettled,
  };
}

function recordLater(
  state: RequestState,
  index: number,
  charge: Charge,
  pending: PromiseLike<LimiterDecision>,
): Pending {
  return pending.then(
    (decision) => {
      if ("waitedMs" in decision) charge.waitedMs += Number(decision.waitedMs);
      return record(state, index, charge, decision);
    },
    (error) => (error === state ? noteGone(state) : fail(state, charge.step, error)),
  );
}

function record(state: RequestState, index: number, charge: Charge, decision: LimiterDecision): Pending {
  charge.decision = decision;
  if (!decision.accepted) return noteRefusal(state, charge, decision, charge.step.position);
  state.adapter.expose(state.request, decision);
  if (needsMeter(charge)) openMeter(state, index);
  return charge.limiter?.laws.length ? followLaws(state, charge, charge.limiter.laws) : undefined;
}
