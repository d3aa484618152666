import { isPromise } from "../../shared/maybe-promise.js";
import { toKey } from "../../shared/tenant-key.js";
import { describe, isSameAccount } from "./describe.js";
import { noteRefusal } from "./note-refusal.js";
import { ask, type Charge, type Pending, type RequestState } from "./state.js";

// A route that costs less than the app's load lets a tenant in whose budget is spent. If authentication then
// turns the request away, it owes the app's load and cannot pay. Without a memory of that, a free route would
// offer guesses at a password without end.

const MOST_UNPAID = 10_000;

export function noteUnpaid({ step, tenant = "" }: Charge): void {
  const { unpaid } = step.budget;
  // The oldest is forgotten, which buys that tenant one more request.
  if (unpaid.size >= MOST_UNPAID) unpaid.delete(unpaid.values().next().value as string);
  unpaid.add(toKey(tenant) ?? "");
}

/** Refuses a tenant that has not paid, on a route that is cheaper than the app's load, until that load fits. */
export function checkArrears(state: RequestState, index: number, charge: Charge): Pending {
  const step = state.expected.length > 0 ? state.reached.steps.budgets[index] : charge.step.unreached;
  const owed = step && describe(state, step);
  if (owed === undefined || "then" in owed) return owed;
  const { limiter, tenant = "", load } = owed;
  const key = toKey(tenant) ?? "";
  if (!limiter || !owed.step.budget.unpaid.has(key)) return;
  const probe = ask(
    state,
    () => limiter.probeSkipping(tenant, load, owed.step.skippedLimits, owed.plan),
    owed.step,
  );
  if (isPromise(probe)) return probe;
  if (probe.accepted) owed.step.budget.unpaid.delete(key);
  if (probe.accepted || owed.step.dryRun || (isSameAccount(owed, charge) && charge.load >= load)) return;
  owed.decision = probe;
  state.charges[index] = owed;
  return noteRefusal(state, owed, probe, 0);
}
