import type { Rule } from "../algorithms/compile-limit.js";
import { isBucket } from "../algorithms/sizes.js";
import { toMilliseconds } from "../shared/duration.js";
import { describeValue, LoadgateError } from "../shared/errors.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import { LimiterDecision } from "./decision.js";
import type { ReserveOptions } from "./types.js";

export type Booking = LimiterDecision & { readonly delayMs: number; cancel(): MaybePromise<void> };

export function readMaxDelay(options: ReserveOptions): number {
  checkOptions(options, ["maxDelay"]);
  const { maxDelay = Infinity } = options;
  return toMilliseconds("maxDelay", maxDelay, { allowInfinity: true });
}

export function checkReservable(rules: readonly Rule[]): void {
  const other = rules.find((rule) => !isBucket(rule));
  if (other === undefined) return;
  const message = `Only token buckets take reservations, and the limit ${describeValue(other.name)} is "${other.algorithm}". Set its "algorithm" to "token-bucket", or wait with "submitUntil".`;
  throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
}

/** A ledger gives the delay of a reservation as its retry time. */
export function toBooking(decision: LimiterDecision, cancel: () => MaybePromise<void>): Booking {
  const delayMs = decision.accepted ? (decision.retryInMs ?? 0) : 0;
  if (decision.accepted) decision.retryInMs = 0;
  else if (decision.reason === "over-limit")
    LimiterDecision.refuse(decision, "wait-timeout", decision.retryInMs);
  return Object.defineProperty(Object.assign(decision, { delayMs }), "cancel", { value: cancel }) as Booking;
}
