import {
  compileLimitList,
  compileSingleLimit,
  fieldsForeignTo,
  LIMIT_FIELDS,
  type Rule,
} from "../algorithms/compile-limit.js";
import { checkInteger, checkName, checkOptionalFunction, withoutUndefined } from "../shared/checks.js";
import { conflictingOptions, invalidArgument, invalidOption, LoadgateError } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import { type Policy, readPolicy } from "../stores/fallback/policy.js";
import type { LimiterBounds, LimiterOptions, LimiterUpdate, LimitOptions } from "./types.js";

/** The part of a limiter's configuration that `update` can change. */
export interface Settings extends Readonly<Required<LimiterBounds>> {
  readonly rules: readonly Rule[];
  /** The options behind `rules`, each with its limit's name. */
  readonly limitOptions: readonly LimitOptions[];
}

const UPDATE_OPTIONS = [...LIMIT_FIELDS, "limits", "maxTenants", "maxWaiters", "maxWaitersPerTenant"];
export const LIMITER_OPTIONS: readonly string[] = [...UPDATE_OPTIONS, "name", "store", "onStoreError", "now"];

// A Map holds 2^24 entries, and deleted ones take room until it is rebuilt.
const LARGEST_BOUND = 8_000_000;
const DEFAULT_BOUNDS = { maxTenants: 250_000, maxWaiters: 10_000, maxWaitersPerTenant: 1000 };

/** Only a limit's own fields, and out of reach of a caller that changes its object later. */
function copyLimit(options: LimitOptions, name: string): LimitOptions {
  const fields = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, options[field]]));
  const penalties = options.penalties && { ...options.penalties };
  return withoutUndefined({ ...fields, penalties, name }) as LimitOptions;
}

function compileLimits(
  name: string,
  options: LimiterUpdate,
  before: Settings | undefined,
): Pick<Settings, "rules" | "limitOptions"> {
  const fields = LIMIT_FIELDS.filter((field) => options[field] !== undefined);
  if (options.limits !== undefined) {
    if (fields.length > 0)
      throw conflictingOptions("limits", fields[0], `Move "${fields[0]}" into the list.`);
    const rules = compileLimitList(options.limits, name);
    return { rules, limitOptions: options.limits.map((limit, index) => copyLimit(limit, rules[index].name)) };
  }
  if (before && fields.length === 0) return before;
  if (before && before.rules.length > 1) {
    const message = `This limiter has several limits, so "${fields[0]}" alone is ambiguous. Pass "limits".`;
    throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
  }
  const kept: Partial<LimitOptions> = { ...before?.limitOptions[0] };
  // An update cannot unset a field, so those of the algorithm that it replaces go with that.
  if (options.algorithm !== undefined)
    for (const field of fieldsForeignTo(options.algorithm)) kept[field] = undefined;
  const soleLimit = { ...kept, ...withoutUndefined(options) } as LimitOptions;
  const rules = compileSingleLimit(soleLimit, name);
  return { rules, limitOptions: [copyLimit(soleLimit, rules[0].name)] };
}

function compile(name: string, options: LimiterUpdate, before: Settings | undefined): Settings {
  const bound = (field: keyof LimiterBounds, min: number): number =>
    options[field] === undefined
      ? (before ?? DEFAULT_BOUNDS)[field]
      : checkInteger(field, options[field], min, LARGEST_BOUND);
  const { rules, limitOptions } = compileLimits(name, options, before);
  return {
    rules,
    limitOptions,
    maxTenants: bound("maxTenants", 1),
    maxWaiters: bound("maxWaiters", 0),
    maxWaitersPerTenant: bound("maxWaitersPerTenant", 0),
  };
}

export function readOptions(options: LimiterOptions): { name: string; settings: Settings; policy: Policy } {
  checkOptions(options, [...LIMITER_OPTIONS, "logger"]);
  const { name = "default", store } = options;
  checkOptionalFunction("now", options.now);
  if (store !== undefined && typeof store?.open !== "function") {
    throw invalidOption("store", "a Loadgate store, such as memoryStore()", store);
  }
  return {
    name: checkName("name", name),
    settings: compile(name, options, undefined),
    policy: readPolicy(options.onStoreError),
  };
}

export function readUpdate(name: string, update: LimiterUpdate, before: Settings): Settings {
  checkOptions(update, UPDATE_OPTIONS);
  return compile(name, update, before);
}

/** The options that give these settings. One limit comes as single fields, unless it has a name of its own. */
export function toOptions(name: string, settings: Settings): LimiterOptions {
  const { rules, limitOptions: limits, ...bounds } = settings;
  return { ...bounds, ...(rules.length === 1 && rules[0].name === name ? limits[0] : { limits }), name };
}

/** Wraps a user's clock so that it gives whole milliseconds or fails clearly. */
export function checkedClock(now: () => number): () => number {
  return (): number => {
    const time = now();
    if (Number.isFinite(time)) return Math.floor(time);
    throw invalidArgument('The result of "now"', "a time in epoch milliseconds", time);
  };
}
