import type { Decision } from "../../limiter/types.js";
import { invalidArgument } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { hasUsage, removeFields, violatedPolicies, writeFields } from "../response/rate-limit-fields.js";
import { bodyOf, defaultMessage, problemOf, retryAfterSeconds } from "../response/refusal-body.js";
import { CLIENT_GONE } from "../runtimes/watch-response.js";
import type { Refusal } from "../types.js";
import { findLongestWait } from "./longest-wait.js";
import { cancelPermits } from "./note-refusal.js";
import { type PendingRefusal, type RequestState, returnCharge } from "./state.js";

type AnyRefusal = Refusal<object, unknown>;

/** Nobody reads this answer, but the framework needs one. */
export function goneRefusal(decision: Decision): AnyRefusal {
  return {
    status: CLIENT_GONE,
    body: undefined,
    message: "The client has gone.",
    decision,
    onRefused: undefined,
  };
}

/** Answers a request that a step has refused. It costs nothing anywhere, fines aside. */
export function refuse(state: RequestState, refusal: PendingRefusal): MaybePromise<AnyRefusal | undefined> {
  const { decision } = refusal;
  const probing = findLongestWait(state, refusal);
  for (const each of state.charges) returnCharge(each);
  if (state.permits) cancelPermits(state);
  if (decision.reason === "client-gone") return goneRefusal(decision);
  return isPromise(probing) ? probing.then(() => answerOrHold(state, refusal)) : answerOrHold(state, refusal);
}

/**
 * A route's `onRefused` or `message` callback must not run ahead of its place. So its refusal is held back, and
 * the request goes on to there uncharged.
 */
export function answerOrHold(
  state: RequestState,
  refusal: PendingRefusal,
): MaybePromise<AnyRefusal | undefined> {
  const { position, budgets } = state.reached.steps;
  const { step } = refusal.charge;
  if (step.wordedAt <= position) {
    state.charges = refusal.held ?? state.charges;
    refusal.held = undefined;
    return answer(state, refusal, step);
  }
  if (refusal.held) return undefined;
  if (refusal.position <= position || state.isInArrears)
    return answer(state, refusal, budgets[state.charges.indexOf(refusal.charge)] ?? budgets[0]);
  refusal.held = state.charges;
  state.charges = [];
  state.permits = undefined;
  state.adapter.expose(state.request, undefined);
  removeFields(state);
  return undefined;
}

function answer(state: RequestState, refusal: PendingRefusal, step: BudgetStep): MaybePromise<AnyRefusal> {
  const { charge, decision } = refusal;
  state.adapter.expose(state.request, decision);
  // Otherwise the fields would count only charges that have been taken back.
  if (charge.refusal === charge.decision && hasUsage(charge) && step.styles.length > 0) writeFields(state);
  else removeFields(state);
  // "message" and "status" are chosen for a client that should come back, which a denied one should not.
  const { message = defaultMessage(decision), status = problemOf(decision.reason).status } =
    decision.reason === "denied" ? {} : step.options;
  if (typeof message === "string") return answerWith(state, decision, step, status, message);
  return andThen(message(decision, state.request, state.response), (text) => {
    if (typeof text !== "string") throw invalidArgument('The result of "message"', "a string", text);
    return answerWith(state, decision, step, status, text);
  });
}

function answerWith(
  state: RequestState,
  decision: Decision,
  step: BudgetStep,
  status: number,
  message: string,
): AnyRefusal {
  const { adapter, request, response } = state;
  if (decision.retryInMs !== null) {
    adapter.setHeader(request, response, "Retry-After", String(retryAfterSeconds(decision.retryInMs)));
    adapter.setHeader(request, response, "X-Retry-In", String(decision.retryInMs));
  }
  adapter.setHeader(request, response, "Cache-Control", "no-store");
  const body = bodyOf(state, decision, status, message, violatedPolicies(state));
  return { status, body, message, decision, onRefused: step.options.onRefused };
}
