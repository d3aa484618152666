import type { WorkKind } from "../guards/guard.js";
import type { Semaphore } from "../guards/semaphore/semaphore-types.js";
import type { SharedSemaphore } from "../guards/semaphore/shared-semaphore-types.js";
import type { RouteStats, Shedder } from "../guards/shedder/types.js";
import type { Throttle } from "../guards/throttle/types.js";
import type { Limiter, LimiterEvents, Reason } from "../limiter/types.js";
import type { Logger } from "../shared/warnings.js";

export interface MonitorOptions {
  /** How many tenants a snapshot lists. 0 keeps no tenant's name. Default 10. */
  topTenants?: number;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
}

/** `"would-refuse"` is a dry run's refusal. A request is `"abandoned"` when its client leaves before the decision. */
export type DecisionOutcome = "accepted" | "refused" | "would-refuse" | "abandoned";

/** Later releases may add kinds. */
export type PartKind = "limiter" | "cap" | "shedder" | "throttle";

/** `name` is that of a limiter, or the one that another part is watched under. */
export interface MonitorEvents {
  /** One for each request to an adapter, when it is over, and for each decision of a limiter or shedder given to `watch`. */
  decision: {
    readonly name: string;
    readonly tenant: string;
    /** For an accepted request, its cost once metered or refunded. Otherwise what was asked for. */
    readonly load: number;
    readonly outcome: DecisionOutcome;
    readonly reason: Reason;
    /** The store failed, and `onStoreError` decided. */
    readonly degraded: boolean;
  };
  /** A wait for budget or for a slot is over, whatever came of it. */
  waited: { readonly name: string; readonly kind: PartKind; readonly waitedMs: number };
  penalized: { readonly name: string } & LimiterEvents["penalized"];
  lockedOut: { readonly name: string } & LimiterEvents["lockedOut"];
  limitChanged: { readonly name: string } & LimiterEvents["limitChanged"];
  storeCall: { readonly name: string } & LimiterEvents["storeCall"];
}

/**
 * Counts begin when the tenant enters the monitor's bounded table, so they may be too low but never too high. They
 * are exact until the table holds 100 × `topTenants`, and then miss at most 0.2% of the total at the default size.
 */
export interface TenantTotals {
  readonly tenant: string;
  readonly decisions: number;
  /** Dry runs included. */
  readonly refused: number;
  /** Accepted or not. */
  readonly load: number;
}

export interface Snapshot {
  /** When counting began, in epoch milliseconds. */
  readonly since: number;
  readonly decisions: number;
  readonly accepted: number;
  readonly refused: number;
  readonly wouldRefuse: number;
  readonly abandoned: number;
  /** The share of decisions that were refusals, dry runs included. 0 when there were none. */
  readonly refusalRate: number;
  /** Refusals by reason, dry runs included. */
  readonly reasons: Readonly<Partial<Record<Reason, number>>>;
  readonly acceptedLoad: number;
  /** Dry runs included. */
  readonly refusedLoad: number;
  readonly penalties: number;
  readonly storeErrors: number;
  /** The tenants that asked for most load, heaviest first. */
  readonly heaviest: TenantTotals[];
  readonly mostRefused: TenantTotals[];
}

/** How one part stands now. */
export interface Level {
  readonly name: string;
  readonly kind: PartKind;
  /** A limiter's limits, without those whose `maxLoad` depends on the tenant. */
  readonly limits: { readonly name: string; readonly maxLoad: number }[];
  /** Absent for a limiter, a throttle, and a cap on each tenant. */
  readonly maxInFlight?: number;
  /** Absent for a limiter and a throttle. */
  readonly inFlight?: number;
  readonly queued: number;
  /** These two are only for a shedder. */
  readonly overloaded?: boolean;
  readonly routes?: RouteStats[];
  /** These three are only for a throttle. */
  readonly pressure?: number;
  readonly emergency?: boolean;
  readonly delayMs?: Readonly<Record<WorkKind, number>>;
}

/** Watches limiters, caps, shedders and throttles. An adapter takes it as its `monitor` option. */
export interface Monitor {
  /**
   * Watches a part that you call yourself, or names one before an adapter gets it. `name` defaults to the limiter's
   * own, or `"default"`. Returns a function that stops watching. Once a monitored adapter uses the same part, only
   * the adapter's requests count.
   */
  watch(part: Limiter<boolean> | Shedder | Semaphore | SharedSemaphore | Throttle, name?: string): () => void;
  /** The totals since construction or `reset`. */
  snapshot(): Snapshot;
  /**
   * Current limits, and work in flight and queued. It asks the store of a shared semaphore, and no other. It lists at
   * most 1,000 parts. Caps for each tenant are added up, except in a shared semaphore, where they are left out.
   */
  levels(): Promise<Level[]>;
  /** Starts the snapshot afresh. */
  reset(): void;
  /** Returns a function that removes the listener. */
  on<Name extends keyof MonitorEvents>(
    event: Name,
    listener: (event: MonitorEvents[Name]) => unknown,
  ): () => void;
}
