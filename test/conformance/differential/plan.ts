// Apps and traffic as plain data, so that a failure can print them.

export interface LimitPlan {
  name: string;
  maxLoad: number;
  window: string;
}

export interface BudgetPlan {
  name: string;
  limits: LimitPlan[];
  penalties?: { overstep: number; overhead: number };
  key?: "global";
  load?: number;
  dryRun?: true;
}

/** The options of a router, a route or a pattern. */
export type OptionsPlan =
  | { kind: "load"; load: number }
  | { kind: "callback"; load: number }
  | { kind: "deny" }
  | { kind: "budget"; budget: BudgetPlan }
  | { kind: "inherit" | "replace"; maxLoad: number; window?: string }
  | { kind: "resize"; limit: string; to: number | false }
  | { kind: "exempt" };

export interface RoutePlan {
  method: "GET" | "POST";
  path: string;
  options?: OptionsPlan;
  /** Its options are in the app's `routes`. */
  byPattern?: true;
}

export interface RouterPlan {
  prefix: string;
  options?: OptionsPlan;
  routes: RoutePlan[];
  routers: RouterPlan[];
}

export interface AppPlan {
  hasStore: boolean;
  /** The budget that routes refine is written as options. All others are given as limiters. */
  isInline: boolean;
  budgets: BudgetPlan[];
  root: RouterPlan;
}

/** A route, with the options of its routers before its own. */
export interface Target {
  route: RoutePlan;
  pattern: string;
  chain: OptionsPlan[];
}

export interface Outcome {
  status: number;
  /** Absent where there is none, or where frameworks may differ. */
  waitMs?: number;
}

export interface Request {
  method: string;
  path: string;
  tenant: string;
  /** Who answers 401: the middleware on the way, or the handler. */
  unauthorized?: "on the way" | "in the handler";
  expected: Outcome;
}

/** Requests that all arrive before the first gets past the middleware. They go on in the order of `releases`. */
export interface Burst {
  atMs: number;
  requests: Request[];
  releases: number[];
}

export const TENANTS: string[] = ["203.0.113.1", "203.0.113.2"];
/** On every deny list. */
export const DENIED = "203.0.113.66";

export function targetsOf({ prefix, options, routes, routers }: RouterPlan): Target[] {
  const own = routes.map((route) => ({
    route,
    pattern: route.path,
    chain: route.options ? [route.options] : [],
  }));
  return [...own, ...routers.flatMap(targetsOf)].map(({ route, pattern, chain }) => ({
    route,
    pattern: prefix + pattern,
    chain: options ? [options, ...chain] : chain,
  }));
}

/** The enforced budgets whose usage is compared at the end. */
export function enforcedBudgets(app: AppPlan): BudgetPlan[] {
  const own = targetsOf(app.root).flatMap(({ route }) =>
    route.options?.kind === "budget" ? [route.options.budget] : [],
  );
  return [...app.budgets, ...own].filter(({ dryRun }) => !dryRun);
}

export function tenantsOf(budget: BudgetPlan): string[] {
  return budget.key ? [budget.key] : TENANTS;
}

/** The budget that routes refine. */
export function nearestOf({ budgets }: Pick<AppPlan, "budgets">): BudgetPlan {
  return budgets.findLast(({ dryRun }) => !dryRun) as BudgetPlan;
}
