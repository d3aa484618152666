import type { DecisionOutcome, MonitorEvents } from "../http/monitor-types.js";
import type { Charge, OpenMeter, RequestState } from "../http/request/state.js";
import { toLoad } from "../limiter/loads.js";
import type { Reason } from "../limiter/types.js";

/** A request's one decision, and the charge that it was made on. */
export interface RequestReport extends Omit<MonitorEvents["decision"], "name"> {
  readonly charge: Charge | undefined;
}

function reportOf(charge: Charge | undefined, outcome: DecisionOutcome, reason: Reason): RequestReport {
  const { tenant = "", load = 1, decision } = charge ?? {};
  return { charge, tenant, load, outcome, reason, degraded: decision?.degraded === true };
}

/**
 * Gives `undefined` for a request that passed uncounted, or whose callback failed before any decision.
 * `wasAbandoned` says that its client left while a gate held it.
 */
export function reportRequest(
  { charges, refusal, permits }: RequestState,
  wasAbandoned: boolean,
): RequestReport | undefined {
  if (refusal) {
    const { reason } = refusal.charge.refusal ?? refusal.decision;
    const isGone = refusal.decision.reason === "client-gone";
    return isGone
      ? reportOf(refusal.charge, "abandoned", "client-gone")
      : reportOf(refusal.charge, "refused", reason);
  }
  const rehearsed = charges.find((charge) => charge?.refusal);
  if (rehearsed?.refusal) return reportOf(rehearsed, "would-refuse", rehearsed.refusal.reason);
  if (wasAbandoned) return reportOf(charges.findLast(Boolean), "abandoned", "client-gone");
  const counted =
    charges.findLast((charge) => charge?.decision) ??
    (permits && charges.findLast((charge) => charge && !charge.isExempt));
  return counted && reportOf(counted, "accepted", "accepted");
}

/** The load that replaced the estimate, if any did. To be asked once the request has ended. */
export async function finalLoadOf(meter: OpenMeter): Promise<number | undefined> {
  // The meter may hear of the end after the asker.
  await undefined;
  await meter.closing;
  return meter.total === undefined ? undefined : toLoad(meter.total);
}
