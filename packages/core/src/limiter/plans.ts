import { toMaximum } from "../algorithms/amounts.js";
import type { Limit } from "../algorithms/limit.js";
import { commonSizes, sizesOf } from "../algorithms/sizes.js";
import { invalidArgument } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import { carryOver, type PlannedAmounts, type TenantLimits, tenantLimits } from "./tenant-limits.js";
import type { Plan, PlanOptions } from "./types.js";

/** A service has a few plans, and one with a size for each customer must not fill memory. */
const MOST_REMEMBERED = 16;

/** `map` and `forEach` pass an index or a list where the options go, so those count as none. */
export function planIn(options: PlanOptions | undefined): PlanOptions["plan"] {
  if (typeof options !== "object" || options === null) return undefined;
  for (const name in options) if (name !== "plan" && !Array.isArray(options)) checkOptions(options, ["plan"]);
  return options.plan;
}

function isSamePlan(kept: Plan, plan: Plan, size: number): boolean {
  if (typeof kept === "number" || typeof plan !== "object") return kept === plan;
  let left = size;
  for (const name in plan)
    if (plan[name] !== kept[name] || --left < 0 || plan[name] === undefined) return false;
  return left === 0;
}

/** Works out what one configuration of a limiter allows a tenant, with or without a plan. */
export class Plans {
  /** The sizes of every tenant without a plan, unless an option is a function. */
  readonly common: TenantLimits | undefined;
  readonly #issuer: object;
  readonly #limits: readonly Limit[];
  /** Copies of plans that have been checked. Tenants on one plan then share their sizes and their header text. */
  readonly #known: { readonly plan: Plan; readonly size: number; readonly sizes: TenantLimits }[] = [];

  constructor(issuer: object, limits: readonly Limit[]) {
    this.#issuer = issuer;
    this.#limits = limits;
    this.common = commonSizes(limits) && this.under(undefined);
  }

  limitsOf(tenant: string, plan: PlanOptions["plan"]): TenantLimits {
    if (plan === undefined || plan === null) return this.under(tenant);
    for (const known of this.#known) if (isSamePlan(known.plan, plan, known.size)) return known.sizes;
    return this.#learn(tenant, plan);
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

  #learn(tenant: string, plan: Plan): TenantLimits {
    const names = this.#limits.map(({ name }) => name);
    const isRecord = Object.prototype.toString.call(plan) === "[object Object]";
    const expected = `keyed by the names of the limits (${JSON.stringify(names).slice(1, -1)})`;
    if (!isRecord && names.length > 1) throw invalidArgument("The plan", `an object ${expected}`, plan);
    const entries = isRecord ? Object.entries(plan) : [[names[0], plan] as const];
    const planned: (number | undefined)[] = [];
    for (const [name, maxLoad] of entries) {
      if (!names.includes(name)) throw invalidArgument("The plan", expected, name);
      if (maxLoad !== undefined)
        planned[names.indexOf(name)] = toMaximum(
          `The plan's size for ${JSON.stringify(name)}`,
          maxLoad,
          invalidArgument,
        );
    }
    const sizes = this.under(tenant, planned);
    if (this.common && entries.length > 0) {
      const copy = isRecord ? Object.fromEntries(entries) : plan;
      if (this.#known.push({ plan: copy, size: entries.length, sizes }) > MOST_REMEMBERED)
        this.#known.shift();
    }
    return sizes;
  }
}
