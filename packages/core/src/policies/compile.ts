import { compileLimit } from "../algorithms/compile-limit.js";
import type { LimitOptions, Plan } from "../limiter/types.js";
import { digest } from "../shared/digest.js";
import { describeValue } from "../shared/errors.js";
import { inheritInRoute, type Policy, unlimited } from "./inheritance.js";
import { type LimitData, spanOf } from "./limit-fields.js";
import { LONGEST_NAME } from "./names.js";
import type { Place } from "./place.js";
import { readPlans } from "./plans.js";
import type { WrittenPolicy } from "./policy.js";
import { Recipe } from "./recipe.js";

/** All that one limiter is made from. */
export interface BudgetData {
  readonly place: Place;
  readonly name: string;
  readonly limits: readonly (LimitData & { readonly name: string })[];
  readonly settings: WrittenPolicy["settings"];
  /** As written, so that switching a policy off does not count as a change of its laws. */
  readonly laws: readonly Recipe[];
}

export interface RouteData {
  readonly options: WrittenPolicy["options"] | false;
  readonly budget?: BudgetData;
}

/** A policy that has been checked as far as is possible without making anything. */
export interface CompiledPolicy {
  readonly budget: BudgetData;
  readonly options: WrittenPolicy["options"];
  readonly routes: ReadonlyMap<string, RouteData>;
  /** By their folded names. Absent while the policy is off, when no plan may limit anyone. */
  readonly plans: ReadonlyMap<string, Plan> | undefined;
}

const DIGEST_LENGTH = 8;

/**
 * Usage follows a limit's name, so each is named after its window even when it stands alone: it then keeps its
 * usage when another is put before it.
 */
function compileBudget(policy: Policy, limiterName: string): BudgetData {
  const names = new Set<string>();
  const limits = policy.limits.map(({ place, limit }) => {
    const span = spanOf(limit);
    if (limit.maxLoad === undefined) throw place.error('"maxLoad" is missing.');
    if (span === undefined)
      throw place.error('"window" is missing. Give one, or for a quota a period such as calendar: "month".');
    const name = limit.name ?? `${limiterName}-${span}`;
    if (!(limit.maxLoad instanceof Recipe))
      place.check(() => compileLimit("", { ...limit, name } as LimitOptions));
    if (names.has(name.toLowerCase())) {
      const shared = limit.name === undefined ? "window" : "name";
      const problem = `Two limits have the same ${shared} (${describeValue(name)}). Keep one, or give each its own "name".`;
      throw place.error(problem, "LOADGATE_DUPLICATE_NAME");
    }
    names.add(name.toLowerCase());
    return { ...(policy.enabled ? limit : unlimited(limit)), name };
  });
  const laws = policy.limits.map(({ limit }) => limit.maxLoad).filter((size) => size instanceof Recipe);
  return { place: policy.place, name: limiterName, limits, settings: policy.settings, laws };
}

/** Stores file usage under this name, so it must not change between releases. */
function nameOfRoute(limiterName: string, pattern: string): string {
  const name = `${limiterName}:${pattern}`;
  if (name.length <= LONGEST_NAME) return name;
  return name.slice(0, LONGEST_NAME - DIGEST_LENGTH) + digest(name).slice(0, DIGEST_LENGTH);
}

function compileRoute(route: WrittenPolicy | false, parent: Policy, limiterName: string): RouteData {
  if (route === false) return { options: false };
  const own = inheritInRoute(route, parent);
  if (own) return { options: route.options, budget: compileBudget(own, limiterName) };
  return { options: { ...route.options, ...(route.enabled !== undefined && { enabled: route.enabled }) } };
}

export function compilePolicy(policy: Policy, limiterName: string): CompiledPolicy {
  const budget = compileBudget(policy, limiterName);
  const routes = [...policy.routes].map(([pattern, route]): [string, RouteData] => [
    pattern,
    compileRoute(route, policy, nameOfRoute(limiterName, pattern)),
  ]);
  const plans = readPlans(policy.plans, budget.limits);
  return {
    budget,
    options: policy.options,
    routes: new Map(routes),
    plans: policy.enabled ? plans : undefined,
  };
}
