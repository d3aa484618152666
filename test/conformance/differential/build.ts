import { createLimiter, type Limiter, type LimiterOptions, memoryStore } from "@loadgate/core";
import type { App, Options, Route, Router } from "../driver.ts";
import { get } from "../fixtures.ts";
import {
  type AppPlan,
  type BudgetPlan,
  DENIED,
  nearestOf,
  type OptionsPlan,
  type RouterPlan,
  targetsOf,
} from "./plan.ts";

/** Costs nothing, and shows what is left of the budget that routes refine. */
export const USAGE_PATH = "/usage";

const handler: Route["handler"] = ({ header }) => ({ status: header("x-password") === "bad" ? 401 : 200 });

/** Turns a plan into options. `limiters` has those of the budgets that are not written inline. */
export function build(
  plan: AppPlan,
  now: () => number,
): { app: App; limiters: Map<BudgetPlan, Limiter<boolean>> } {
  const store = plan.hasStore ? memoryStore() : undefined;
  const limiters = new Map<BudgetPlan, Limiter<boolean>>();

  function budgetOptions(budget: BudgetPlan, isInline: boolean): Options {
    const { name, limits, penalties, ...rest } = budget;
    const settings: LimiterOptions = {
      ...(limits.length > 1 ? { limits } : { ...limits[0], penalties }),
      name,
      store,
      now,
    };
    if (isInline) return { ...settings, ...rest };
    const limiter = createLimiter(settings);
    limiters.set(budget, limiter);
    return { limiter, ...rest };
  }

  function optionsOf(options: OptionsPlan | undefined): Options | undefined {
    switch (options?.kind) {
      case "load":
        return { load: options.load };
      case "callback":
        return { load: async () => options.load };
      case "deny":
        return { deny: [DENIED] };
      case "budget":
        return budgetOptions(options.budget, false);
      case "inherit":
        // Whether a second budget fines a request that the first refuses is left open.
        return {
          maxLoad: options.maxLoad,
          window: options.window,
          inherit: true,
          penalties: plan.budgets[0].penalties && {},
        };
      case "replace":
        return { maxLoad: options.maxLoad, window: options.window, replace: true };
      case "resize":
        return { resize: { [options.limit]: options.to } };
      default:
        return undefined;
    }
  }

  function routerOf({ prefix, options, routes, routers }: RouterPlan): Router {
    return {
      prefix,
      limit: optionsOf(options),
      routes: routes.map(({ method, path, options, byPattern }) => ({
        method,
        path,
        limit: byPattern ? undefined : optionsOf(options),
        handler,
      })),
      routers: routers.map(routerOf),
    };
  }

  const entries = targetsOf(plan.root)
    .filter(({ route }) => route.byPattern)
    .map(({ route, pattern }) => [`${route.method} ${pattern}`, optionsOf(route.options) ?? false]);
  const [first, ...moreLimits] = plan.budgets.map((budget) =>
    budgetOptions(budget, plan.isInline && budget === nearestOf(plan)),
  );
  const limit = {
    ...first,
    trustProxy: 1,
    ...(entries.length > 0 && { routes: Object.fromEntries(entries) }),
  };
  const { routes, routers } = routerOf(plan.root);
  return { app: { limit, moreLimits, routes: [...routes, get(USAGE_PATH, { load: 0 })], routers }, limiters };
}
