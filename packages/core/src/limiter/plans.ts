import { toMaximum } from "../algorithms/amounts.js";
import type { Limit } from "../algorithms/limit.js";
import { commonSizes, sizesOf } from "../algorithms/sizes.js";
import { invalidArgument } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import { carryOver, type PlannedAmounts, type TenantLimits, tenantLimits } from "./tenant-limits.js";
import type { Plan, PlanOptions } from "./types.js";

/** A service has a few plans, but one with a size for each customer must not fill memory. */
const MOST_REMEMBERED = 4096;

/** A plan that has been checked. Tenants on one plan share its sizes, and so their header text. */
interface KnownPlan {
  readonly planned?: PlannedAmounts;
  /** Absent if an option is a function. */
  readonly sizes: TenantLimits | undefined;
  /** The plans that give one more limit a size, by that limit's index and the size. */
  readonly next: Map<unknown, KnownPlan>[];
}

function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** `map` and `forEach` pass an index or a list where the options go, so those count as none. */
export function planIn(options: PlanOptions | undefined): Plan | undefined {
  const plan = options?.plan;
  // Only a missing plan can be a misspelt one, which spares the usual call this check.
  if (plan === undefined && options instanceof Object && !Array.isArray(options))
    checkOptions(options, ["plan"]);
  return plan ?? undefined;
}

/** Works out what one configuration of a limiter allows a tenant, with or without a plan. */
export class Plans {
  /** The sizes of every tenant without a plan, unless an option is a function. */
  readonly common: TenantLimits | undefined;
  readonly #issuer: object;
  readonly #limits: readonly Limit[];
  readonly #empty: KnownPlan;
  #remembered = 0;

  constructor(issuer: object, limits: readonly Limit[]) {
    this.#issuer = issuer;
    this.#limits = limits;
    this.common = commonSizes(limits) && this.under(undefined);
    this.#empty = { planned: undefined, sizes: this.common, next: [] };
  }

  limitsOf(tenant: string, plan: Plan | null | undefined): TenantLimits {
    const limits = this.#limits;
    let known = this.#empty;
    if (typeof plan === "number" && limits.length === 1)
      known = known.next[0]?.get(plan) ?? this.#learn(known, 0, plan);
    else if (plan !== undefined && plan !== null) {
      for (const name in plan as object) {
        let index = 0;
        while (limits[index].name !== name) if (++index === limits.length) throw this.#complain(plan, name);
        const size = (plan as Record<string, unknown>)[name];
        known = known.next[index]?.get(size) ?? this.#learn(known, index, size);
      }
      // A promise or a `Map` has no fields either, and must not pass for the default plan.
      if (known === this.#empty && !isRecord(plan)) throw this.#complain(plan);
    }
    return known.sizes ?? this.under(tenant, known.planned);
  }

  /** Without a tenant, no callback runs and its result counts as 0. */
  under(tenant: string | undefined, planned?: PlannedAmounts): TenantLimits {
    if (this.common && !planned) return this.common;
    const limits = this.#limits;
    const sizes = sizesOf(limits, (amountOf) => (tenant === undefined ? 0 : amountOf(tenant)), planned);
    return tenantLimits({ issuer: this.#issuer, limits, planned }, sizes);
  }

  /** The limits now in force for an earlier charge, with its plan and without those that it left out. */
  again(tenant: string, earlier: TenantLimits): TenantLimits {
    return carryOver(earlier, this.#limits, (planned) => this.under(tenant, planned));
  }

  #learn(from: KnownPlan, index: number, size: unknown): KnownPlan {
    const planned = [...(from.planned ?? [])];
    const label = `The plan's size for "${this.#limits[index].name}"`;
    if (size !== undefined) planned[index] = toMaximum(label, size, invalidArgument);
    const known = { planned, sizes: this.common && this.under(undefined, planned), next: [] };
    if (++this.#remembered % MOST_REMEMBERED === 0) this.#empty.next.length = 0;
    from.next[index] = (from.next[index] ?? new Map()).set(size, known);
    return known;
  }

  #complain(plan: Plan, name?: string): Error {
    const names = this.#limits.map((limit) => `"${limit.name}"`);
    const expected = `${names.length === 1 ? "a number or " : ""}an object with sizes for ${names.join(", ")}`;
    return invalidArgument("The plan", expected, isRecord(plan) ? name : plan);
  }
}
