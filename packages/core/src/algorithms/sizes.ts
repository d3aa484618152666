import type { Allowance } from "../stores/store.js";
import { toLoad } from "./amounts.js";
import type { Rule } from "./compile-limit.js";

export function isBucket({ algorithm }: Rule): boolean {
  return algorithm === "token-bucket";
}

/** What the rules allow one tenant. `ask` gives the value of a `maxLoad` or `burst` that is a function. */
export function allowanceOf(
  rules: readonly Rule[],
  ask: (amountOf: (tenant: string) => number) => number,
): Allowance {
  const rates = rules.map(({ maximum }) => (typeof maximum === "number" ? maximum : ask(maximum)));
  if (!rules.some(isBucket)) return { maxima: rates, rates: undefined };
  const maxima = rules.map(({ burst }, index) => {
    const rate = rates[index];
    // 0 refuses all and Infinity admits all, whatever the burst.
    if (burst === undefined || rate === 0 || rate === Infinity) return rate;
    return typeof burst === "number" ? burst : ask(burst);
  });
  return { maxima, rates };
}

/** A limit as the RateLimit-Policy header announces it. */
export interface LimitPolicy {
  readonly name: string;
  /** A load, which may have a fraction. */
  readonly quota: number;
  /** May have a fraction. */
  readonly windowMs: number;
}

export function policyOf({ name, windowMs }: Rule, maximum: number, rate: number): LimitPolicy {
  // What remains must not pass the quota, so a burst above the rate is given with the time that it takes to refill.
  return maximum > rate
    ? { name, quota: toLoad(maximum), windowMs: (windowMs * maximum) / rate }
    : { name, quota: toLoad(rate), windowMs };
}

/** The allowance of every tenant, unless it hangs on a function. */
export function commonAllowance(rules: readonly Rule[]): Allowance | undefined {
  const varies = rules.some(
    ({ maximum, burst }) => typeof maximum === "function" || typeof burst === "function",
  );
  return varies ? undefined : allowanceOf(rules, () => 0);
}
