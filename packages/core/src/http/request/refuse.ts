import type { Decision } from "../../limiter/types.js";
import { invalidArgument } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { RateLimitError } from "../response/rate-limit-error.js";
import { hasUsage, removeFields, violatedPolicies, writeFields } from "../response/rate-limit-fields.js";
import { bodyOf } from "../response/refusal-body.js";
import { CLIENT_GONE } from "../runtimes/watch-response.js";
import { readHeader } from "../tenant/request-headers.js";
import type { Refusal } from "../types.js";
import { findLongestWait } from "./longest-wait.js";
import { cancelPermits } from "./note-refusal.js";
import { type HeldRefusal, type PendingRefusal, type RequestState, returnCharge } from "./state.js";

type AnyRefusal = Refusal<object, unknown>;

const NO_OPTIONS: BudgetStep["options"] = {};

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

/**
 * Whether a refusal by options further on has to wait for their place: for an `onRefused` or `message` callback, for
 * a missing header that middleware may yet set, or for the CORS headers without which a browser cannot read it.
 * A tenant that has no room even for the app's load is refused at once.
 */
function mustWait(state: RequestState, { charge, position }: PendingRefusal): boolean {
  const { reached, charges, held } = state;
  const { step, decision } = charge;
  const at = reached.steps.position;
  if (held || position <= at) return false;
  const lacksHeader = step.keyedAt > at && step.keyHeaders.some((name) => !readHeader(state, name));
  if (step.wordedAt <= at && !lacksHeader && readHeader(state, "origin") === undefined) return false;
  const appStep: BudgetStep | undefined = reached.steps.budgets[charges.indexOf(charge)];
  if (appStep?.readTenant !== step.readTenant || decision?.accepted !== false) return true;
  return decision.remaining >= (typeof appStep.load === "number" ? appStep.load : charge.load);
}

/**
 * Takes back what a refused request holds, and answers it. For a refusal that has to wait it gives no answer: the
 * request is to go on under the limits that it has reached, as if the route were not known.
 */
export function refuse(state: RequestState, refusal: PendingRefusal): MaybePromise<AnyRefusal | undefined> {
  const probing = findLongestWait(state, refusal);
  const waits = mustWait(state, refusal);
  for (const each of state.charges) if (each?.decision?.accepted) returnCharge(each);
  if (state.permits) cancelPermits(state);
  if (refusal.decision.reason === "client-gone") return goneRefusal(refusal.decision);
  if (!waits) return isPromise(probing) ? probing.then(() => answer(state, refusal)) : answer(state, refusal);
  return andThen(probing, () => {
    state.held = { refusal, charges: state.charges };
    state.refusal = state.permits = undefined;
    state.charges = [];
    state.due = state.reached.all;
    state.next = 0;
    return undefined;
  });
}

/** Answers with a refusal that has waited for its place. */
export function refuseHeld(state: RequestState, { refusal, charges }: HeldRefusal): MaybePromise<AnyRefusal> {
  for (const each of state.charges) returnCharge(each);
  cancelPermits(state);
  state.charges = charges;
  state.refusal = refusal;
  return answer(state, refusal);
}

function answer(state: RequestState, { charge, decision }: PendingRefusal): MaybePromise<AnyRefusal> {
  const { position, budgets } = state.reached.steps;
  // A route's callbacks must not run ahead of their place, so until then the refusal is worded as the app's.
  const step =
    charge.step.wordedAt <= position ? charge.step : (budgets[state.charges.indexOf(charge)] ?? budgets[0]);
  state.adapter.expose(state.request, decision);
  // Otherwise the fields would count only charges that have been taken back.
  if (charge.refusal === charge.decision && hasUsage(charge) && step.styles.length > 0) writeFields(state);
  else removeFields(state);
  // "message" and "status" are chosen for a client that should come back, which a denied one should not.
  const { message, status } = decision.reason === "denied" ? NO_OPTIONS : step.options;
  if (typeof message !== "function") return answerWith(state, decision, step, status, message);
  return andThen(message(decision, state.request, state.response), (text) => {
    if (typeof text !== "string") throw invalidArgument('The result of "message"', "a string", text);
    return answerWith(state, decision, step, status, text);
  });
}

function answerWith(
  state: RequestState,
  decision: Decision,
  step: BudgetStep,
  ownStatus: number | undefined,
  ownMessage: string | undefined,
): AnyRefusal {
  const { adapter, request, response } = state;
  const wording = step.budget.wordings.of(decision, ownStatus, ownMessage, violatedPolicies(state));
  const { status, message, retryAfter, retryIn, problem } = wording;
  if (decision.retryInMs !== null) {
    adapter.setHeader(request, response, "Retry-After", retryAfter);
    adapter.setHeader(request, response, "X-Retry-In", retryIn);
  }
  adapter.setHeader(request, response, "Cache-Control", "no-store");
  const body = bodyOf(state, decision, message, problem);
  const { onRefused } = step.options;
  return {
    status,
    body,
    message,
    decision,
    onRefused:
      onRefused === "throw" ? throwing(state, new RateLimitError(message, status, decision)) : onRefused,
  };
}

/** Every adapter hands what `onRefused` throws to its framework. */
function throwing({ adapter, request }: RequestState, error: RateLimitError): () => never {
  return () => {
    throw adapter.toFrameworkError?.(request, error) ?? error;
  };
}
