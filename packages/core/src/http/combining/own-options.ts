import { openLimiter } from "../../limiter/create-limiter.js";
import { CoreLimiter } from "../../limiter/limiter.js";
import { LIMITER_OPTIONS } from "../../limiter/settings.js";
import type { LimiterOptions } from "../../limiter/types.js";
import { type Complaint, conflictingOptions, invalidOption } from "../../shared/errors.js";
import type { Callback, HttpOptions } from "../types.js";

export type BudgetSource<Request, Response> = CoreLimiter | false | Callback<Request, Response, unknown>;

export function checkLimiter(name: string, value: unknown, complain: Complaint): CoreLimiter | false {
  if (value === false || value instanceof CoreLimiter) return value;
  throw complain(name, "a limiter from createLimiter(), or false", value);
}

export function namesBudget(options: object): boolean {
  return Object.keys(options).some((name) => name === "limiter" || LIMITER_OPTIONS.includes(name));
}

/** The budget that the options name, or the default one. A limiter made here is added to `created`. */
export function openBudget<Request, Response>(
  options: HttpOptions<Request, Response>,
  created: { close(): unknown }[],
): BudgetSource<Request, Response> {
  const inline = Object.entries(options).filter(([name]) => LIMITER_OPTIONS.includes(name));
  const { limiter } = options;
  if (limiter !== undefined) {
    if (inline.length > 0)
      throw conflictingOptions("limiter", inline[0][0], `Pass "${inline[0][0]}" to createLimiter().`);
    return typeof limiter === "function" ? limiter : checkLimiter("limiter", limiter, invalidOption);
  }
  const defaults = options.limits === undefined ? { maxLoad: 100, window: "1m" } : {};
  const opened = openLimiter({
    ...defaults,
    ...Object.fromEntries(inline),
    logger: options.logger,
  } as LimiterOptions);
  created.push(opened);
  return opened;
}
