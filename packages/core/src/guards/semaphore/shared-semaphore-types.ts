import type { Duration } from "../../shared/duration.js";
import type { Permit } from "../permit.js";
import type { Priority } from "../priority.js";
import type { PendingSlot } from "./slot.js";

export interface SharedTryAcquireOptions {
  /** Each tenant has the whole limit to itself. Work that names none shares one overall limit. */
  tenant?: string;
}

export interface SharedAcquireOptions extends SharedTryAcquireOptions {
  /** Orders the waiters within this process, as in a local semaphore. Default `"normal"`. */
  priority?: Priority | number;
  /** The longest wait. However short it is, the store is asked once. Default: no end. */
  timeout?: Duration;
  signal?: AbortSignal;
}

export interface SharedSemaphoreStats {
  readonly limit: number;
  /** Permits held by all processes; by this one alone when `degraded`. */
  readonly inFlight: number;
  /** Waiters in this process. */
  readonly queued: number;
  /** The store did not answer. */
  readonly degraded: boolean;
}

/**
 * A cap on the work in flight across processes, such as `redisSemaphore()` makes. A permit that is never released
 * stays taken while its process lives. A holder is not told that its lease has lapsed, so a limit of 1 is no lock.
 * Where processes differ in their limit, each applies its own to the shared count.
 */
export interface SharedSemaphore {
  /** Gives a permit if there is room now and no waiter is entitled to it. */
  tryAcquire(options?: SharedTryAcquireOptions): Promise<Permit | undefined>;
  /** Waits for a permit. Rejects with a `RefusedError`, or with the reason of an aborted signal. */
  acquire(options?: SharedAcquireOptions): Promise<Permit>;
  /** Holds a permit while `work` runs. */
  run<Result>(work: (permit: Permit) => Result, options?: SharedAcquireOptions): Promise<Awaited<Result>>;
  stats(tenant?: string): Promise<SharedSemaphoreStats>;
  /** Refuses every waiter and all later work, and sends pending releases. Permits already held stay valid. */
  close(): Promise<void>;
}

/**
 * What a store package implements for a shared semaphore. `key` is a tenant's key, or `undefined` for the
 * overall limit.
 */
export interface SlotSource {
  request(key: string | undefined, priority: number, timeoutMs: number): PendingSlot;
  stats(key: string | undefined): Promise<SharedSemaphoreStats>;
  close(): Promise<void>;
}
