import type { AnyOptions } from "../http/incoming.js";
import type { PublicLimiter } from "../limiter/public-limiter.js";
import { Warnings } from "../shared/warnings.js";
import { adapterOptionsOf, checkAdapterOptions, findChangedOption } from "./adapter-options.js";
import { Budget, Draft } from "./budget.js";
import { type BudgetData, type CompiledPolicy, compilePolicy } from "./compile.js";
import type { Policy } from "./inheritance.js";
import type { PoliciesOptions } from "./types.js";

/** A new policy for a resource, which has passed every check but the store's. */
export interface Change {
  readonly policy: CompiledPolicy;
  readonly drafts: ReadonlyMap<string, Draft>;
  /** An adapter option that the policy itself sets, and not only takes from the default. */
  readonly ownOption: string | undefined;
}

/** The limiters of one name in the configuration: its own, and those of its routes. */
export class Resource {
  readonly #name: string;
  readonly #shared: PoliciesOptions;
  /** By the limiters' names. */
  readonly #budgets = new Map<string, Budget>();
  #policy: CompiledPolicy | undefined;
  #hasGivenOptions = false;
  #stopWatching: (() => void) | undefined;

  /** `name` is that of its limiter. It has none until the first change is made. */
  constructor(name: string, shared: PoliciesOptions) {
    this.#name = name;
    this.#shared = shared;
  }

  get policy(): CompiledPolicy {
    return this.#policy as CompiledPolicy;
  }

  get limiter(): PublicLimiter {
    return this.#limiterOf(this.policy.budget);
  }

  limiterOfRoute(pattern: string): PublicLimiter | undefined {
    const budget = this.policy.routes.get(pattern)?.budget;
    return budget && this.#limiterOf(budget);
  }

  options(): AnyOptions {
    this.#hasGivenOptions = true;
    this.#stopWatching?.();
    return adapterOptionsOf(this.policy, this.#shared, (budget) => this.#limiterOf(budget));
  }

  /** Changes nothing. `isListed` is false for a resource that only follows the default. */
  prepare(written: Policy, isListed: boolean): Change {
    const policy = compilePolicy(isListed ? written : { ...written, routes: new Map() }, this.#name);
    const drafts = new Map<string, Draft>();
    for (const { budget: data } of [policy, ...policy.routes.values()]) {
      if (data === undefined) continue;
      const budget = this.#budgets.get(data.name);
      const draft = new Draft(data, this.#shared, budget?.draft);
      // Nobody is waiting for a dropped resource to change, so it must not hold up a reload.
      if (budget?.canBecome(draft) === false && isListed)
        throw data.place.error(
          'A change to "onStoreError", or to a law with "parallelism" or "maxWait", needs a restart.',
        );
      drafts.set(data.name, draft);
    }
    checkAdapterOptions(policy, this.#shared, ({ name }) => (drafts.get(name) as Draft).trial);
    const changed = this.#hasGivenOptions && findChangedOption(this.policy, policy);
    if (changed)
      throw written.place.error(
        `${changed} has changed, which needs a restart. A reload changes only budgets.`,
      );
    return { policy, drafts, ownOption: isListed ? written.ownOption : undefined };
  }

  /** Opens the limiters that the change adds. A store may turn one down, so each step leaves its way back in `undo`. */
  open({ drafts }: Change, undo: (() => void)[]): void {
    for (const [name, draft] of drafts) {
      if (this.#budgets.has(name)) continue;
      this.#budgets.set(name, new Budget(draft));
      undo.push(() => this.#drop(name));
    }
  }

  update({ drafts }: Change, undo: (() => void)[]): void {
    for (const [name, draft] of drafts) {
      const budget = this.#budgets.get(name) as Budget;
      const earlier = budget.draft;
      budget.apply(draft);
      undo.push(() => budget.apply(earlier));
    }
  }

  /** The last step, which cannot fail. */
  commit({ policy, drafts, ownOption }: Change): void {
    this.#policy = policy;
    for (const name of this.#budgets.keys()) if (!drafts.has(name)) this.#drop(name);
    this.#stopWatching?.();
    if (ownOption === undefined || this.#hasGivenOptions) return;
    this.#stopWatching = this.limiter.on("accepted", () => {
      this.#stopWatching?.();
      new Warnings(this.#shared.logger).once(
        "LOADGATE_UNUSED_POLICY",
        `The policy "${this.#name}" has "${ownOption}", which its limiter alone does not apply. Pass policies.options() to limit().`,
      );
    });
  }

  close(): Promise<unknown> {
    return Promise.all([...this.#budgets.values()].map(({ limiter }) => limiter.close()));
  }

  discard(): void {
    for (const name of this.#budgets.keys()) this.#drop(name);
  }

  #drop(name: string): void {
    this.#budgets.get(name)?.discard();
    this.#budgets.delete(name);
  }

  #limiterOf({ name }: BudgetData): PublicLimiter {
    return (this.#budgets.get(name) as Budget).limiter;
  }
}
