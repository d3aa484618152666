import {
  checkBoolean,
  checkNumber,
  checkObject,
  checkOptions,
  invalidOption,
  rejectUnknownOptions,
} from "@loadgate/core/internal";

/** What a service says is left of one of its limits. */
export interface Quota {
  /** Tells several quotas of one service apart. */
  readonly name?: string;
  readonly limit?: number;
  /** What is left after the call that reported it. */
  readonly remaining: number;
  /** Time until `remaining` grows. The pacer assumes 1 s when it is absent. */
  readonly resetInMs?: number;
  /** What the call took from the quota. The pacer estimates it when it is absent. */
  readonly cost?: number;
}

/** What one call found out about the service. */
export interface Feedback {
  /** The service refused the call, or gave up on it, because of load. */
  readonly overloaded?: boolean;
  /** With `overloaded`, no call for this key starts for this long. */
  readonly retryAfterMs?: number;
  readonly quotas?: readonly Quota[];
}

const MOST_QUOTAS = 8;

export function tightest<Entry extends { readonly remaining: number }>(quotas: readonly Entry[]): Entry[] {
  return quotas.toSorted((a, b) => a.remaining - b.remaining).slice(0, MOST_QUOTAS);
}

export function checkFeedback(feedback: Feedback): Feedback {
  rejectUnknownOptions(checkObject("feedback", feedback), ["overloaded", "retryAfterMs", "quotas"]);
  const { overloaded = false, retryAfterMs = 0, quotas = [] } = feedback;
  checkBoolean("overloaded", overloaded);
  checkNumber("retryAfterMs", retryAfterMs, 0, Infinity);
  if (!Array.isArray(quotas)) throw invalidOption("quotas", "a list", quotas);
  for (const quota of quotas) {
    const known = ["name", "limit", "remaining", "resetInMs", "cost"];
    checkOptions(quota, known, "quotas[].");
    const { remaining, resetInMs = 0, cost = 0 } = quota;
    for (const [name, value] of Object.entries({ remaining, resetInMs, cost })) {
      checkNumber(`quotas[].${name}`, value, 0, Number.MAX_VALUE);
    }
  }
  return feedback;
}
