import type { LimitSizes } from "../algorithms/charge.js";
import { type Limit, matchLimits } from "../algorithms/limit.js";
import type { LimitPolicy } from "../algorithms/sizes.js";

/** A plan's amounts, by the index of their limits. */
export type PlannedAmounts = readonly (number | undefined)[];

/** The limits that a tenant is decided under. Tenants share one object unless a limit has a function or a plan. */
export interface TenantLimits extends LimitSizes {
  /** The identity of the limiter. */
  readonly issuer: object;
  readonly limits: readonly Limit[];
  readonly planned: PlannedAmounts | undefined;
  readonly skipped: number;
  /** Filled in by `policiesOf`. */
  policies: readonly LimitPolicy[] | undefined;
  /** Filled in by whoever makes header text of those, which spares each request a search for it. */
  text: object | undefined;
}

export function tenantLimits(
  { issuer, limits, planned }: Pick<TenantLimits, "issuer" | "limits" | "planned">,
  { maxima, rates, parameters }: LimitSizes,
  skipped = 0,
): TenantLimits {
  return {
    issuer,
    limits,
    planned,
    maxima,
    rates,
    parameters,
    skipped,
    policies: undefined,
    text: undefined,
  };
}

export function skipping(
  all: TenantLimits,
  isSkipped: (limit: Limit, index: number) => boolean,
): TenantLimits {
  const skipped = all.limits.reduce(
    (bits, limit, index) => (isSkipped(limit, index) ? bits | (1 << index) : bits),
    0,
  );
  return skipped === 0 ? all : tenantLimits(all, all, skipped);
}

/** Gives the plan and the skipped limits of `earlier` to `limits`, which an update may have moved or renamed since. */
export function carryOver(
  earlier: TenantLimits,
  limits: readonly Limit[],
  sizesUnder: (planned?: PlannedAmounts) => TenantLimits,
): TenantLimits {
  const { planned, skipped } = earlier;
  if (skipped === 0 && planned === undefined) return sizesUnder();
  const sources = matchLimits(earlier.limits, limits);
  const all = sizesUnder(planned && sources.map((source) => planned[source]));
  return skipping(all, (_, index) => sources[index] >= 0 && (skipped & (1 << sources[index])) !== 0);
}
