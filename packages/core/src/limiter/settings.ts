import type { Lockout } from "../algorithms/charge.js";
import { compileLockout } from "../algorithms/lockout.js";
import { LIMIT_FIELDS } from "../algorithms/lookup.js";
import { checkInteger, checkName, checkOptionalFunction } from "../shared/checks.js";
import { invalidArgument, invalidOption } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Logger } from "../shared/warnings.js";
import { type FallbackPolicy, readPolicy } from "../stores/fallback/policy.js";
import { compileLimits, type LimitList, type LimitSource, updateLimits } from "./limit-list.js";
import type { LimiterBounds, LimiterOptions, LimiterUpdate, LockoutOptions } from "./types.js";

/** The part of a limiter's configuration that `update` can change. */
export interface Settings extends LimitList, Readonly<Required<LimiterBounds>> {
  readonly lockout: Lockout | undefined;
  /** The option behind `lockout`. */
  readonly lockoutOptions: LockoutOptions | undefined;
}

const UPDATE_OPTIONS = [
  ...LIMIT_FIELDS,
  "limits",
  "lockout",
  "maxTenants",
  "maxWaiters",
  "maxWaitersPerTenant",
];
export const LIMITER_OPTIONS: readonly string[] = [...UPDATE_OPTIONS, "name", "store", "onStoreError", "now"];

// A Map holds 2^24 entries, and deleted ones take room until it is rebuilt.
const LARGEST_BOUND = 8_000_000;
const DEFAULT_BOUNDS = { maxTenants: 250_000, maxWaiters: 10_000, maxWaitersPerTenant: 1000 };

function compile({ limits, limitOptions }: LimitList, options: LimitSource, before?: Settings): Settings {
  const bound = (field: keyof LimiterBounds, min: number): number =>
    options[field] === undefined
      ? (before ?? DEFAULT_BOUNDS)[field]
      : checkInteger(field, options[field], min, LARGEST_BOUND);
  const { lockout = before?.lockoutOptions ?? false } = options;
  return {
    limits,
    limitOptions,
    lockout: lockout === false ? undefined : compileLockout("lockout", lockout, options.logger),
    lockoutOptions: lockout ? { ...lockout } : undefined,
    maxTenants: bound("maxTenants", 1),
    maxWaiters: bound("maxWaiters", 0),
    maxWaitersPerTenant: bound("maxWaitersPerTenant", 0),
  };
}

export function readOptions(options: LimiterOptions): {
  name: string;
  settings: Settings;
  policy: FallbackPolicy;
} {
  checkOptions(options, [...LIMITER_OPTIONS, "logger"]);
  const { name = "default", store } = options;
  checkOptionalFunction("now", options.now);
  if (store !== undefined && typeof store?.open !== "function") {
    throw invalidOption("store", "a Loadgate store, such as memoryStore()", store);
  }
  return {
    name: checkName("name", name),
    settings: compile(compileLimits(name, options), options),
    policy: readPolicy(options.onStoreError),
  };
}

export function readUpdate(name: string, update: LimiterUpdate, before: Settings, logger?: Logger): Settings {
  checkOptions(update, UPDATE_OPTIONS);
  const options = { ...update, logger };
  return compile(updateLimits(name, options, before), options, before);
}

/** The options that give these settings. One limit comes as single fields, unless it has a name of its own. */
export function toOptions(name: string, settings: Settings): LimiterOptions {
  const { limits: _, lockout: __, limitOptions: limits, lockoutOptions: lockout, ...bounds } = settings;
  const fields = limits.length === 1 && limits[0].name === name ? limits[0] : { limits };
  return { ...bounds, ...fields, ...(lockout && { lockout }), name };
}

/** Wraps a user's clock so that it gives whole milliseconds or fails clearly. */
export function checkedClock(now: () => number): () => number {
  return (): number => {
    const time = now();
    if (Number.isFinite(time)) return Math.floor(time);
    throw invalidArgument('The result of "now"', "a time in epoch milliseconds", time);
  };
}
