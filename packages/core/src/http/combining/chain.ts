import { NORMAL } from "../../guards/priority.js";
import type { Reader } from "../incoming.js";
import type { BudgetStep } from "./budget-step.js";
import { combine, type GuardStep, NO_STEPS, type Steps } from "./combine.js";
import { ADDRESS_OPTIONS, pickOptions } from "./option-names.js";
import type { OwnOptions } from "./own-options.js";

export interface DueGuard extends GuardStep {
  readonly priority: number | Reader<number>;
}

/** The steps that can run for a request that has come so far, without running a callback ahead of its place. */
export interface DueSteps {
  /** By the index in `Steps`. A budget none of whose versions is due leaves a gap. */
  readonly budgets: readonly (BudgetStep | undefined)[];
  /** Those, and the ones that may be asked for their wait but are charged only at their place. */
  readonly judged: readonly (BudgetStep | undefined)[];
  /** For each budget, the index of a later one on the same limiter, or -1. */
  readonly twins: readonly number[];
  readonly guards: readonly DueGuard[];
}

function dueVersion(step: BudgetStep | undefined, position: number): BudgetStep | undefined {
  return step && step.dueAt > position ? dueVersion(step.earlier, position) : step;
}

function dueSteps(steps: Steps, position: number, isRouteSure: boolean): DueSteps {
  const judged = steps.budgets.map((step) => dueVersion(step, position));
  const budgets = judged.map((step) => (step && step.addedAt > position && !isRouteSure ? undefined : step));
  const guards = steps.guards.flatMap((guard) => {
    const owner = budgets[guard.owner];
    const given = steps.priorities.filter((each) => owner?.dryRun || !steps.budgets[each.owner].dryRun);
    const priority = given.findLast((each) => typeof each.tier === "number" || each.position <= position);
    // A guard further on can wait for the callbacks beside it. One that the request has come to cannot.
    const canWait =
      guard.position > position &&
      (!isRouteSure ||
        typeof guard.partition === "function" ||
        owner !== steps.budgets[guard.owner] ||
        priority !== given.at(-1));
    return owner === undefined || canWait ? [] : { ...guard, priority: priority?.tier ?? NORMAL };
  });
  const twins = budgets.map((step, index) =>
    budgets.findLastIndex(
      (later, at) =>
        at > index && step?.limiter && later?.limiter === step.limiter && later.dryRun === step.dryRun,
    ),
  );
  return { budgets, judged, twins, guards };
}

/** A sequence of options that some request has met. Each is combined once, and then found by its last member. */
export class Chain {
  readonly steps: Steps;
  /** What is due once the request has come to the last of them. */
  readonly all: DueSteps;
  readonly #due: DueSteps[] = [];
  readonly #longer = new WeakMap<OwnOptions, Map<string | undefined, Chain>>();
  #inner: Chain | undefined;

  constructor(steps: Steps) {
    this.steps = steps;
    this.all = dueSteps(steps, steps.position, true);
  }

  with(own: OwnOptions, givenPlace: string | undefined): Chain {
    const place = own.needsPlace ? (own.registration.place ?? givenPlace) : undefined;
    const byPlace = this.#longer.get(own) ?? new Map<string | undefined, Chain>();
    const known = byPlace.get(place);
    if (known) return known;
    const chain = new Chain(combine(this.steps, own, place));
    this.#longer.set(own, byPlace.set(place, chain));
    return chain;
  }

  /** Unless the route is sure, budgets and guards further on wait for their place. */
  dueAt(position: number, isRouteSure: boolean): DueSteps {
    const index = 2 * position + Number(isRouteSure);
    this.#due[index] ??= dueSteps(this.steps, position, isRouteSure);
    return this.#due[index];
  }

  /** The start for a call that the request carries, such as a GraphQL field: no budgets, but the same proxies. */
  get inner(): Chain {
    const proxies = pickOptions(this.steps.budgets.at(-1)?.options ?? {}, ADDRESS_OPTIONS);
    this.#inner ??= new Chain({ ...NO_STEPS, proxies });
    return this.#inner;
  }
}

export const EMPTY_CHAIN: Chain = /* @__PURE__ */ new Chain(NO_STEPS);
