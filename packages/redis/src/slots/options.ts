import type { Duration } from "@loadgate/core";
import { checkChoice, checkInteger, checkName, invalidOption, readDuration } from "@loadgate/core/store";
import { type ConnectionOptions, type ConnectionSettings, readConnectionOptions } from "../options.js";

const POLICIES = ["local", "allow", "deny"] as const;
const LARGEST_LIMIT = 1_000_000;
const OPTIONS = ["name", "limit", "lease", "maxQueue", "onStoreError", "localLimit", "onError"];

export type RedisSemaphoreOptions = ConnectionOptions & {
  /** Semaphores with the same name and prefix share their slots. */
  name: string;
  /** Permits allowed at once across all processes, overall or for each tenant. */
  limit: number;
  /** How long the slots of a process that has died or stalled stay taken. Default 10 s. */
  lease?: Duration;
  /** The most waiters in this process, overall or for each tenant. Default 1,000. */
  maxQueue?: number;
  /** While Redis fails: cap this process at `localLimit` (the default), grant all or grant none. */
  onStoreError?: (typeof POLICIES)[number];
  /** Default `limit`. */
  localLimit?: number;
  /** Hears of every failed call. Without it, the first failure is logged. */
  onError?: (error: unknown) => unknown;
};

export interface SlotSettings extends ConnectionSettings {
  readonly name: string;
  readonly limit: number;
  readonly leaseMs: number;
  readonly maxQueue: number;
  readonly onStoreError: (typeof POLICIES)[number];
  readonly localLimit: number;
  readonly onError: RedisSemaphoreOptions["onError"];
}

export function readSlotOptions(options: RedisSemaphoreOptions): SlotSettings {
  const connection = readConnectionOptions(options, OPTIONS);
  const { lease = 10_000, maxQueue = 1000, onStoreError = "local", localLimit, onError } = options;
  const limit = checkInteger("limit", options.limit, 0, LARGEST_LIMIT);
  const leaseMs = readDuration("lease", lease);
  if (leaseMs < 100 || leaseMs > 3_600_000)
    throw invalidOption("lease", "a duration from 100 ms to an hour", lease);
  checkChoice("onStoreError", onStoreError, POLICIES);
  if (localLimit !== undefined && onStoreError !== "local") {
    throw invalidOption("localLimit", 'left out unless "onStoreError" is "local"', localLimit);
  }
  if (onError !== undefined && typeof onError !== "function")
    throw invalidOption("onError", "a function", onError);
  return {
    ...connection,
    name: checkName("name", options.name),
    limit,
    leaseMs,
    maxQueue: checkInteger("maxQueue", maxQueue, 0, 100_000),
    onStoreError,
    localLimit: checkInteger("localLimit", localLimit ?? limit, 0, limit),
    onError,
  };
}
