import { toLoad } from "./amounts.js";
import type { LimitSizes } from "./charge.js";
import type { AmountOfTenant, Limit } from "./limit.js";
import { algorithmOf } from "./lookup.js";

/**
 * What the limits allow one tenant. `ask` gives the value of an option that is a function, and `planned` the
 * amounts that stand in for some `maxLoad`s.
 */
export function sizesOf(
  limits: readonly Limit[],
  ask: (amountOf: AmountOfTenant) => number,
  planned: readonly (number | undefined)[] = [],
): LimitSizes {
  const valueFor = (option: Limit["maximum"]): number => (typeof option === "number" ? option : ask(option));
  const rates = limits.map(({ maximum }, index) => planned[index] ?? valueFor(maximum));
  const parameters = limits.some(({ parameter }) => typeof parameter === "function")
    ? limits.map(({ parameter = 0 }) => valueFor(parameter))
    : undefined;
  if (!hasRates(limits)) return { maxima: rates, rates: undefined, parameters };
  const maxima = limits.map(
    (limit, index) => algorithmOf(limit).refill?.maximumOf(limit, rates[index], valueFor) ?? rates[index],
  );
  return { maxima, rates, parameters };
}

/** The sizes of every tenant, unless an option is a function. */
export function commonSizes(limits: readonly Limit[]): LimitSizes | undefined {
  const varies = limits.some((limit) => Object.values(limit).some((option) => typeof option === "function"));
  return varies ? undefined : sizesOf(limits, () => 0);
}

/** Whether the sizes of these limits have `rates`. */
export function hasRates(limits: readonly Limit[]): boolean {
  return limits.some((limit) => algorithmOf(limit).refill !== undefined);
}

/** A limit as the RateLimit-Policy header announces it. Both numbers may have a fraction. */
export interface LimitPolicy {
  readonly name: string;
  /** A load. */
  readonly quota: number;
  readonly windowMs: number;
}

export function policyOf(limit: Limit, maximum: number, rate: number): LimitPolicy {
  const [quota, windowMs] = algorithmOf(limit).policy?.(limit, maximum, rate) ?? [maximum, limit.windowMs];
  return { name: limit.name, quota: toLoad(quota), windowMs };
}
