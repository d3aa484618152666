import type { Limiter, TenantLimiter } from "./types.js";

/** A limiter's methods with the tenant filled in. */
export function viewOf(limiter: Limiter<boolean>, tenant: string): TenantLimiter<boolean> {
  return {
    submit: (load, options) => limiter.submit(tenant, load, options),
    probe: (load, options) => limiter.probe(tenant, load, options),
    submitUntil: (load, options) => limiter.submitUntil(tenant, load, options),
    reserve: (load, options) => limiter.reserve(tenant, load, options),
    settle: (decision, actualLoad) => limiter.settle(decision, actualLoad),
    stats: (options) => limiter.stats(tenant, options),
    block: (duration) => limiter.block(tenant, duration),
    unblock: () => limiter.unblock(tenant),
    override: (plan, options) => limiter.override(tenant, plan, options),
    adjust: (load, options) => limiter.adjust(tenant, load, options),
    reset: () => limiter.reset(tenant),
  };
}
