import { warnIfClustered, warnOfStackedLimits } from "#core-host";
import { CoreLimiter } from "../../limiter/limiter.js";
import type { BudgetStep } from "../combining/budget-step.js";
import { isEnforced, type Steps } from "../combining/combine.js";
import type { Incoming } from "../incoming.js";
import { partsOfKey } from "../tenant/tenant.js";

/** An arrow function that only reads a property, and so means the same wherever it is written. */
const PLAIN_READER = /^[\w\s(),]*=>[\w\s.?]*$/;

function identitiesOfKey({ options }: BudgetStep): unknown[] {
  return partsOfKey(options).map((part) =>
    typeof part === "object" ? part.header : PLAIN_READER.test(`${part}`) ? `${part}` : part,
  );
}

/** How many of the step's requests each limit takes, unless that depends on the request. */
function capacitiesOf({ limiter, load, plan, skippedLimits }: BudgetStep): CoreLimiter["capacities"] {
  if (!(limiter instanceof CoreLimiter) || typeof load !== "number" || plan) return [];
  return limiter.capacities
    .filter(({ name }) => !skippedLimits?.includes(name))
    .map((each) => ({ ...each, atOnce: each.atOnce / load, perWindow: each.perWindow / load }));
}

/** Whether `earlier` counts every request that `later` does, and always runs out first. */
function isVoidBehind(later: BudgetStep, earlier: BudgetStep, incoming: Incoming | undefined): boolean {
  const { skip, refundWhen, resetWhen, actualLoad, store } = earlier.options;
  const mayCountLess =
    (skip ?? refundWhen ?? resetWhen ?? actualLoad ?? later.options.actualLoad) ||
    (earlier.skipsPath && (!incoming || earlier.skipsPath(incoming))) ||
    (later.options.store && !store);
  const limits = capacitiesOf(later);
  return (
    !mayCountLess &&
    // An entry of `routes` that a request only might match is added without its `replace`.
    later.options.replace !== false &&
    identitiesOfKey(earlier).every((part) => identitiesOfKey(later).includes(part)) &&
    limits.length > 0 &&
    limits.every(({ atOnce, windowMs }) =>
      capacitiesOf(earlier).some(
        (each) => each.atOnce + each.perWindow * (Math.ceil(windowMs / each.windowMs) - 1) < atOnce,
      ),
    )
  );
}

/** Looks over the budgets that a request meets together, for any that cannot do what it was written for. */
export function warnOfBudgets(steps: Steps, incoming?: Incoming): void {
  warnOfStackedLimits?.(steps);
  const { budgets } = steps;
  const counting = budgets
    .filter((step) => step.limiter && step.enabled && !step.isExempt)
    // Steps on one limiter make one charge, under the plan of any of them.
    .map((step) => ({
      ...step,
      plan: budgets.find(({ limiter, plan }) => plan && limiter === step.limiter)?.plan,
    }));
  for (const [index, step] of counting.entries()) {
    const { limiter, options, warnings } = step;
    const before = counting.slice(0, index).filter(isEnforced);
    if (limiter instanceof CoreLimiter) {
      limiter.noteKey?.(partsOfKey(options), options.ipv6Subnet);
      warnIfClustered?.(limiter, warnings);
    }
    // A size of 0 is the way to refuse everything on purpose.
    if (capacitiesOf(step).some(({ atOnce }) => atOnce > 0 && atOnce < 1))
      warnings.once(
        "LOADGATE_NEVER_FITS",
        `A load of ${step.load} never fits, so every such request is refused. Lower "load", or raise "maxLoad" or "burst".`,
      );
    if (before.some((earlier) => isVoidBehind(step, earlier, incoming)))
      warnings.once(
        "LOADGATE_VOID_BUDGET",
        `A route's budget is above the app's, which refuses first. Give it "replace: true".`,
      );
    const isKeyed = (earlier: BudgetStep): boolean =>
      partsOfKey(earlier.options).some((part) => typeof part !== "string");
    if (options.key === undefined && before.some(isKeyed))
      warnings.once(
        "LOADGATE_KEY_NOT_INHERITED",
        `A route's budget counts by address, not by the app's "key". Give it "inherit: true", or key: "ip" to keep it so.`,
      );
  }
}
