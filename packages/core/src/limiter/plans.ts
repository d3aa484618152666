import { toMaximum } from "../algorithms/amounts.js";
import type { Limit } from "../algorithms/limit.js";
import { commonSizes, sizesOf } from "../algorithms/sizes.js";
import { invalidArgument } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import { carryOver, type PlannedAmounts, type TenantLimits, tenantLimits } from "./tenant-limits.js";
import type { GivenPlan, PlanOptions } from "./types.js";

/** A service has a few plans, but one with a size for each customer must not fill memory. */
const MOST_REMEMBERED = 4096;
/** Comparing a few plans is quicker than hashing a number. */
const MOST_COMPARED = 8;

/** A plan that has been checked. Tenants on one plan share its sizes, and so their header text. */
interface KnownPlan {
  readonly planned?: PlannedAmounts;
  /** Absent if an option is a function. */
  readonly sizes: TenantLimits | undefined;
  /** The plans that give one more limit a size, by that limit's index and the size. */
  readonly next: Map<unknown, KnownPlan>[];
  /** The first few of those, with the field that leads to each. */
  readonly first: { readonly name: string; readonly size: unknown; readonly known: KnownPlan }[];
}

function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** `map` and `forEach` pass an index or a list where the options go, so those count as none. */
export function planIn(options: PlanOptions | undefined): GivenPlan | undefined {
  const plan = options?.plan;
  // Only a missing plan can be a misspelt one, which spares the usual call this check.
  if (plan === undefined && options instanceof Object && !Array.isArray(options))
    checkOptions(options, ["plan"]);
  return plan ?? undefined;
}

/** Works out what one configuration of a limiter allows a tenant, with or without a plan. */
export class Plans {
  /** The sizes of every tenant without a plan, unless an option is a function. */
  declare readonly common: TenantLimits | undefined;
  readonly #issuer: object;
  readonly #limits: readonly Limit[];
  readonly #empty: KnownPlan;
  #remembered = 0;

  constructor(issuer: object, limits: readonly Limit[]) {
    this.#issuer = issuer;
    this.#limits = limits;
    this.common = commonSizes(limits) && this.under(undefined);
    this.#empty = { planned: undefined, sizes: this.common, next: [], first: [] };
  }

  limitsOf(tenant: string, plan: GivenPlan | null | undefined): TenantLimits {
    const limits = this.#limits;
    let known = this.#empty;
    if (typeof plan === "number" && limits.length === 1)
      known = this.#follow(known, limits[0].name, plan, plan);
    else if (plan !== undefined && plan !== null) {
      for (const name in plan as object)
        known = this.#follow(known, name, (plan as Record<string, unknown>)[name], plan);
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

  /** The plan that adds one field of `plan` to `from`. */
  #follow(from: KnownPlan, name: string, size: unknown, plan: GivenPlan): KnownPlan {
    const found = from.first.find((field) => field.size === size && field.name === name);
    if (found) return found.known;
    const index = this.#limits.findIndex((limit) => limit.name === name);
    if (index < 0) throw this.#complain(plan, name);
    return from.next[index]?.get(size) ?? this.#learn(from, index, name, size);
  }

  #learn(from: KnownPlan, index: number, name: string, size: unknown): KnownPlan {
    const planned = [...(from.planned ?? [])];
    const label = `The plan's size for "${name}"`;
    if (size !== undefined) planned[index] = toMaximum(label, size, invalidArgument);
    const known = { planned, sizes: this.common && this.under(undefined, planned), next: [], first: [] };
    if (++this.#remembered % MOST_REMEMBERED === 0) this.#empty.next.length = this.#empty.first.length = 0;
    if (from.first.length < MOST_COMPARED) from.first.push({ name, size, known });
    from.next[index] = (from.next[index] ?? new Map()).set(size, known);
    return known;
  }

  #complain(plan: GivenPlan, name?: string): Error {
    const names = this.#limits.map((limit) => `"${limit.name}"`);
    const expected = `${names.length === 1 ? "a number or " : ""}an object with sizes for ${names.join(", ")}`;
    if (!isRecord(plan)) return invalidArgument("The plan", expected, plan);
    return invalidArgument("Each field of a plan", `the name of a limit (${names.join(", ")})`, name);
  }
}
