import type { Rule } from "../algorithms/compile-limit.js";
import { type LimitPolicy, policyOf } from "../algorithms/sizes.js";
import { LimiterDecision, type Terms } from "./decision.js";

export type { LimitPolicy };

/** For each configuration and each set of skipped limits, the sizes last asked about. */
const latest = new WeakMap<readonly Rule[], Map<number, Terms>>();

function areSame(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return a === b || (a?.every((amount, index) => amount === b?.[index]) ?? false);
}

function findPolicies(terms: Terms): readonly LimitPolicy[] {
  const { rules, maxima, rates, skipped } = terms;
  const bySkipped = latest.get(rules) ?? new Map<number, Terms>();
  const known = bySkipped.get(skipped);
  if (known?.policies && areSame(known.maxima, maxima) && areSame(known.rates, rates)) return known.policies;
  latest.set(rules, bySkipped.set(skipped, terms));
  return rules.flatMap((rule, index) =>
    maxima[index] === Infinity || skipped & (1 << index)
      ? []
      : policyOf(rule, maxima[index], (rates ?? maxima)[index]),
  );
}

/**
 * The limits that a decision was made under, without those that it skipped and those of `Infinity`.
 * Consecutive decisions with the same sizes give the same array, so header text can be cached by it.
 */
export function policiesOf(decision: LimiterDecision): readonly LimitPolicy[] {
  const terms = LimiterDecision.termsOf(decision);
  terms.policies ??= findPolicies(terms);
  return terms.policies;
}
