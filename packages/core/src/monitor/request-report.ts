import type { DecisionOutcome, MonitorEvents } from "../http/monitor-types.js";
import type { Visit } from "../http/request/state.js";
import type { Ending } from "../http/types.js";

type AnyVisit = Visit<unknown, unknown>;

/** A request's one decision. `visit` is where it was made. */
export interface RequestReport extends Omit<MonitorEvents["decision"], "name"> {
  readonly visit: AnyVisit;
}

function isUndecided({ isExempt, limiter, verdict, holds }: AnyVisit): boolean {
  return holds?.isGranted === false || !(isExempt || limiter === false || verdict);
}

function reportOf(visit: AnyVisit, outcome: DecisionOutcome): RequestReport {
  const { tenant = "", load = 1, refusal, verdict } = visit;
  const reason = outcome === "abandoned" ? "client-gone" : (refusal?.reason ?? "accepted");
  return { visit, tenant, load, outcome, reason, degraded: verdict?.degraded === true };
}

/** Gives `undefined` for a request that passed uncounted, or whose callback failed before any decision. */
export function reportRequest(latest: AnyVisit, { aborted }: Ending): RequestReport | undefined {
  let rehearsed: AnyVisit | undefined;
  let charged: AnyVisit | undefined;
  for (let visit: AnyVisit | undefined = latest; visit; visit = visit.previous) {
    const { refusal } = visit;
    if (refusal?.reason === "client-gone") return reportOf(visit, "abandoned");
    if (refusal && !visit.plan.dryRun) return reportOf(visit, "refused");
    if (refusal) rehearsed = visit;
    if (visit.verdict) charged ??= visit;
  }
  if (rehearsed) return reportOf(rehearsed, "would-refuse");
  if (aborted && isUndecided(latest)) return reportOf(latest, "abandoned");
  if (charged) return reportOf(charged, "accepted");
  return latest.holds && !latest.isExempt ? reportOf(latest, "accepted") : undefined;
}
