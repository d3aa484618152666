import { toLoad } from "../algorithms/amounts.js";
import type { LimitUsage } from "../algorithms/charge.js";
import { algorithmOf } from "../algorithms/lookup.js";
import type { TenantLimits } from "./tenant-limits.js";
import type { Stats } from "./types.js";

/** A limit without an entry in `usages` is unused. */
export function toStats({ limits, maxima, rates }: TenantLimits, usages: readonly LimitUsage[]): Stats {
  return {
    limits: limits.map((limit, index) => {
      const {
        used = 0,
        segments = [],
        maximum = maxima[index],
        rate = rates?.[index],
        resetInMs = 0,
      }: Partial<LimitUsage> = usages[index] ?? {};
      return {
        name: limit.name,
        maxLoad: toLoad(rate ?? maximum),
        used: toLoad(used),
        remaining: toLoad(Math.max(0, maximum - used)),
        resetInMs,
        segments: segments.map(toLoad),
        ...(algorithmOf(limit).refill && { burst: toLoad(maximum) }),
      };
    }),
    blockedForMs: usages[0]?.blockedMs ?? 0,
  };
}
