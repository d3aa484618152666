import type { Limit } from "../algorithms/limit.js";
import { algorithmOf, algorithmWith } from "../algorithms/lookup.js";
import { toMilliseconds } from "../shared/duration.js";
import { describeValue, LoadgateError } from "../shared/errors.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Logger } from "../shared/warnings.js";
import { LimiterDecision } from "./decision.js";
import type { ReserveOptions } from "./types.js";

export type LimiterReservation = LimiterDecision & { readonly delayMs: number; cancel(): MaybePromise<void> };

export function readMaxDelay(options: ReserveOptions, known: readonly string[], logger?: Logger): number {
  checkOptions(options, known);
  const { maxDelay = Infinity } = options;
  return toMilliseconds("maxDelay", maxDelay, { allowInfinity: true, logger });
}

export function checkReservable(limits: readonly Limit[]): void {
  const other = limits.find((limit) => !algorithmOf(limit).refill);
  if (other === undefined) return;
  const message = `Only token buckets take reservations, and the limit ${describeValue(other.name)} is "${other.algorithm}". Set its "algorithm" to "${algorithmWith("burst")}", or wait with "submitUntil".`;
  throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
}

/** A store gives the delay of a reservation as its retry time. */
export function toReservation(
  decision: LimiterDecision,
  cancel: () => MaybePromise<void>,
): LimiterReservation {
  const delayMs = decision.accepted ? (decision.retryInMs ?? 0) : 0;
  if (decision.accepted) decision.retryInMs = 0;
  else if (decision.reason === "over-limit")
    LimiterDecision.refuse(decision, "wait-timeout", decision.retryInMs);
  return Object.defineProperty(Object.assign(decision, { delayMs }), "cancel", {
    value: cancel,
  }) as LimiterReservation;
}
