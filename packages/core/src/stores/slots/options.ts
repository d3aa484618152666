import { checkInteger, checkName, checkOptionalFunction } from "../../shared/checks.js";
import { type Duration, LEAST_SPAN_MS, toMilliseconds } from "../../shared/duration.js";
import { invalidOption } from "../../shared/errors.js";
import { checkLogger, type Logger } from "../../shared/warnings.js";
import { readPolicy, type StoreErrorPolicy } from "../fallback/policy.js";

const LARGEST_LIMIT = 1_000_000;
export const SLOT_OPTIONS: readonly string[] = [
  "name",
  "limit",
  "lease",
  "maxQueue",
  "onStoreError",
  "onError",
  "logger",
];

/** The options of a shared semaphore on any store. */
export interface SlotOptions {
  /** Semaphores with the same name in one store share their slots. */
  name: string;
  /** Permits allowed at once across all processes, overall or for each tenant. */
  limit: number;
  /** How long the slots of a process that has died or stalled stay taken. Default 10 s. */
  lease?: Duration;
  /** The most waiters in this process, overall or for each tenant. Default 1,000. */
  maxQueue?: number;
  /** While the store fails: apply the limit, or a share of it, to this process (the default), or grant all or none. */
  onStoreError?: StoreErrorPolicy;
  /** Hears of every failed call. Without it, outages are logged. */
  onError?: (error: unknown) => unknown;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
}

export interface SlotSettings {
  readonly name: string;
  readonly limit: number;
  readonly leaseMs: number;
  readonly maxQueue: number;
  /** While the store fails, the most permits that this process holds: 0 for "deny" and `Infinity` for "allow". */
  readonly limitAlone: number;
  readonly onError: SlotOptions["onError"];
  readonly logger: Logger | undefined;
}

export function readSlotOptions(options: SlotOptions): SlotSettings {
  const { lease = 10_000, maxQueue = 1000, onError } = options;
  const limit = checkInteger("limit", options.limit, 0, LARGEST_LIMIT);
  const leaseMs = toMilliseconds("lease", lease, {
    minMs: 1,
    doubtBelowMs: LEAST_SPAN_MS,
    logger: options.logger,
  });
  if (leaseMs < 100 || leaseMs > 3_600_000)
    throw invalidOption("lease", "a duration from 100 ms to an hour", lease);
  const policy = readPolicy(options.onStoreError);
  return {
    name: checkName("name", options.name),
    limit,
    leaseMs,
    maxQueue: checkInteger("maxQueue", maxQueue, 0, 100_000),
    limitAlone:
      policy === "deny" ? 0 : policy === "allow" ? Infinity : Math.max(1, Math.floor(limit * policy + 1e-9)),
    onError: checkOptionalFunction("onError", onError),
    logger: checkLogger(options.logger),
  };
}
