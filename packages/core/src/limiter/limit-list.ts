import { compileLimit } from "../algorithms/compile-limit.js";
import type { Limit } from "../algorithms/limit.js";
import { algorithmWith, fieldsReplacedBy, LIMIT_FIELDS } from "../algorithms/lookup.js";
import { asLaw } from "../laws/budget/budget-law.js";
import { withoutUndefined } from "../shared/checks.js";
import { conflictingOptions, describeValue, invalidOption, LoadgateError } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Logger } from "../shared/warnings.js";
import type { AnyLimitOptions, LimiterUpdate } from "./types.js";

/** Sets of limits travel as the bits of a number, which Redis packs beside other fields. */
export const MOST_LIMITS = 16;

export interface LimitList {
  readonly limits: readonly Limit[];
  /** The options behind `limits`, each with its limit's name. */
  readonly limitOptions: readonly AnyLimitOptions[];
}

/** A law that has a burst chooses the algorithm that takes one, unless another is asked for. */
function withLawBurst(options: AnyLimitOptions): AnyLimitOptions {
  const burst = asLaw(options.maxLoad)?.burst;
  const algorithm = algorithmWith("burst");
  return burst &&
    ((options.algorithm === undefined && options.window !== undefined) || options.algorithm === algorithm)
    ? { ...options, algorithm, burst: options.burst ?? burst }
    : options;
}

/** Only a limit's own fields, and out of reach of a caller that changes its object later. */
function copyLimit(options: AnyLimitOptions, name: string): AnyLimitOptions {
  const fields = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, options[field]]));
  const penalties = options.penalties && { ...options.penalties };
  return withoutUndefined({ ...fields, penalties, name }) as AnyLimitOptions;
}

function compileList(
  list: readonly AnyLimitOptions[],
  limiterName: string,
  logger: Logger | undefined,
): LimitList {
  if (!Array.isArray(list) || list.length === 0 || list.length > MOST_LIMITS) {
    throw invalidOption("limits", `a list of 1 to ${MOST_LIMITS} limits`, list);
  }
  const limits = Array.from(list, (options: AnyLimitOptions, index): Limit => {
    const prefix = `limits[${index}].`;
    checkOptions(options, [...LIMIT_FIELDS, "name"], prefix);
    const fields = { ...withLawBurst(options), logger };
    return compileLimit(prefix, fields, list.length === 1 ? limiterName : undefined);
  });
  // Header drafts compare names without case.
  const names = limits.map(({ name }) => name.toLowerCase());
  const twin = limits.find((_, index) => names.indexOf(names[index]) < index);
  if (twin) {
    const message = `Two limits are called ${describeValue(twin.name)}. Give each its own "name".`;
    throw new LoadgateError("LOADGATE_DUPLICATE_NAME", message);
  }
  return { limits, limitOptions: limits.map(({ name }, index) => copyLimit(list[index], name)) };
}

/** The options of a limiter, or of an update with the limiter's logger. */
export type LimitSource = LimiterUpdate & { logger?: Logger | undefined };

function firstFieldOf(options: LimitSource): string | undefined {
  return LIMIT_FIELDS.find((known) => options[known] !== undefined);
}

export function compileLimits(name: string, options: LimitSource): LimitList {
  if (options.limits !== undefined) {
    const field = firstFieldOf(options);
    if (field) throw conflictingOptions("limits", field, `Move "${field}" into the list.`);
    return compileList(options.limits, name, options.logger);
  }
  const limit = compileLimit("", withLawBurst(options as AnyLimitOptions), name);
  return { limits: [limit], limitOptions: [copyLimit(options as AnyLimitOptions, limit.name)] };
}

export function updateLimits(name: string, update: LimitSource, before: LimitList): LimitList {
  if (update.limits !== undefined) return compileLimits(name, update);
  const field = firstFieldOf(update);
  if (!field) return before;
  if (before.limits.length > 1) {
    const message = `This limiter has several limits, so "${field}" alone is ambiguous. Pass "limits".`;
    throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
  }
  const kept: Partial<AnyLimitOptions> = { ...before.limitOptions[0] };
  // An update cannot unset a field, so those of the algorithm that it replaces go with that.
  for (const replaced of fieldsReplacedBy(update, kept)) kept[replaced] = undefined;
  return compileLimits(name, { ...kept, ...withoutUndefined(update) });
}
