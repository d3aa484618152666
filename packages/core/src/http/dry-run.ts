import type { Visit } from "./request/state.js";

/** Under enforcement the request would have ended already, so a dry run does not charge, fine or refuse it again. */
export function hasDryRunEnded<Request, Response>(
  visit: Visit<Request, Response>,
  latest: Visit<Request, Response>,
): boolean {
  return visit.plan.dryRun && latest.trail().some(({ refusal }) => refusal !== undefined);
}

/** Takes back what a refusal would. The request goes on, so whatever is enforced keeps its charge or slot. */
export function endDryRun<Request, Response>(latest: Visit<Request, Response>): undefined {
  for (const visit of latest.trail()) if (visit.plan.dryRun) visit.refund();
  for (let hold = latest.holds; hold; hold = hold.previous) if (hold.isDryRun) hold.cancel();
  return undefined;
}
