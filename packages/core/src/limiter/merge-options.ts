import { fieldsReplacedBy, hasSpan, LIMIT_FIELDS, SPAN_FIELDS } from "../algorithms/lookup.js";
import type { LimitFields } from "../algorithms/options.js";
import { LoadgateError } from "../shared/errors.js";
import type { AnyLimitOptions, LimiterOptions } from "./types.js";

type AnyLimiterOptions = Partial<LimitFields> & { limits?: readonly AnyLimitOptions[] | undefined };

function without<Options extends object>(options: Options, names: readonly string[]): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name))) as Options;
}

/** The options of a limiter that takes from `earlier` whatever `own` leaves out, and does not contradict. */
export function mergeOptions(earlier: LimiterOptions, own: AnyLimiterOptions): LimiterOptions {
  if (own.limits) return { ...without(earlier, LIMIT_FIELDS), ...own } as LimiterOptions;
  const field = LIMIT_FIELDS.find((name) => own[name] !== undefined);
  if (field === undefined) return { ...earlier, ...own } as LimiterOptions;
  const { limits = [], ...rest } = earlier;
  if (limits.length > 1 && (own.maxLoad === undefined || !hasSpan(own))) {
    const message = `The earlier budget has several limits, so "${field}" alone is ambiguous. Give both "maxLoad" and "window", or use "resize".`;
    throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
  }
  const base = { ...(limits.length === 1 && limits[0]), ...rest };
  return { ...without(base, fieldsReplacedBy(own, base)), ...own } as LimiterOptions;
}

/** Whether the option says over what time load counts. */
export function isSpanOption(name: string): boolean {
  return SPAN_FIELDS.some((field) => field === name);
}

/** Whether the option says how much load fits in how much time. */
export function isSizeOption(name: string): boolean {
  return isSpanOption(name) || ["maxLoad", "limits", "algorithm"].includes(name);
}
