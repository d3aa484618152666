import type { GrantedPermit, Guard } from "../../guards/guard.js";
import type { WorkOutcome } from "../../guards/permit.js";
import { LONGEST_TIMER_MS } from "../../shared/timers.js";
import { CLIENT_GONE, SWITCHING_PROTOCOLS } from "../runtimes/watch-response.js";
import type { Ending } from "../types.js";
import type { RequestPermit, RequestState } from "./state.js";

const OVERLOAD_STATUSES = [408, 503, 504];

function outcomeOf({ status, aborted }: Ending, kind: Guard["kind"]): WorkOutcome {
  if (status === SWITCHING_PROTOCOLS) return "ignored";
  // Leaving is how a stream usually ends. Only a client that gave up on its answer is a sign of overload.
  if (aborted) return status === CLIENT_GONE ? "dropped" : "ignored";
  if (status < 500 && status !== 408) return "success";
  // A quick failure must not pass for health. A shedder overlooks a drop unless it was slow; a law cannot tell.
  return kind === "shedder" || OVERLOAD_STATUSES.includes(status) ? "dropped" : "ignored";
}

/** Work does not stop when its client leaves: it is still in whatever it waits for. */
function releaseAfterHandler(
  { adapter, request, response }: RequestState,
  granted: GrantedPermit,
  outcome: WorkOutcome,
  mostMs: number | undefined,
): void {
  const release = (): void => {
    clearTimeout(timer);
    granted.release(outcome);
  };
  const timer = mostMs ? setTimeout(release, Math.min(mostMs, LONGEST_TIMER_MS)) : undefined;
  timer?.unref?.();
  granted.abandon?.();
  adapter.onHandlerEnd?.(request, response, release);
}

function end(state: RequestState, permit: RequestPermit, ending: Ending): void {
  const { entry, hasStarted, step } = permit;
  permit.status = ending.status === SWITCHING_PROTOCOLS && !ending.aborted ? "upgraded" : "over";
  if (!entry.accepted) {
    if (permit.status === "over") entry.leave();
    return;
  }
  const outcome = hasStarted ? outcomeOf(ending, step.guard.kind) : "ignored";
  // The handler of a request that a later gate still holds has not begun, and now never will.
  const mayRunOn = hasStarted && ending.aborted && ending.status !== SWITCHING_PROTOCOLS && !state.isPending;
  if (mayRunOn && (step.holdAfterAbortMs || (entry.abandon && state.adapter.onHandlerEnd)))
    releaseAfterHandler(state, entry, outcome, step.holdAfterAbortMs);
  else entry.release(outcome);
}

/** A shedder counts a request until its answer begins, so that a stream is not slow work; a cap, until it is over. */
export function releaseAtEnd(state: RequestState, permit: RequestPermit): void {
  const { adapter, request, response } = state;
  const listener = (ending: Ending): void => end(state, permit, ending);
  const endsAtAnswer = permit.step.guard.kind === "shedder" && adapter.onAnswer !== undefined;
  if (endsAtAnswer) adapter.onAnswer?.(request, response, listener);
  // The client of an upgrade can still leave before its handler starts.
  if (!endsAtAnswer || permit.status === "upgraded") adapter.onEnd(request, response, listener);
}

/** A slow upload is not a slow service. */
export function pauseForBody({ adapter, request }: RequestState, granted: GrantedPermit): void {
  if (granted.pause && adapter.onBody?.(request, () => granted.resume?.())) granted.pause();
}
