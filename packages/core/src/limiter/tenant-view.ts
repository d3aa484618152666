import type { Limiter, TenantLimiter } from "./types.js";

/** A limiter's methods with the tenant filled in. */
export function viewOf(limiter: Limiter<boolean>, tenant: string): TenantLimiter<boolean> {
  return {
    submit: (load) => limiter.submit(tenant, load),
    probe: (load) => limiter.probe(tenant, load),
    submitUntil: (load, options) => limiter.submitUntil(tenant, load, options),
    reserve: (load, options) => limiter.reserve(tenant, load, options),
    settle: (decision, actualLoad) => limiter.settle(decision, actualLoad),
    stats: () => limiter.stats(tenant),
    block: (duration) => limiter.block(tenant, duration),
    reset: () => limiter.reset(tenant),
  };
}
