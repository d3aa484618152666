import type { LimitSizes } from "../algorithms/charge.js";
import { type Limit, matchLimits } from "../algorithms/limit.js";
import type { LimitPolicy } from "../algorithms/sizes.js";

/** The limits that a tenant is decided under. Tenants share one object unless a limit has a function. */
export interface TenantLimits extends LimitSizes {
  /** The identity of the limiter. */
  readonly issuer: object;
  readonly limits: readonly Limit[];
  readonly skipped: number;
  /** Filled in by `policiesOf`. */
  policies: readonly LimitPolicy[] | undefined;
}

export function tenantLimits(
  issuer: object,
  limits: readonly Limit[],
  sizes: LimitSizes,
  skipped = 0,
): TenantLimits {
  return { issuer, limits, maxima: sizes.maxima, rates: sizes.rates, skipped, policies: undefined };
}

export function skipping(
  all: TenantLimits,
  isSkipped: (limit: Limit, index: number) => boolean,
): TenantLimits {
  const skipped = all.limits.reduce(
    (bits, limit, index) => (isSkipped(limit, index) ? bits | (1 << index) : bits),
    0,
  );
  return skipped === 0 ? all : tenantLimits(all.issuer, all.limits, all, skipped);
}

/** Leaves out the limits that `earlier` did, which an update may have moved or renamed since. */
export function skippingAs(all: TenantLimits, earlier: TenantLimits): TenantLimits {
  if (earlier.skipped === 0) return all;
  const sources = matchLimits(earlier.limits, all.limits);
  return skipping(all, (_, index) => sources[index] >= 0 && (earlier.skipped & (1 << sources[index])) !== 0);
}
