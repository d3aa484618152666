import type { MaybePromise } from "../../shared/maybe-promise.js";
import type { Chain } from "../combining/chain.js";
import type { Refusal } from "../types.js";
import { openMeter } from "./metering.js";
import { answerOrHold } from "./refuse.js";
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
  // A charge that is made only now has no meter yet to apply its `refundWhen`.
  void Promise.resolve(paid).then(() => {
    for (const [index, charge] of state.charges.entries())
      if (isCharged(charge) && charge.afterwards.refundWhen) openMeter(state, index);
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

/** A wildcard in the first segment, in any router's syntax. */
const CATCH_ALL = /^[/{]*[^/]*\*/;

/**
 * A request that no route takes, or only a catch-all, is often answered on the way, as for a static file or a
 * preflight. A stricter budget further on must not refuse it.
 */
function isSure(route: string | undefined): boolean {
  return route !== undefined && !CATCH_ALL.test(route);
}

function runDue(state: RequestState): MaybePromise<Refusal<object, unknown> | undefined> {
  const { reached, expected } = state;
  const whole = expected.at(-1)?.chain ?? reached;
  for (const monitor of whole.steps.monitors) monitor.follow(state);
  state.due = whole.dueAt(reached.steps.position, expected.length === 0 || isSure(state.route));
  state.next = 0;
  state.failure = undefined;
  return runSteps(state);
}

/** The request has come to a gate that was not expected, as its first is not. `reached` ends with that gate. */
export function arrive(
  state: RequestState,
  reached: Chain,
  expected: readonly ExpectedGate[],
): MaybePromise<Refusal<object, unknown> | undefined> {
  const { adapter, request, response } = state;
  const startsExpecting = expected.length > 0 && state.expected.length === 0;
  if (state.charges.length > 0) dropUnexpected(state, expected.at(-1)?.chain ?? reached);
  // A refusal that was held back belongs to a route that the request has not taken.
  state.refusal = undefined;
  state.reached = reached;
  state.expected = expected;
  try {
    return runDue(state);
  } finally {
    if (startsExpecting && !adapter.reportsUnreached)
      adapter.onEnd(request, response, () => settle(state, false));
  }
}

/** The request has come to the next of the gates that it was expected at. */
export function arriveAsExpected(state: RequestState): MaybePromise<Refusal<object, unknown> | undefined> {
  const before = state.reached.steps.position;
  state.reached = state.expected[0].chain;
  state.expected = state.expected.slice(1);
  if (state.refusal) return answerOrHold(state, state.refusal);
  for (const charge of state.charges) {
    if (!charge || charge.step.keyedAt <= before || charge.step.keyedAt > state.reached.steps.position)
      continue;
    state.answers?.delete(charge.step.readTenant);
    charge.isStale = true;
  }
  return runDue(state);
}
