import type { Warnings } from "../../shared/warnings.js";
import type { AnyOptions, Reader } from "../incoming.js";
import type { OpenGuard } from "../open-guards.js";
import type { Watcher } from "../watcher.js";
import { type Budget, type BudgetStep, compileBudgetStep, toBudget } from "./budget-step.js";
import { ADDRESS_OPTIONS, GUARD_OPTIONS, givesAny, pickOptions, SKIP_OPTIONS } from "./option-names.js";
import type { OwnOptions } from "./own-options.js";

/** In these two, `owner` is the index of the budget step whose tenant, exemptions and `dryRun` apply. */
export interface GuardStep extends OpenGuard {
  readonly owner: number;
  readonly position: number;
}

export interface PriorityOption {
  readonly tier: number | Reader<number>;
  readonly owner: number;
  readonly position: number;
}

/** All the options on a request's way, combined. A budget keeps its index as more are added. */
export interface Steps {
  /** How many sets of options went in. */
  readonly position: number;
  readonly budgets: readonly BudgetStep[];
  readonly guards: readonly GuardStep[];
  readonly priorities: readonly PriorityOption[];
  readonly monitors: readonly Watcher[];
  /** The index of the budget that the latest `limit()` added or refined. */
  readonly latest: number;
  /** The proxy options for a first budget. */
  readonly proxies: AnyOptions;
}

export const NO_STEPS: Steps = {
  position: 0,
  budgets: [],
  guards: [],
  priorities: [],
  monitors: [],
  latest: 0,
  proxies: {},
};

const OPTION_OF_GUARD = { throttle: "throttle", cap: "concurrency", shedder: "shed" } as const;
const WHO_IS_CHECKED = [...SKIP_OPTIONS, ...ADDRESS_OPTIONS, "key", "dryRun", "routes"];

export function isEnforced({ enabled, dryRun }: BudgetStep): boolean {
  return enabled && !dryRun;
}

/**
 * The indexes of the steps that a route's options are about: the nearest enforced budget, the limits resized
 * from it, and the dry runs after it, which would be nearest if they were enforced.
 */
function targetsOf(budgets: readonly BudgetStep[], first: number): number[] {
  const whole = [...budgets.keys()].filter((index) => index >= first && budgets[index].partOf === undefined);
  const limited = whole.filter((index) => budgets[index].limiter !== false);
  const nearest = limited.findLast((index) => isEnforced(budgets[index])) ?? limited.at(-1) ?? whole.at(-1);
  if (nearest === undefined) return [];
  const wholes = [nearest, ...limited.filter((index) => index > nearest && budgets[index].dryRun)];
  return [...budgets.keys()].filter((index) => wholes.includes(budgets[index].partOf ?? index));
}

function warningsOf(own: OwnOptions, earlier: BudgetStep | undefined): Warnings {
  return own.logger === undefined && earlier ? earlier.warnings : own.warnings;
}

function withoutLimiter(step: BudgetStep): BudgetStep {
  return {
    ...step,
    limiter: false,
    earlier: step.earlier && withoutLimiter(step.earlier),
    unreached: undefined,
  };
}

function refine(step: BudgetStep, own: OwnOptions, position: number): BudgetStep {
  const { options, registration } = own;
  const context = { position, budget: step.budget, warnings: warningsOf(own, step) };
  const holdsDenials = step.deny.length > 0 && isEnforced(step) && givesAny(options, WHO_IS_CHECKED);
  const resized = Object.keys(options.resize ?? {});
  const refined: BudgetStep = {
    ...compileBudgetStep(options, step, context),
    ...(holdsDenials && { denyBefore: withoutLimiter(step) }),
    ...(resized.length > 0 && { skippedLimits: [...(step.skippedLimits ?? []), ...resized] }),
  };
  if (!registration.isOnRoute || step.budget.isRouteOwn) return refined;
  if (!step.unreached && !givesAny(options, [...SKIP_OPTIONS, "load", "allow"])) return refined;
  const { load, enabled, skip, skipsPath, allow } = step.unreached ?? step;
  return { ...refined, unreached: { ...refined, load, enabled, skip, skipsPath, allow } };
}

function addBudget({ budgets, proxies }: Steps, own: OwnOptions, position: number): BudgetStep {
  const earlier = budgets.findLast((step) => !step.dryRun) ?? budgets.at(-1);
  const { store, limiter } = own.options;
  const options = {
    ...pickOptions(earlier?.options ?? proxies, ADDRESS_OPTIONS),
    ...own.parent?.switches,
    ...(own.registration.isEnforced && { dryRun: false }),
    ...own.options,
  };
  return {
    ...compileBudgetStep(options, undefined, {
      position,
      budget: own.openBudget(),
      given: own.options,
      warnings: warningsOf(own, earlier),
    }),
    isUnshared: earlier?.options.store !== undefined && store === undefined && limiter === undefined,
  };
}

/** The budgets after `own`, and the index of the one that its guards belong to. */
function combineBudgets(earlier: Steps, own: OwnOptions, place: string | undefined): [BudgetStep[], number] {
  const { options, kind } = own;
  const position = earlier.position + 1;
  // An entry of `routes` or `methods` is part of its own `limit()`, so if that is a dry run it must not reach further.
  const isEntry = own.parent !== undefined && !own.registration.isOnRoute;
  const targets = targetsOf(earlier.budgets, isEntry ? earlier.latest : 0);
  const nearest: BudgetStep | undefined = earlier.budgets[targets[0]];
  const changed = (change: (step: BudgetStep) => BudgetStep, indexes = targets): BudgetStep[] =>
    earlier.budgets.map((step, index) => (indexes.includes(index) ? change(step) : step));
  const derived = (base: BudgetStep, budget: Budget, given: AnyOptions): BudgetStep =>
    compileBudgetStep(given, base, { position, budget, warnings: warningsOf(own, base) });
  const end = earlier.budgets.length;

  if (kind === "adds" || nearest === undefined)
    return [[...earlier.budgets, addBudget(earlier, own, position)], end];
  if (kind === "exempts") return [changed((step) => ({ ...step, isExempt: true })), targets[0]];
  if (kind === "inherits") {
    const budget =
      options.limiter === undefined ? own.inherited.inherit(nearest.budget, place) : own.openBudget();
    const added = derived(nearest, budget, options);
    // A replacement on trial must not lift the budget that is enforced.
    const replaced = targets.filter(
      (index) => options.replace && (isEnforced(added) || !isEnforced(earlier.budgets[index])),
    );
    const replaces =
      replaced.length > 0 ? { index: replaced[0], step: earlier.budgets[replaced[0]] } : undefined;
    return [[...changed(withoutLimiter, replaced), { ...added, replaces }], end];
  }
  const isGuardOnTrial =
    options.dryRun === true && isEnforced(nearest) && givesAny(options, [...GUARD_OPTIONS, "deny"]);
  if (isGuardOnTrial) return [[...earlier.budgets, derived(nearest, toBudget(false), options)], end];
  const budgets = changed((step) => refine(step, own, position));
  const part = options.resize && own.inherited.resize(nearest.budget, place);
  if (part) budgets.push({ ...derived(budgets[targets[0]], part, {}), partOf: targets[0] });
  return [budgets, targets[0]];
}

function combineGuards(
  earlier: Steps,
  own: OwnOptions,
  budgets: readonly BudgetStep[],
  owner: number,
): GuardStep[] {
  const added = own.guards.map((open): GuardStep => ({ ...open, owner, position: earlier.position + 1 }));
  const kept = earlier.guards.filter(
    (step) =>
      own.options[OPTION_OF_GUARD[step.guard.kind]] !== false ||
      (budgets[owner].dryRun && !budgets[step.owner].dryRun),
  );
  const isShedder = ({ guard }: GuardStep): boolean => guard.kind === "shedder";
  // A request waits for the narrowest cap while it holds no other slot, and a shedder times no wait but its own.
  const guards = [...added.filter((step) => !isShedder(step)), ...kept, ...added.filter(isShedder)];
  // Nor does it hold a slot through a throttle's delay.
  return guards.sort((a, b) => Number(b.guard.kind === "throttle") - Number(a.guard.kind === "throttle"));
}

/**
 * The rules of docs/routes.md: the steps for a request that meets `own` after `earlier`. Neither is changed,
 * and the same arguments give steps on the same limiters. `place` is where `own` is registered.
 */
export function combine(earlier: Steps, own: OwnOptions, place: string | undefined): Steps {
  const position = earlier.position + 1;
  const [budgets, owner] = combineBudgets(earlier, own, place);
  const { priority: tier, monitor } = own;
  return {
    position,
    budgets,
    guards: combineGuards(earlier, own, budgets, owner),
    priorities: tier === undefined ? earlier.priorities : [...earlier.priorities, { tier, owner, position }],
    monitors:
      monitor && !earlier.monitors.includes(monitor) ? [...earlier.monitors, monitor] : earlier.monitors,
    latest: own.parent ? earlier.latest : owner,
    proxies: earlier.proxies,
  };
}
