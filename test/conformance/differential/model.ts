import { createLimiter, type Decision, type Limiter } from "@loadgate/core";
import { Clock } from "../fixtures.ts";
import { type AppPlan, type BudgetPlan, DENIED, type LimitPlan, type Outcome, type Target } from "./plan.ts";

/** What a request owes one limit. */
interface Due {
  limiter: Limiter;
  tenant: string;
  load: number;
}

export interface Admitted {
  dues: Due[];
  decisions: Decision[];
  /** What it would owe if the route had no options. */
  appDues: Due[];
}

/** The rules for combining limits, with a plain limiter for each limit. Dry runs change nothing, so it has none. */
export class Model {
  readonly clock: Clock = new Clock();
  readonly #app: AppPlan;
  readonly #limiters = new Map<string, Limiter>();

  constructor(app: AppPlan) {
    this.#app = app;
  }

  /** Charges a request, or says how it is refused. */
  arrive(target: Target, tenant: string): Admitted | Outcome {
    if (tenant === DENIED) return { status: 403 };
    const dues = this.#duesOf(target, tenant);
    const appDues = this.#duesOf({ ...target, chain: [] }, tenant);
    const refusing = dues.find((due) => !fits(due));
    if (!refusing)
      return {
        dues,
        appDues,
        decisions: dues.map(({ limiter, tenant, load }) => limiter.submit(tenant, load)),
      };
    // A provisional charge that does not fit is refused with its own wait.
    if (target.route.options?.kind === "callback" && !target.route.byPattern && !appDues.every(fits))
      return { status: 429 };
    const waits = dues.map(
      (due) => due.limiter[due === refusing ? "submit" : "probe"](due.tenant, due.load).retryInMs,
    );
    return { status: 429, waitMs: Math.max(...(waits as number[])) };
  }

  /** Whether the tenant can pay the app's load in place of the route's. */
  canPayApp({ dues, appDues }: Admitted): boolean {
    return appDues.every((due, index) => fits({ ...due, load: Math.max(0, due.load - dues[index].load) }));
  }

  /** For a request that never reaches a route which only refines. */
  payApp({ dues, appDues, decisions }: Admitted): void {
    for (const [index, { limiter, tenant, load }] of appDues.entries()) {
      if (load > dues[index].load) limiter.submit(tenant, load - dues[index].load);
      else limiter.settle(decisions[index], load);
    }
  }

  used(budget: BudgetPlan, tenant: string): number[] {
    return budget.limits.map((limit) => this.#limiterOf(budget, limit).stats(tenant).limits[0].used);
  }

  #duesOf({ pattern, chain }: Target, tenant: string): Due[] {
    const budgets = this.#app.budgets.filter(({ dryRun }) => !dryRun);
    for (const options of chain) {
      const last = budgets.length - 1;
      const nearest = budgets[last];
      if (options.kind === "exempt") return [];
      if (options.kind === "load" || options.kind === "callback")
        budgets[last] = { ...nearest, load: options.load };
      if (options.kind === "budget" && !options.budget.dryRun) budgets.push(options.budget);
      if (options.kind === "inherit" || options.kind === "replace") {
        const { maxLoad, window = nearest.limits[0].window } = options;
        const own = { ...nearest, name: pattern, limits: [{ name: "own", maxLoad, window }] };
        if (options.kind === "replace") budgets[last] = own;
        else budgets.push({ ...own, penalties: undefined });
      }
      if (options.kind === "resize") {
        const { to } = options;
        const limits = nearest.limits.flatMap((limit) => {
          if (limit.name !== options.limit) return [limit];
          return to === false ? [] : [{ ...limit, name: pattern, maxLoad: to }];
        });
        budgets[last] = { ...nearest, limits };
      }
    }
    return budgets.flatMap((budget) =>
      budget.limits.map((limit) => ({
        limiter: this.#limiterOf(budget, limit),
        tenant: budget.key ?? tenant,
        load: budget.load ?? 1,
      })),
    );
  }

  #limiterOf({ name, penalties }: BudgetPlan, limit: LimitPlan): Limiter {
    const id = `${name} ${limit.name}`;
    const limiter =
      this.#limiters.get(id) ?? createLimiter({ ...limit, name: "model", penalties, now: this.clock.now });
    this.#limiters.set(id, limiter);
    return limiter;
  }
}

function fits({ limiter, tenant, load }: Due): boolean {
  return limiter.probe(tenant, load).accepted;
}
