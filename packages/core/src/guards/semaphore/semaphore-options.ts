import { type ConcurrencyLaw, LARGEST_LIMIT } from "../../laws/concurrency/concurrency-law.js";
import {
  checkChoice,
  checkInteger,
  checkName,
  checkNumber,
  checkObject,
  checkOptionalFunction,
} from "../../shared/checks.js";
import { type Clock, checkedClock } from "../../shared/clock.js";
import { toMilliseconds } from "../../shared/duration.js";
import { type Complaint, conflictingOptions, invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { checkLogger } from "../../shared/warnings.js";
import { NORMAL, tierOf } from "../priority.js";
import type { AcquireOptions, SemaphoreOptions, TryAcquireOptions } from "./semaphore-types.js";

/** Weights are kept as whole thousandths, so that their sums never drift. */
export const UNITS_PER_WEIGHT = 1000;
export const DEFAULT_MAX_QUEUE = 1000;

const OPTIONS = ["limit", "min", "max", "order", "maxQueue", "ageing", "partitions", "logger", "now"];
export const TRY_OPTIONS: readonly string[] = ["weight", "partition"];
export const ACQUIRE_OPTIONS: readonly string[] = [
  "weight",
  "partition",
  "priority",
  "timeout",
  "deadline",
  "signal",
];

const LONGEST_QUEUE = 100_000;
const MOST_PARTITIONS = 100;

/** A cap's options, once they are checked. */
export interface CapSettings extends Omit<SemaphoreOptions, "ageing" | "partitions"> {
  readonly ageingMs?: number;
  readonly shares?: ReadonlyMap<string, number>;
}

export function checkMaxQueue(name: string, value: unknown): number {
  return checkInteger(name, value, 0, LONGEST_QUEUE);
}

export function checkLimit(name: string, value: unknown, complain: Complaint): number | ConcurrencyLaw {
  if (typeof value === "number") {
    if (value === Infinity || (Number.isInteger(value) && value >= 0 && value <= LARGEST_LIMIT)) return value;
  } else {
    const law = value as ConcurrencyLaw | undefined;
    if (typeof law?.limit === "function" && typeof law.observe === "function") return law;
  }
  throw complain(
    name,
    `a whole number from 0 to ${LARGEST_LIMIT}, Infinity or a law such as aimdLaw()`,
    value,
  );
}

function readShares(partitions: unknown): Map<string, number> {
  const entries = Object.entries(checkObject("partitions", partitions));
  if (entries.length === 0 || entries.length > MOST_PARTITIONS) {
    throw invalidOption("partitions", `a plain object of 1 to ${MOST_PARTITIONS} shares`, entries.length);
  }
  const shares = new Map<string, number>();
  let total = 0;
  for (const [name, value] of entries) {
    const share = checkNumber(`partitions.${checkName("partitions (a name)", name)}`, value, 0, 1);
    shares.set(name, share);
    total += share;
  }
  if (total > 1 + 1e-9) throw invalidOption("partitions", "shares that total at most 1", total);
  return shares;
}

export function readSemaphoreOptions(options: SemaphoreOptions): CapSettings {
  checkOptions(options, OPTIONS);
  const { min = 0, max, order = "priority", maxQueue = DEFAULT_MAX_QUEUE, ageing, partitions, now } = options;
  const limit = checkLimit("limit", options.limit, invalidOption);
  checkInteger("min", min, 0, LARGEST_LIMIT);
  if (max !== undefined && max !== Infinity) checkInteger("max", max, Math.max(1, min), LARGEST_LIMIT);
  if (typeof limit === "number" && (limit < min || limit > (max ?? Infinity))) {
    throw invalidOption("limit", `between "min" (${min}) and "max" (${max ?? Infinity})`, limit);
  }
  checkChoice("order", order, ["fifo", "lifo", "priority"]);
  if (ageing !== undefined && order !== "priority") {
    throw conflictingOptions("ageing", `order: ${order}`, 'Ageing raises priority, so use order "priority".');
  }
  return {
    limit,
    min,
    max,
    order,
    maxQueue: checkMaxQueue("maxQueue", maxQueue),
    ageingMs:
      ageing === undefined
        ? undefined
        : toMilliseconds("ageing", ageing, { minMs: 1, logger: options.logger }),
    shares: partitions === undefined ? undefined : readShares(partitions),
    logger: checkLogger(options.logger),
    now: checkOptionalFunction("now", now) && checkedClock(now as Clock),
  };
}

/** Checks the options of one call, and gives its weight in thousandths. */
export function readUnits(options: TryAcquireOptions | undefined, known: readonly string[]): number {
  if (options === undefined) return UNITS_PER_WEIGHT;
  checkOptions(options, known);
  const { weight = 1 } = options;
  return Math.round(checkNumber("weight", weight, 1 / UNITS_PER_WEIGHT, LARGEST_LIMIT) * UNITS_PER_WEIGHT);
}

export function readPriority({ priority = 0 }: AcquireOptions): number {
  if (typeof priority === "number") {
    return checkNumber("priority", priority, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  }
  return NORMAL - tierOf("priority", priority, invalidOption);
}

export function readTimeoutMs({ timeout }: AcquireOptions): number {
  return timeout === undefined ? Infinity : toMilliseconds("timeout", timeout, { allowInfinity: true });
}

export function readMsToDeadline({ deadline }: AcquireOptions, now: Clock): number {
  if (deadline === undefined) return Infinity;
  const isDate = deadline instanceof Date;
  const time = isDate ? deadline.getTime() : deadline;
  if (typeof time !== "number" || Number.isNaN(time)) {
    throw invalidOption("deadline", "a valid Date or a time in milliseconds", time);
  }
  return time - (isDate ? Date.now() : now());
}
