import type { GuardRefusal, PendingPermit } from "../../guards/guard.js";
import { isPromise } from "../../shared/maybe-promise.js";
import type { DueGuard } from "../combining/chain.js";
import { routeOf } from "../incoming.js";
import { hasDryRunEnded, noteGone, noteRefusal, refusalWithoutBudget } from "./note-refusal.js";
import { pauseForBody, releaseAtEnd } from "./release-permit.js";
import { ask, type Charge, fail, type Pending, type RequestPermit, type RequestState } from "./state.js";

const READING_METHODS = ["GET", "HEAD", "OPTIONS", "QUERY"];

function noteGuardRefusal(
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
    else pauseForBody(state, answer);
  }
  if (answer === undefined || permit.status === "over") noteGone(state);
  else if (!answer.accepted) noteGuardRefusal(state, owner, permit.step, answer);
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
  const { guard, priority, readTenant } = step;
  const { dryRun } = owner.step;
  const entered = state.permits?.findLast((permit) => permit.step.identity === step.identity);
  // A shedder's dry run has refused nothing, so it gives way to a limit that enforces the same shedder.
  if (entered?.isDryRun && entered.entry.accepted && !dryRun && guard.kind === "shedder")
    entered.entry.release("ignored");
  else if (entered) return warnIfLate(state, entered, step, owner);
  if (dryRun && hasDryRunEnded(state)) return;
  try {
    const tenant =
      (readTenant === owner.step.readTenant ? owner.tenant : undefined) ?? ask(state, readTenant);
    if (typeof tenant !== "string") return tenant;
    owner.tenant ??= tenant;
    const tier = typeof priority === "number" ? priority : ask(state, priority);
    if (typeof tier !== "number") return tier;
    const partition = typeof step.partition === "function" ? ask(state, step.partition) : step.partition;
    if (isPromise(partition)) return partition;
    const method = guard.kind === "cap" ? undefined : state.adapter.method(state.request);
    const isRead = guard.kind === "throttle" && READING_METHODS.includes(method as string);
    const entry = guard.enter({
      tier,
      tenant,
      waitMs: dryRun ? 0 : step.waitMs,
      work: step.work ?? (isRead ? "read" : "write"),
      partition,
      route: guard.kind === "shedder" ? routeOf(state) : undefined,
      method,
    });
    if (entry.accepted === false) return noteGuardRefusal(state, owner, step, entry);
    const permit: RequestPermit = {
      step,
      isDryRun: dryRun,
      entry,
      waitedMs: undefined,
      hasStarted: false,
      status: "open",
    };
    state.permits = state.permits ? [...state.permits, permit] : [permit];
    if (entry.accepted && entry.isUnwatched) return;
    releaseAtEnd(state, permit);
    if (!entry.accepted) return awaitTurn(state, owner, permit, entry);
    if (permit.status === "over") return noteGone(state);
    pauseForBody(state, entry);
    return entry.wouldRefuse && noteGuardRefusal(state, owner, step, entry.wouldRefuse);
  } catch (error) {
    return void fail(state, owner.step, error);
  }
}
