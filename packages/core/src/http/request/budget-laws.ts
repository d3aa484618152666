import type { BudgetLaw } from "../../laws/budget/budget-law.js";
import type { Timer } from "../../shared/timers.js";
import { SWITCHING_PROTOCOLS } from "../runtimes/watch-response.js";
import type { Ending } from "../types.js";
import { noteGone } from "./note-refusal.js";
import { ask, type Charge, isCharged, type RequestState } from "./state.js";
import { Stopwatch } from "./stopwatch.js";

/** Gives the request's latency to each law whose budget has charged it. A law on two budgets hears of it once. */
function sample(state: RequestState, { status, aborted }: Ending): void {
  if (status === SWITCHING_PROTOCOLS || state.isPending) return;
  const latencyMs = state.stopwatch?.elapsedMs ?? 0;
  const charges = new Map<BudgetLaw, Charge>();
  for (const charge of state.charges)
    if (isCharged(charge)) for (const law of charge.limiter.laws) charges.set(law, charge);
  for (const [law, { tenant, step }] of charges) {
    try {
      law.observe?.({ tenant, latencyMs, failed: aborted || status >= 400 });
    } catch (error) {
      step.warnings.once("LOADGATE_LAW_FAILED", "A law failed to take a sample. Catch its errors.", error);
    }
  }
}

function startTiming(state: RequestState): true {
  const { adapter, request, response } = state;
  state.stopwatch ??= new Stopwatch();
  const listener = (ending: Ending): void => sample(state, ending);
  if (adapter.onAnswer) adapter.onAnswer(request, response, listener);
  else adapter.onEnd(request, response, listener);
  return true;
}

async function delay(state: RequestState, charge: Charge, ms: number): Promise<void> {
  let timer: Timer | undefined;
  const isGone = await new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false);
    state.adapter.onEnd(state.request, state.response, () => resolve(true));
  });
  clearTimeout(timer);
  charge.waitedMs += ms;
  if (isGone) noteGone(state);
}

/** For a request that a budget under laws has accepted: times it for them, and holds it for their least wait. */
export function followLaws(
  state: RequestState,
  charge: Charge,
  laws: readonly BudgetLaw[],
): Promise<void> | undefined {
  if (laws.some((law) => law.observe)) ask(state, startTiming);
  const delayMs = Math.max(...laws.map((law) => law.minWaitMs ?? 0)) - charge.waitedMs;
  return delayMs > 0 && !charge.step.dryRun ? delay(state, charge, delayMs) : undefined;
}
