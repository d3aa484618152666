import type { ConcurrencyLaw } from "../concurrency/concurrency-law.js";

/** One finished piece of work. */
export interface LatencySample {
  /** Needed by a law that keeps a mean for each tenant. */
  readonly tenant?: string;
  readonly latencyMs: number;
  /** Failed work counts only when it was slow, since a quick error would pass for health. */
  readonly failed?: boolean;
}

export interface LimitChange {
  readonly maxLoad: number;
  readonly previous: number;
  /** Whose limit moved. With neither of these, everyone's did. */
  readonly tenant?: string;
  readonly group?: string;
}

/** A `maxLoad` that moves. It turns samples into a number, and enforces nothing. */
export interface BudgetLaw {
  (tenant: string): number;
  /** Returns a function that removes the listener. */
  on(event: "limitChanged", listener: (change: LimitChange) => unknown): () => void;
  /** The adapters call this for each request that they let through. */
  observe?(sample: LatencySample): void;
  /** A limiter calls this whenever a load does not fit the law's limit. */
  noteDemand?(): void;
  /** Makes the limit a token bucket, and is its `burst`. */
  readonly burst?: (tenant: string) => number;
  /** Adapters use this as their `concurrency` option, unless that is given. */
  readonly parallelism?: ConcurrencyLaw;
  /** The adapters hold each request at least this long. */
  readonly minWaitMs?: number;
  /** Adapters use this as their `wait` option, for the budget and for `parallelism`, unless that is given. */
  readonly maxWaitMs?: number;
}

export function asLaw(maxLoad: unknown): BudgetLaw | undefined {
  const isLaw = typeof maxLoad === "function" && typeof (maxLoad as Partial<BudgetLaw>).on === "function";
  return isLaw ? (maxLoad as BudgetLaw) : undefined;
}
