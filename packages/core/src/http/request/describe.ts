import type { CoreLimiter } from "../../limiter/limiter.js";
import { isPromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { ask, type Charge, type RequestState } from "./state.js";

function hasLimitLeft(limiter: CoreLimiter, skipped: readonly string[]): boolean {
  return limiter.limitNames.some((name) => !skipped.includes(name));
}

/** Applies `deny` and `allow`, and says whether either has the request. */
function isListed(state: RequestState, charge: Charge, tenant: string): boolean {
  const { allow, deny, readAddress } = charge.step;
  const needsAddress = allow?.needsAddress || deny.some(({ list }) => list.needsAddress);
  const address = needsAddress ? readAddress(state) : undefined;
  charge.deniedAt = deny.find(({ list }) => list.has(tenant, address))?.position ?? 0;
  charge.isExempt =
    charge.deniedAt === 0 && allow?.has(tenant, address && readAddress(state, allow)) === true;
  return charge.deniedAt > 0 || charge.isExempt;
}

/**
 * Works out who pays how much to which limiter, and charges nothing. If a callback is pending it gives a promise
 * instead: call it again once that has settled.
 */
export function describe(state: RequestState, step: BudgetStep): Charge | Promise<unknown> {
  if (step.denyBefore) {
    const before = describe(state, step.denyBefore);
    if ("then" in before || before.deniedAt > 0) return before;
  }
  const charge: Charge = {
    step,
    isExempt: false,
    tenant: undefined,
    limiter: undefined,
    load: 1,
    plan: undefined,
    decision: undefined,
    isReturned: false,
    refusal: undefined,
    deniedAt: 0,
    waitedMs: 0,
    isStale: false,
    paidBy: undefined,
    afterwards: step.options,
  };
  const isSkipped =
    !step.enabled || step.isExempt || step.skipsPath?.(state) || (step.skip ? ask(state, step.skip) : false);
  if (typeof isSkipped !== "boolean") return isSkipped as Promise<unknown>;
  charge.isExempt = isSkipped;
  const hasLists = step.allow !== undefined || step.deny.length > 0;
  if (isSkipped || (step.limiter === false && !hasLists)) return charge;

  // An address costs less to read again than to remember.
  const tenant = step.options.key === undefined ? step.readTenant(state) : ask(state, step.readTenant);
  if (typeof tenant !== "string") return tenant as Promise<unknown>;
  charge.tenant = tenant;
  if (hasLists && isListed(state, charge, tenant)) return charge;

  let limiter = step.limiter;
  if (typeof limiter === "function") {
    const picked = ask(state, limiter);
    if (isPromise(picked)) return picked as Promise<unknown>;
    limiter = picked;
  }
  if (limiter === false || (step.skippedLimits && !hasLimitLeft(limiter, step.skippedLimits))) return charge;

  const load = typeof step.load === "number" ? step.load : ask(state, step.load);
  if (typeof load !== "number") return load as Promise<unknown>;
  if (step.plan) {
    const plan = ask(state, step.plan);
    if (isPromise(plan)) return plan as Promise<unknown>;
    // Checked here, so that a bad plan fails before any provisional charge has been touched.
    (step.planFor ?? limiter).checkPlan(tenant, plan);
    // An inherited limit that stands alone is named after its route.
    const isRenamed = step.planFor && limiter.limitNames.length === 1 && plan && typeof plan === "object";
    charge.plan = isRenamed ? Object.values(plan)[0] : plan;
  }
  charge.limiter = limiter;
  charge.load = load;
  return charge;
}

/** As `describe`, but gives up rather than run one of the user's callbacks. */
export function describeIfKnown(state: RequestState, step: BudgetStep): Charge | undefined {
  for (let each: BudgetStep | undefined = step; each; each = each.denyBefore)
    if (!each.callbacks.every((callback) => state.answers?.has(callback))) return undefined;
  const charge = describe(state, step);
  return "then" in charge ? undefined : charge;
}

export function isSameAccount(first: Charge | undefined, second: Charge): first is Charge {
  return first?.limiter !== undefined && first.limiter === second.limiter && first.tenant === second.tenant;
}
