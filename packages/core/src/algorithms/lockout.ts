import { checkInteger, checkNumber } from "../shared/checks.js";
import { CENTURY_MS, LEAST_SPAN_MS, toMilliseconds } from "../shared/duration.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Logger } from "../shared/warnings.js";
import type { Lockout } from "./charge.js";
import type { LockoutOptions } from "./options.js";

export const LOCKOUT_FIELDS = ["for", "after", "growth", "max", "forgetAfter"] as const;

export function compileLockout(path: string, options: LockoutOptions, logger?: Logger): Lockout {
  checkOptions(options, LOCKOUT_FIELDS, `${path}.`);
  const { after = 1, growth = 1, max = CENTURY_MS, forgetAfter = "1d" } = options;
  const readSpan = (field: string, value: unknown, minMs = 1): number =>
    toMilliseconds(`${path}.${field}`, value, { minMs, doubtBelowMs: LEAST_SPAN_MS, logger });
  const forMs = readSpan("for", options.for);
  return {
    forMs,
    after: checkInteger(`${path}.after`, after, 1, 1e6),
    growth: checkNumber(`${path}.growth`, growth, 1, 1e6),
    maxMs: readSpan("max", max, forMs),
    forgetMs: readSpan("forgetAfter", forgetAfter),
  };
}
