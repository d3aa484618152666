import type { MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import type { Chain } from "../combining/chain.js";
import type { Refusal } from "../types.js";
import { needsMeter, openMeter } from "./metering.js";
import { refuseHeld } from "./refuse.js";
import { runSteps } from "./run-steps.js";
import {
  type ExpectedGate,
  isCharged,
  type RequestState,
  returnCharge,
  STATE,
  type WithState,
} from "./state.js";
import { payForReached } from "./unreached.js";

function settle(state: RequestState, missedHandler: boolean): void {
  const { expected, settling } = state;
  const paid = payForReached(state, missedHandler);
  if (expected.length === 0 && paid === settling && !missedHandler) return;
  // A charge that is made only now has no meter yet to ask its callbacks, such as `refundWhen`.
  void Promise.resolve(paid).then(() => {
    for (const [index, charge] of state.charges.entries())
      if (isCharged(charge) && needsMeter(charge)) openMeter(state, index, true);
  });
}

/**
 * For an adapter that `reportsUnreached`: the request has been answered, and if it did not get as far as its
 * route it now pays the app's load instead of the route's.
 */
export function settleUnreached(request: object): void {
  const state = (request as WithState)[STATE];
  if (state?.request === request) settle(state, true);
}

/** Returns what was charged for gates that the request turns out not to pass. */
function dropUnexpected(state: RequestState, { steps }: Chain): void {
  for (const [index, charge] of state.charges.entries()) {
    if (charge === undefined || charge.step.budget === steps.budgets[index]?.budget) continue;
    returnCharge(charge);
    state.charges[index] = undefined;
    state.hasNews = true;
    for (const earlier of state.charges) if (earlier?.paidBy === index) earlier.isStale = true;
  }
}

function runDue(state: RequestState): MaybePromise<Refusal<object, unknown> | undefined> {
  const { reached, expected } = state;
  // While a refusal waits for its place, the request is held to the limits that it has come to.
  const whole = (state.held ? undefined : expected.at(-1)?.chain) ?? reached;
  for (const monitor of whole.steps.monitors) monitor.follow(state);
  state.due = whole.dueAt(reached.steps.position);
  state.next = 0;
  state.failure = undefined;
  return runSteps(state);
}

/** The request has come to its first gate, or to one that the router did not show. `reached` ends with that gate. */
export function arrive(
  state: RequestState,
  reached: Chain,
  expected: readonly ExpectedGate[],
): MaybePromise<Refusal<object, unknown> | undefined> {
  const { adapter, request, response } = state;
  const startsExpecting = expected.length > 0 && state.expected.length === 0;
  if (state.charges.some(Boolean)) dropUnexpected(state, expected.at(-1)?.chain ?? reached);
  // A refusal that was held back belongs to a route that the request has not taken.
  state.refusal = state.held = undefined;
  state.reached = reached;
  state.expected = expected;
  try {
    return runDue(state);
  } finally {
    if (startsExpecting && !adapter.reportsUnreached)
      adapter.onEnd(request, response, () => settle(state, false));
  }
}

function isTimed({ options, limiter }: BudgetStep): boolean {
  return options.actualLoad !== undefined || (typeof limiter === "object" && limiter.laws.length > 0);
}

/** The request has come to the next of the gates that it was expected at. */
export function arriveAsExpected(state: RequestState): MaybePromise<Refusal<object, unknown> | undefined> {
  const { position: before, budgets } = state.reached.steps;
  state.reached = state.expected[0].chain;
  state.expected = state.expected.slice(1);
  // A route's `actualLoad` times the request from its own place, unless an earlier limit is timing it already.
  if (state.stopwatch && !budgets.some(isTimed)) state.stopwatch.elapsedMs = 0;
  const refusal = state.held?.refusal;
  if (state.held && refusal && refusal.position <= state.reached.steps.position) {
    const { step, tenant } = refusal.charge;
    if (step.keyedAt <= before || step.readTenant(state) === tenant) return refuseHeld(state, state.held);
    state.answers?.delete(step.readTenant);
    state.held = undefined;
  }
  for (const charge of state.charges) {
    if (!charge || charge.step.keyedAt <= before || charge.step.keyedAt > state.reached.steps.position)
      continue;
    state.answers?.delete(charge.step.readTenant);
    charge.isStale = true;
  }
  return runDue(state);
}
