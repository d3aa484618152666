import type { Limit } from "../algorithms/limit.js";
import { type LimitPolicy, policyOf } from "../algorithms/sizes.js";
import { LimiterDecision } from "./decision.js";
import type { TenantLimits } from "./tenant-limits.js";

export type { LimitPolicy };

/** For each configuration and each set of skipped limits, the sizes last asked about. */
const latest = new WeakMap<readonly Limit[], Map<number, TenantLimits>>();

function areSame(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return a === b || (a?.every((amount, index) => amount === b?.[index]) ?? false);
}

function findPolicies(sizes: TenantLimits): readonly LimitPolicy[] {
  const { limits, maxima, rates, skipped } = sizes;
  const bySkipped = latest.get(limits) ?? new Map<number, TenantLimits>();
  const known = bySkipped.get(skipped);
  if (known?.policies && areSame(known.maxima, maxima) && areSame(known.rates, rates)) return known.policies;
  latest.set(limits, bySkipped.set(skipped, sizes));
  return limits.flatMap((limit, index) =>
    maxima[index] === Infinity || skipped & (1 << index)
      ? []
      : policyOf(limit, maxima[index], (rates ?? maxima)[index]),
  );
}

/**
 * The limits that a decision was made under, without those that it skipped and those of `Infinity`.
 * Consecutive decisions with the same sizes give the same array, so header text can be cached by it.
 */
export function policiesOf(decision: LimiterDecision): readonly LimitPolicy[] {
  const sizes = LimiterDecision.limitsOf(decision);
  sizes.policies ??= findPolicies(sizes);
  return sizes.policies;
}
