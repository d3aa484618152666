import type { Warnings } from "../../shared/warnings.js";
import { latestVisit, type Reuse, Visit } from "../request/state.js";
import type { Adapter, HttpOptions } from "../types.js";
import { ADDRESS_OPTIONS, Plan, SKIP_OPTIONS } from "./budget-step.js";
import type { BudgetSource } from "./own-options.js";

export function pickOptions<Options extends object>(options: Options, names: readonly string[]): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name))) as Options;
}

/** One `limit()`. What it does depends on the one that a request has passed before it. */
export class Stage<Request, Response> {
  /** The plan for a request that has passed no other stage. */
  readonly alone: Plan<Request, Response>;
  readonly namesBudget: boolean;
  readonly #reuse: Reuse;
  readonly #plansAfter = new WeakMap<Plan<Request, Response>, Plan<Request, Response>>();

  constructor(
    adapter: Adapter<Request, Response>,
    options: HttpOptions<Request, Response>,
    source: { readonly budget: BudgetSource<Request, Response>; readonly isNamed: boolean },
  ) {
    this.alone = new Plan(adapter, options, source.budget);
    this.namesBudget = source.isNamed;
    const leaves = (names: readonly string[]): boolean => !names.some((name) => name in options);
    this.#reuse = {
      skip: leaves(SKIP_OPTIONS),
      tenant: leaves([...ADDRESS_OPTIONS, "key"]),
      load: leaves(["load"]),
    };
  }

  open(request: Request, response: Response, warnings: Warnings): Visit<Request, Response> {
    const latest = latestVisit<Request, Response>(request);
    if (latest === undefined) return new Visit(this.alone, request, response, warnings);
    if (this.namesBudget) return new Visit(this.#planAfter(latest), request, response, warnings);
    const refined = latest.trail().findLast(({ plan }) => plan.budget !== false) ?? latest;
    const visit = new Visit(this.#planAfter(refined), request, response, warnings);
    visit.replaces = refined;
    visit.reuse = this.#reuse;
    return visit;
  }

  #planAfter({ plan: earlier, warnings }: Visit<Request, Response>): Plan<Request, Response> {
    const known = this.#plansAfter.get(earlier);
    if (known) return known;
    const { adapter, options, budget } = this.alone;
    if (this.namesBudget && earlier.options.store && !options.store && options.limiter === undefined) {
      const fix =
        'Give it the "store" too, with a "name" of its own, or pass it as a "limiter" to keep it so.';
      warnings.once(
        "LOADGATE_UNSHARED_BUDGET",
        `A budget after a shared one counts in this process only. ${fix}`,
      );
    }
    // A budget of its own still sits behind the same proxies.
    const plan = this.namesBudget
      ? new Plan(adapter, { ...pickOptions(earlier.options, ADDRESS_OPTIONS), ...options }, budget)
      : new Plan(adapter, { ...earlier.options, ...options }, earlier.budget);
    this.#plansAfter.set(earlier, plan);
    return plan;
  }
}
