import type * as Loadgate from "@loadgate/core";
import { MemoryStore, type Options } from "express-rate-limit";
import { RateLimiterMemory } from "rate-limiter-flexible";

/** Passed in, so that it can come from any checkout. */
export type Core = typeof Loadgate;

export interface Budget {
  readonly maxLoad: number;
  readonly windowMs: number;
}

/** Decides once for each key, as the subject's users would, and returns how many were accepted. */
export type Pass = (keys: readonly string[]) => number | Promise<number>;

export const MOST_TENANTS = 1_000_000;

function loadgate(
  { createLimiter }: Core,
  options: Loadgate.LimiterOptions & { store?: undefined },
  monitor?: Loadgate.Monitor,
): Pass {
  const limiter = createLimiter({ ...options, maxTenants: MOST_TENANTS });
  monitor?.watch(limiter);
  return (keys) => {
    let accepted = 0;
    for (const key of keys) if (keep(limiter.submit(key)).accepted) accepted++;
    return accepted;
  };
}

/** Tenants are on plans of one, two and three times the budget, and send loads to match. */
function withPlans(
  { createLimiter }: Core,
  budget: Budget,
  planOf: (maxLoad: number) => Loadgate.Plan,
  options: Loadgate.LimiterOptions = { maxLoad: 100, window: budget.windowMs },
): Pass {
  const limiter = createLimiter({ ...options, store: undefined, maxTenants: MOST_TENANTS });
  const plans = [1, 2, 3].map((times) => planOf(budget.maxLoad * times));
  return (keys) => {
    let accepted = 0;
    for (const key of keys) {
      const tier = key.length % 3;
      if (keep(limiter.submit(key, tier + 1, { plan: plans[tier] })).accepted) accepted++;
    }
    return accepted;
  };
}

const SILENT = { warn: (): void => {} };

function windowAndMonth({ maxLoad, windowMs }: Budget): Loadgate.LimiterOptions & { store?: undefined } {
  return {
    limits: [
      { name: "burst", maxLoad, window: windowMs },
      { maxLoad, calendar: "month" },
    ],
    logger: SILENT,
  };
}

function rateLimiterFlexible({ maxLoad, windowMs }: Budget, keyPrefix?: string): Pass {
  const limiter = new RateLimiterMemory({ points: maxLoad, duration: windowMs / 1000, keyPrefix });
  return async (keys) => {
    let accepted = 0;
    for (const key of keys) {
      try {
        keep(await limiter.consume(key));
        accepted++;
      } catch (refusal) {
        keep(refusal);
      }
    }
    return accepted;
  };
}

function expressRateLimit({ maxLoad, windowMs }: Budget): Pass {
  const store = new MemoryStore();
  store.init({ windowMs } as Options);
  return async (keys) => {
    let accepted = 0;
    for (const key of keys) if (keep(await store.increment(key)).totalHits <= maxLoad) accepted++;
    return accepted;
  };
}

/** The least that any limiter does: read the clock, look the tenant up, return an object. */
function floor({ maxLoad }: Budget): Pass {
  const tenants = new Map<string, { used: number }>();
  const decide = (key: string): { accepted: boolean; at: number } => {
    let tenant = tenants.get(key);
    if (tenant === undefined) {
      tenant = { used: 0 };
      tenants.set(key, tenant);
    }
    return { accepted: ++tenant.used <= maxLoad, at: Date.now() };
  };
  return (keys) => {
    let accepted = 0;
    for (const key of keys) if (keep(decide(key)).accepted) accepted++;
    return accepted;
  };
}

const latest: { result: unknown } = { result: undefined };

/** Lets the result escape, so that the compiler cannot skip building it. */
function keep<Result>(result: Result): Result {
  latest.result = result;
  return result;
}

export const SUBJECTS: Readonly<Record<string, (budget: Budget, core: Core) => Pass>> = {
  Loadgate: ({ maxLoad, windowMs }, core) => loadgate(core, { maxLoad, window: `${windowMs}ms` }),
  "Loadgate, three limits with penalties": ({ maxLoad, windowMs }, core) =>
    loadgate(core, {
      limits: [1, 10, 60].map((times) => ({
        maxLoad: maxLoad * times,
        window: windowMs * times,
        penalties: { overstep: 0.2, overhead: 0.5 },
      })),
    }),
  "Loadgate, token bucket": ({ maxLoad, windowMs }, core) =>
    loadgate(core, { maxLoad: 1, burst: maxLoad, window: windowMs, algorithm: "token-bucket" }),
  "Loadgate, three plans as numbers": (budget, core) => withPlans(core, budget, (maxLoad) => maxLoad),
  "Loadgate, three plans by name": (budget, core) =>
    withPlans(core, budget, (maxLoad) => ({ default: maxLoad })),
  "Loadgate, calendar month": ({ maxLoad }, core) =>
    loadgate(core, { maxLoad, calendar: "month", timeZone: "Europe/Paris", logger: SILENT }),
  "Loadgate, a window and a month": (budget, core) => loadgate(core, windowAndMonth(budget)),
  "Loadgate, a window and a month, three plans": (budget, core) =>
    withPlans(core, budget, (maxLoad) => ({ burst: maxLoad, month: maxLoad }), windowAndMonth(budget)),
  "Loadgate, with a monitor": ({ maxLoad, windowMs }, core) =>
    loadgate(core, { maxLoad, window: windowMs }, core.createMonitor()),
  "rate-limiter-flexible": (budget) => rateLimiterFlexible(budget),
  // Without a prefix it builds no new string for each call, which is its fastest and smallest setting.
  "rate-limiter-flexible, no prefix": (budget) => rateLimiterFlexible(budget, ""),
  "express-rate-limit": expressRateLimit,
  floor,
};

/** Those that do the same job: one limit in a window. */
export const PEERS: readonly string[] = Object.keys(SUBJECTS).filter(
  (name) => !name.startsWith("Loadgate, "),
);
