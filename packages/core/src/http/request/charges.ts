import { isLoad, LOAD_EXPECTED } from "../../algorithms/amounts.js";
import { LimiterDecision } from "../../limiter/decision.js";
import type { CoreLimiter } from "../../limiter/limiter.js";
import type { Decision, Reason } from "../../limiter/types.js";
import { invalidArgument } from "../../shared/errors.js";
import { isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { checkLimiter } from "../combining/own-options.js";
import { endDryRun, hasDryRunEnded } from "../dry-run.js";
import type { Passage } from "../types.js";
import { followLaws } from "./budget-laws.js";
import { Bill } from "./metering.js";
import { abandon, decisionWithoutBudget, refundAll, refuse } from "./refuse.js";
import type { Visit } from "./state.js";

// The steps run in the order of this file: skip, key, limiter, load, charge, verdict. A value that may be
// pending goes through `proceed`, which makes neither a promise nor a closure unless it really is. The usual
// values skip even that, since the engine cannot inline a step that is passed around.

type Result<Request, Response> = MaybePromise<Passage<Request, Response>>;
type Step<Request, Response, Value> = (
  visit: Visit<Request, Response>,
  value: Value,
) => Result<Request, Response>;

function proceed<Request, Response, Value>(
  visit: Visit<Request, Response>,
  value: MaybePromise<Value>,
  step: Step<Request, Response, Value>,
): Result<Request, Response> {
  return isPromise(value) ? proceedLater(visit, value, step) : step(visit, value);
}

async function proceedLater<Request, Response, Value>(
  visit: Visit<Request, Response>,
  value: PromiseLike<Value>,
  step: Step<Request, Response, Value>,
): Promise<Passage<Request, Response>> {
  return step(visit, await value);
}

export function runPipeline<Request, Response>(visit: Visit<Request, Response>): Result<Request, Response> {
  const { plan, request } = visit;
  if (visit.previous && hasDryRunEnded(visit, visit)) return undefined;
  if (visit.reuse?.skip) return withSkip(visit, visit.replaces?.isSkipped === true);
  if (!plan.enabled || plan.skipsUrl?.(plan.adapter.url(request))) return withSkip(visit, true);
  return plan.skip ? proceed(visit, plan.skip(request, visit.response), withSkip) : withSkip(visit, false);
}

function withSkip<Request, Response>(
  visit: Visit<Request, Response>,
  isSkipped: boolean,
): Result<Request, Response> {
  visit.isSkipped = Boolean(isSkipped);
  if (isSkipped) return passUncharged(visit);
  const known = visit.reuse?.tenant ? visit.replaces?.tenant : undefined;
  const tenant = known ?? visit.plan.readTenant(visit.request, visit.response, visit.warnings);
  return typeof tenant === "string" ? withTenant(visit, tenant) : proceedLater(visit, tenant, withTenant);
}

function withTenant<Request, Response>(
  visit: Visit<Request, Response>,
  tenant: string,
): Result<Request, Response> {
  const { allow, deny, budget } = visit.plan;
  visit.tenant = tenant;
  if (allow || deny) {
    const needsAddress = allow?.needsAddress || deny?.needsAddress;
    const address = needsAddress ? visit.plan.readAddress(visit.request, visit.warnings) : undefined;
    if (deny?.has(tenant, address)) return turnAway(visit, decisionWithoutBudget(tenant, "denied", null));
    if (allow?.has(tenant, address)) return passUncharged(visit);
  }
  if (typeof budget !== "function") return withLimiter(visit, budget);
  return proceed(visit, visit.replaces?.limiter ?? budget(visit.request, visit.response), withPickedLimiter);
}

function withPickedLimiter<Request, Response>(
  visit: Visit<Request, Response>,
  picked: unknown,
): Result<Request, Response> {
  return withLimiter(visit, checkLimiter('The result of "limiter"', picked, invalidArgument));
}

function withLimiter<Request, Response>(
  visit: Visit<Request, Response>,
  limiter: CoreLimiter | false,
): Result<Request, Response> {
  visit.limiter = limiter;
  if (!limiter) return undefined;
  const load = (visit.reuse?.load ? visit.replaces?.load : undefined) ?? visit.plan.load;
  if (typeof load === "number") return withLoad(visit, load);
  return proceed(visit, load(visit.request, visit.response), withLoad);
}

function withLoad<Request, Response>(
  visit: Visit<Request, Response>,
  load: number,
): Result<Request, Response> {
  if (!isLoad(load)) throw invalidArgument('The result of "load"', LOAD_EXPECTED, load);
  visit.load = load;
  return visit.previous ? proceed(visit, releaseReplaced(visit), charge) : charge(visit);
}

/** A request pays a tenant's budget once: the latest load stands in for any earlier one. */
function releaseReplaced<Request, Response>(visit: Visit<Request, Response>): MaybePromise<unknown> {
  const pending: PromiseLike<void>[] = [];
  for (let earlier = visit.previous; earlier; earlier = earlier.previous) {
    const { limiter, verdict } = earlier;
    const isReplaced =
      earlier === visit.replaces || (limiter === visit.limiter && earlier.tenant === visit.tenant);
    if (!isReplaced || !limiter || !verdict) continue;
    earlier.verdict = undefined;
    visit.waitedMs += earlier.waitedMs;
    const settled = limiter.settle(verdict, 0);
    if (isPromise(settled)) pending.push(settled);
  }
  return pending.length > 0 ? Promise.all(pending) : undefined;
}

function charge<Request, Response>(visit: Visit<Request, Response>): Result<Request, Response> {
  const { plan, limiter, tenant = "", load = 0 } = visit;
  if (!limiter) return undefined;
  if (plan.waitMs > 0 && !plan.dryRun) return chargeOrWait(visit, limiter);
  const verdict = limiter.submit(tenant, load);
  return verdict instanceof LimiterDecision
    ? withVerdict(visit, verdict)
    : proceedLater(visit, verdict, withVerdict);
}

function chargeOrWait<Request, Response>(
  visit: Visit<Request, Response>,
  limiter: CoreLimiter,
): Result<Request, Response> {
  const { plan, tenant = "", load = 0 } = visit;
  let hangUp: AbortController | undefined;
  const signal = (): AbortSignal => {
    hangUp = new AbortController();
    plan.adapter.onEnd(visit.request, visit.response, () => hangUp?.abort(visit));
    return hangUp.signal;
  };
  const outcome = limiter.submitOrWait(tenant, load, {
    timeoutMs: Math.max(0, plan.waitMs - visit.waitedMs),
    signal,
  });
  if (!isPromise(outcome)) return withVerdict(visit, outcome);
  return outcome.then(
    (verdict) => {
      visit.waitedMs += verdict.waitedMs;
      return withVerdict(visit, verdict);
    },
    (error) => (error === visit ? abandon(visit) : Promise.reject(error)),
  );
}

function withVerdict<Request, Response>(
  visit: Visit<Request, Response>,
  verdict: LimiterDecision,
): Result<Request, Response> {
  visit.verdict = verdict;
  if (!verdict.accepted) return turnAway(visit, verdict);
  visit.plan.adapter.expose(visit.request, verdict);
  visit.writeFields();
  if (visit.plan.refundWhen || visit.plan.actualLoad) Bill.of(visit);
  return visit.limiter && visit.limiter.laws.length > 0 ? followLaws(visit, visit.limiter.laws) : undefined;
}

function passUncharged<Request, Response>(visit: Visit<Request, Response>): undefined {
  const { replaces } = visit;
  visit.isExempt = true;
  if (!replaces?.verdict) return undefined;
  replaces.refund();
  replaces.verdict = undefined;
  visit.plan.adapter.expose(visit.request, visit.trail().findLast(({ verdict }) => verdict)?.verdict);
  visit.writeFields();
  return undefined;
}

/** A limiter gives these refusals without looking at the tenant's usage. */
const STATELESS_REASONS: readonly Reason[] = ["key-too-long", "closed", "store-unavailable"];

function turnAway<Request, Response>(
  visit: Visit<Request, Response>,
  decision: Decision,
): Result<Request, Response> {
  visit.plan.adapter.expose(visit.request, decision);
  const hasState = decision === visit.verdict && !STATELESS_REASONS.includes(decision.reason);
  if (hasState) visit.writeFields();
  visit.refusal = decision;
  if (visit.plan.dryRun) return endDryRun(visit);
  if (!hasState || visit.plan.styles.length === 0) visit.previous?.removeFields();
  refundAll(visit);
  return refuse(visit, decision);
}
