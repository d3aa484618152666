import type { BudgetLaw } from "../../laws/budget/budget-law.js";
import type { Timer } from "../../shared/timers.js";
import { SWITCHING_PROTOCOLS } from "../runtimes/watch-response.js";
import type { Ending, Passage } from "../types.js";
import { abandon } from "./refuse.js";
import { latestVisit, type Visit } from "./state.js";
import { Stopwatch } from "./stopwatch.js";

// What the pipeline does for a request that a budget under a law has accepted.

/** Tells each law that the request still stands under how long its answer took, once. */
function report<Request, Response>(latest: Visit<Request, Response>, { status, aborted }: Ending): void {
  if (status === SWITCHING_PROTOCOLS || latest.isHeldUp) return;
  const latencyMs = latest.stopwatch?.elapsedMs ?? 0;
  const tenants = new Map<BudgetLaw, string | undefined>();
  for (const { isCharged, limiter, tenant } of latest.trail())
    if (isCharged && limiter) for (const law of limiter.laws) tenants.set(law, tenant);
  for (const [law, tenant] of tenants) {
    try {
      law.observe?.({ tenant, latencyMs, failed: aborted || status >= 400 });
    } catch (error) {
      latest.warnings.once("LOADGATE_LAW_FAILED", "A law failed to take a sample.", error);
    }
  }
}

function time<Request, Response>(visit: Visit<Request, Response>): void {
  const { plan, request, response } = visit;
  visit.isTimed = true;
  visit.stopwatch ??= new Stopwatch();
  const listener = (ending: Ending): void => report(latestVisit<Request, Response>(request) ?? visit, ending);
  if (plan.adapter.onAnswer) plan.adapter.onAnswer(request, response, listener);
  else plan.adapter.onEnd(request, response, listener);
}

async function hold<Request, Response>(
  visit: Visit<Request, Response>,
  ms: number,
): Promise<Passage<Request, Response>> {
  let timer: Timer | undefined;
  const isGone = await new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false);
    visit.plan.adapter.onEnd(visit.request, visit.response, () => resolve(true));
  });
  clearTimeout(timer);
  visit.waitedMs += ms;
  return isGone ? abandon(visit) : undefined;
}

export function followLaws<Request, Response>(
  visit: Visit<Request, Response>,
  laws: readonly BudgetLaw[],
): Promise<Passage<Request, Response>> | undefined {
  if (laws.some((law) => law.observe) && !visit.trail().some(({ isTimed }) => isTimed)) time(visit);
  const holdMs = Math.max(...laws.map((law) => law.minWaitMs ?? 0)) - visit.waitedMs;
  return holdMs > 0 && !visit.plan.dryRun ? hold(visit, holdMs) : undefined;
}
