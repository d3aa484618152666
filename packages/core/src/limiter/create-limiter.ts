import { findPlaceInHandler, warnIfClustered } from "#core-host";
import type { Duration } from "../shared/duration.js";
import { noteRemade } from "../shared/remade.js";
import { Warnings } from "../shared/warnings.js";
import { enableFailover } from "../stores/fallback/enable-failover.js";
import { CompositeShortcut } from "../stores/memory/composite-shortcut.js";
import { enableShortcut } from "../stores/memory/open-memory-store.js";
import type { Store } from "../stores/store.js";
import type { LimiterDecision } from "./decision.js";
import { PublicLimiter } from "./public-limiter.js";
import type { LimiterReservation } from "./reservation.js";
import type {
  Decision,
  GivenPlan,
  Limiter,
  LimiterOptions,
  OverrideOptions,
  PlanOptions,
  ReserveOptions,
  Stats,
} from "./types.js";

// For a store of the user's own making, which no factory of ours has prepared for.
enableFailover();
enableShortcut(CompositeShortcut.open);

/** With a store every answer is a promise, also a bad argument's and one that needed no store. */
export class AsyncLimiter extends PublicLimiter {
  /** Not `async`, which would wrap the store's promise in another on every request. */
  override submit(tenant: string, load?: number, options?: PlanOptions): Promise<LimiterDecision> {
    try {
      return Promise.resolve(super.submit(tenant, load, options));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  override async probe(tenant: string, load?: number, options?: PlanOptions): Promise<LimiterDecision> {
    return super.probe(tenant, load, options);
  }

  override async reserve(
    tenant: string,
    load?: number,
    options?: ReserveOptions,
  ): Promise<LimiterReservation> {
    return super.reserve(tenant, load, options);
  }

  override async settle(decision: Decision, actualLoad: number): Promise<void> {
    return super.settle(decision, actualLoad);
  }

  override async stats(tenant: string, options?: PlanOptions): Promise<Stats> {
    return super.stats(tenant, options);
  }

  override async block(tenant: string, duration: Duration): Promise<void> {
    return super.block(tenant, duration);
  }

  override async reset(tenant: string): Promise<void> {
    return super.reset(tenant);
  }

  override async override(tenant: string, plan: GivenPlan | null, options?: OverrideOptions): Promise<void> {
    return super.override(tenant, plan, options);
  }

  override async adjust(tenant: string, load: number, options?: PlanOptions): Promise<void> {
    return super.adjust(tenant, load, options);
  }

  override async clear(): Promise<void> {
    return super.clear();
  }

  override async close(): Promise<void> {
    return super.close();
  }
}

export function openLimiter(options: LimiterOptions): PublicLimiter {
  return options?.store === undefined ? new PublicLimiter(options) : new AsyncLimiter(options);
}

/**
 * Creates a budget for each tenant. Without a `store` its methods return values, with one they return
 * promises.
 *
 * @example
 * const limiter = createLimiter({ maxLoad: 1000, window: "20s" });
 * const { accepted, retryInMs } = limiter.submit("tenant", 5);
 */
export function createLimiter(options: LimiterOptions & { store?: undefined }): Limiter;
export function createLimiter(options: LimiterOptions & { store: Store }): Limiter<true>;
export function createLimiter(options: LimiterOptions): Limiter<boolean>;
export function createLimiter(options: LimiterOptions): unknown {
  const limiter = openLimiter(options);
  const warnings = new Warnings(options.logger);
  warnIfClustered?.(limiter, warnings);
  const place = (options.store?.kind ?? "memory") === "memory" && findPlaceInHandler?.();
  // A handler may make a limiter for each customer and keep it. One that is thrown away meets the same tenant again.
  if (place) limiter.onFirstTenant = (tenant) => noteRemade(place + tenant.slice(0, 100), warnings);
  return limiter;
}
