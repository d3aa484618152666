import type { MaybePromise } from "../../shared/maybe-promise.js";
import { isEnforced } from "../combining/combine.js";
import { writeFields } from "../response/rate-limit-fields.js";
import { toError } from "../to-error.js";
import type { Refusal } from "../types.js";
import { chargeBudget } from "./charges.js";
import { cancelPermits, noteGone } from "./note-refusal.js";
import { enterGuard } from "./permits.js";
import { refuse } from "./refuse.js";
import type { RequestState } from "./state.js";

type Answer = Refusal<object, unknown> | undefined;

const NONE_GRANTED: readonly never[] = [];

/** Only such a request is refused when its client has gone. */
export function isUnderLimit({ charges }: RequestState): boolean {
  return charges.some((charge) => charge && !charge.isExempt && isEnforced(charge.step));
}

/**
 * Runs the steps that are due, from `state.next`: the budgets, then the guards. A step that has to wait gives a
 * promise and is run again when that has settled, so the usual request makes none.
 */
export function runSteps(state: RequestState): MaybePromise<Answer> {
  const { budgets, guards } = state.due;
  for (; state.next < budgets.length + guards.length && !state.refusal; state.next++) {
    const budget = budgets[state.next];
    const pending =
      state.next < budgets.length
        ? budget && chargeBudget(state, state.next, budget)
        : enterGuard(state, guards[state.next - budgets.length]);
    if (pending) return pending.then(() => runSteps(state));
    if (state.failure) break;
  }
  const isGone = !state.refusal && !state.failure && state.adapter.isGone?.(state.request, state.response);
  if (isGone && isUnderLimit(state)) noteGone(state);
  if (state.refusal) {
    const answer = refuse(state, state.refusal);
    if (answer === undefined) return runSteps(state);
    return "then" in answer ? answer.then((late) => late ?? runSteps(state)) : answer;
  }
  if (state.hasNews) writeFields(state);
  if (state.failure) {
    cancelPermits(state);
    throw state.failure.error;
  }
  if (state.permits)
    for (const permit of state.permits)
      permit.hasStarted ||= permit.step.position <= state.reached.steps.position;
  return undefined;
}

/** Keeps the time for which a gate holds a request out of the request's own duration, and out of a shedder's sample. */
export async function awaitSteps(state: RequestState, pending: PromiseLike<Answer>): Promise<Answer> {
  const workedMs = state.stopwatch?.elapsedMs ?? 0;
  const granted = state.permits?.flatMap(({ entry }) => (entry.accepted ? [entry] : [])) ?? NONE_GRANTED;
  for (const permit of granted) permit.pause?.();
  state.isPending = true;
  try {
    return await pending;
  } catch (thrown) {
    throw toError(thrown);
  } finally {
    state.isPending = false;
    for (const permit of granted) permit.resume?.();
    if (state.stopwatch) state.stopwatch.elapsedMs = workedMs;
  }
}
