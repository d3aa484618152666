import type { Guard, GuardRefusal, PendingPermit } from "../../guards/guard.js";
import type { WorkOutcome } from "../../guards/permit.js";
import { isPromise } from "../../shared/maybe-promise.js";
import type { DueGuard } from "../combining/chain.js";
import { CLIENT_GONE, SWITCHING_PROTOCOLS } from "../runtimes/watch-response.js";
import type { Ending } from "../types.js";
import { hasDryRunEnded, noteGone, noteRefusal, refusalWithoutBudget } from "./note-refusal.js";
import { ask, type Charge, fail, type Pending, type RequestPermit, type RequestState } from "./state.js";

const OVERLOAD_STATUSES = [408, 503, 504];
const READING_METHODS = ["GET", "HEAD", "OPTIONS", "QUERY"];

function outcomeOf({ status, aborted }: Ending, kind: Guard["kind"]): WorkOutcome {
  if (status === SWITCHING_PROTOCOLS) return "ignored";
  // Leaving is how a stream usually ends. Only a client that gave up on its answer is a sign of overload.
  if (aborted) return status === CLIENT_GONE ? "dropped" : "ignored";
  if (status < 500 && status !== 408) return "success";
  // A quick failure must not pass for health. A shedder overlooks a drop unless it was slow; a law cannot tell.
  return kind === "shedder" || OVERLOAD_STATUSES.includes(status) ? "dropped" : "ignored";
}

function end(permit: RequestPermit, ending: Ending): void {
  const { entry, hasStarted, step } = permit;
  permit.status = ending.status === SWITCHING_PROTOCOLS && !ending.aborted ? "upgraded" : "over";
  if (entry.accepted) entry.release(hasStarted ? outcomeOf(ending, step.guard.kind) : "ignored");
  else if (permit.status === "over") entry.leave();
}

/** A shedder counts a request until its answer begins, so that a stream is not slow work; a cap, until it is over. */
function releaseAtEnd({ adapter, request, response }: RequestState, permit: RequestPermit): void {
  const listener = (ending: Ending): void => end(permit, ending);
  const endsAtAnswer = permit.step.guard.kind === "shedder" && adapter.onAnswer !== undefined;
  if (endsAtAnswer) adapter.onAnswer?.(request, response, listener);
  // The client of an upgrade can still leave before its handler starts.
  if (!endsAtAnswer || permit.status === "upgraded") adapter.onEnd(request, response, listener);
}

function refuse(
  state: RequestState,
  owner: Charge,
  step: DueGuard,
  { reason, retryInMs }: GuardRefusal,
): Pending {
  return noteRefusal(state, owner, refusalWithoutBudget(owner.tenant, reason, retryInMs), step.position);
}

async function awaitTurn(
  state: RequestState,
  owner: Charge,
  permit: RequestPermit,
  pending: PendingPermit,
): Promise<void> {
  const since = performance.now();
  const answer = await pending.answer;
  permit.waitedMs = performance.now() - since;
  if (answer?.accepted) {
    permit.entry = answer;
    // A slot that is granted to a request that cannot use it goes straight back.
    if (permit.status !== "open") answer.release("ignored");
  }
  if (answer === undefined || permit.status === "over") noteGone(state);
  else if (!answer.accepted) refuse(state, owner, permit.step, answer);
}

/** The app's guard has been passed without the route's partition, or the priority of a route with no guard of its own. */
function warnIfLate(
  { due, reached }: RequestState,
  entered: RequestPermit,
  step: DueGuard,
  owner: Charge,
): undefined {
  if (step.partition && step.position > entered.step.position && step.partition !== entered.step.partition) {
    const message = `A route's "partition" came after its request had a slot. Give a fixed one, or the app a function.`;
    owner.step.warnings.once("LOADGATE_LATE_PARTITION", message);
  }
  const hasOwnGuard = due.guards.some(({ position }) => position >= reached.steps.position);
  if (entered.step.priority === step.priority || hasOwnGuard) return;
  const fix = 'Give a fixed one, or give the function beside "shed" or "concurrency".';
  owner.step.warnings.once(
    "LOADGATE_LATE_PRIORITY",
    `A route's "priority" came after its request was admitted. ${fix}`,
  );
}

/** Takes a permit from one guard, unless the request has it already. After a promise it is called again. */
export function enterGuard(state: RequestState, step: DueGuard): Pending {
  const owner = state.charges[step.owner];
  if (owner === undefined || owner.isExempt) return;
  const entered = state.permits?.find((permit) => permit.step.identity === step.identity);
  if (entered) return warnIfLate(state, entered, step, owner);
  const { guard, priority, readTenant } = step;
  const { dryRun } = owner.step;
  // A shedder learns by holding work back, so it has nothing to report from a dry run.
  if (dryRun && (guard.kind === "shedder" || hasDryRunEnded(state))) return;
  try {
    const tenant =
      (readTenant === owner.step.readTenant ? owner.tenant : undefined) ?? ask(state, readTenant);
    if (typeof tenant !== "string") return tenant;
    owner.tenant ??= tenant;
    const tier = typeof priority === "number" ? priority : ask(state, priority);
    if (typeof tier !== "number") return tier;
    const partition = typeof step.partition === "function" ? ask(state, step.partition) : step.partition;
    if (isPromise(partition)) return partition;
    const isRead = guard.kind === "throttle" && READING_METHODS.includes(state.adapter.method(state.request));
    const entry = guard.enter({
      tier,
      tenant,
      waitMs: dryRun ? 0 : step.waitMs,
      work: step.work ?? (isRead ? "read" : "write"),
      partition,
    });
    if (entry.accepted === false) return refuse(state, owner, step, entry);
    const permit: RequestPermit = {
      step,
      isDryRun: dryRun,
      entry,
      waitedMs: undefined,
      hasStarted: false,
      status: "open",
    };
    state.permits = state.permits ? [...state.permits, permit] : [permit];
    releaseAtEnd(state, permit);
    if (!entry.accepted) return awaitTurn(state, owner, permit, entry);
    return permit.status === "over" ? noteGone(state) : undefined;
  } catch (error) {
    return void fail(state, owner.step, error);
  }
}
