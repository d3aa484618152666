import { NORMAL } from "../../guards/priority.js";
import type { Reader } from "../incoming.js";
import type { BudgetStep } from "./budget-step.js";
import { combine, type GuardStep, NO_STEPS, type Steps } from "./combine.js";
import { ADDRESS_OPTIONS, pickOptions } from "./option-names.js";
import type { OwnOptions } from "./own-options.js";

export interface DueGuard extends GuardStep {
  readonly priority: number | Reader<number>;
  /** Never one that reads a header ahead of its place, since a slot cannot move to another tenant. */
  readonly readTenant: Reader<string>;
}

/** The steps that can run for a request that has come so far, without running a callback ahead of its place. */
export interface DueSteps {
  /** By the index in `Steps`. A budget none of whose versions is due leaves a gap. */
  readonly budgets: readonly (BudgetStep | undefined)[];
  /** For each budget, the index of a later one on the same limiter, or -1. */
  readonly twins: readonly number[];
  readonly guards: readonly DueGuard[];
}

function dueVersion(step: BudgetStep | undefined, position: number): BudgetStep | undefined {
  return step && step.dueAt > position ? dueVersion(step.earlier, position) : step;
}

function versionKeyedBy(step: BudgetStep | undefined, position: number): BudgetStep | undefined {
  return step && step.keyedAt > position ? versionKeyedBy(step.earlier, position) : step;
}

function dueSteps(steps: Steps, position: number): DueSteps {
  const budgets = steps.budgets.map((step) => dueVersion(step, position));
  const guards = steps.guards.flatMap((guard) => {
    const owner = budgets[guard.owner];
    const given = steps.priorities.filter((each) => owner?.dryRun || !steps.budgets[each.owner].dryRun);
    const priority = given.findLast((each) => typeof each.tier === "number" || each.position <= position);
    // A guard further on can wait for the callbacks beside it. One that the request has come to cannot.
    const keyed = versionKeyedBy(owner, position);
    const canWait =
      guard.position > position &&
      (typeof guard.partition === "function" ||
        keyed !== steps.budgets[guard.owner] ||
        priority !== given.at(-1));
    if (keyed === undefined || canWait) return [];
    return { ...guard, priority: priority?.tier ?? NORMAL, readTenant: keyed.readTenant };
  });
  const twins = budgets.map((step, index) =>
    budgets.findLastIndex(
      (later, at) =>
        at > index && step?.limiter && later?.limiter === step.limiter && later.dryRun === step.dryRun,
    ),
  );
  return { budgets, twins, guards };
}

/** A sequence of options that some request has met. Each is combined once, and then found by its last member. */
export class Chain {
  declare readonly steps: Steps;
  /** What is due once the request has come to the last of them. */
  declare readonly all: DueSteps;
  /** Whether its budgets have been looked over for mistakes, which its first request does. */
  isChecked = false;
  readonly #due: DueSteps[] = [];
  readonly #longer = new WeakMap<OwnOptions, Map<string | undefined, Chain>>();
  #inner: Chain | undefined;

  constructor(steps: Steps) {
    this.steps = steps;
    this.all = dueSteps(steps, steps.position);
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

  dueAt(position: number): DueSteps {
    this.#due[position] ??= dueSteps(this.steps, position);
    return this.#due[position];
  }

  /** The start for a call that the request carries, such as a GraphQL field: no budgets, but the same proxies. */
  get inner(): Chain {
    const proxies = pickOptions(this.steps.budgets.at(-1)?.options ?? {}, ADDRESS_OPTIONS);
    this.#inner ??= new Chain({ ...NO_STEPS, proxies });
    return this.#inner;
  }
}

export const EMPTY_CHAIN: Chain = /* @__PURE__ */ new Chain(NO_STEPS);
