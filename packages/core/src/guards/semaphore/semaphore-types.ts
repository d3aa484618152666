import type { ConcurrencyLaw } from "../../laws/concurrency/concurrency-law.js";
import type { Duration } from "../../shared/duration.js";
import type { Logger } from "../../shared/warnings.js";
import type { Permit } from "../permit.js";
import type { Priority } from "../priority.js";

export interface SemaphoreOptions {
  /** The weight allowed in flight, or a law that finds it. */
  limit: number | ConcurrencyLaw;
  /** Neither a law nor `resize` takes the limit below this. Default 0; a law never goes below 1. */
  min?: number;
  /** Neither a law nor `resize` takes the limit above this. */
  max?: number;
  /** Which waiter goes next. Default `"priority"`, with ties in order of arrival. */
  order?: "fifo" | "lifo" | "priority";
  /** The most waiters, up to 100,000. 0 refuses at once. Default 1,000. */
  maxQueue?: number;
  /** A waiter gains one tier of priority for each such span that it waits. */
  ageing?: Duration;
  /**
   * Each partition's guaranteed share of the limit and of the queue. Shares total at most 1. A share of the limit is
   * rounded down, to at least 1. A partition gets its room back as permits end, ahead of every borrower of any
   * priority.
   */
  partitions?: Readonly<Record<string, number>>;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
  /** Milliseconds, for tests and simulation. Default: a monotonic clock. */
  now?: () => number;
}

export interface TryAcquireOptions {
  /**
   * Counted to a thousandth. Default 1. Work heavier than a fixed limit waits for `resize` and lets others pass. Work
   * heavier than a law's limit runs alone.
   */
  weight?: number;
  /** Work in no partition only borrows. */
  partition?: string;
}

export interface AcquireOptions extends TryAcquireOptions {
  /** Higher goes first. The names stand for 2 (critical) down to -2 (background). Default `"normal"`. */
  priority?: Priority | number;
  /** The longest wait. Default: no end. */
  timeout?: Duration;
  /** When to give up, in epoch milliseconds. If the semaphore has its own `now`, a number is on that clock. */
  deadline?: number | Date;
  signal?: AbortSignal;
}

export interface PartitionStats {
  readonly guaranteed: number;
  readonly inFlight: number;
  readonly queued: number;
}

export interface SemaphoreStats {
  readonly limit: number;
  /** The weight of the permits held. */
  readonly inFlight: number;
  /** The number of waiters. */
  readonly queued: number;
  readonly partitions: Readonly<Record<string, PartitionStats>>;
}

export interface Semaphore {
  /** Gives a permit if there is room now and no waiter is entitled to it. */
  tryAcquire(options?: TryAcquireOptions): Permit | undefined;
  /** Waits for a permit. Rejects with a `RefusedError`, or with the reason of an aborted signal. */
  acquire(options?: AcquireOptions): Promise<Permit>;
  /**
   * Holds a permit while `work` runs. A return ends it as a success, a timeout error as dropped and any
   * other error as ignored, unless `work` has released it first.
   */
  run<Result>(work: (permit: Permit) => Result, options?: AcquireOptions): Promise<Awaited<Result>>;
  /** Replaces the limit, within `min` and `max`. Permits already held stay valid. 0 pauses the semaphore. */
  resize(limit: number | ConcurrencyLaw): void;
  stats(): SemaphoreStats;
  /** Refuses every waiter and all later work. Permits already held stay valid. */
  close(): void;
}
