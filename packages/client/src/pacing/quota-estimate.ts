import type { Burst } from "./burst.js";
import type { CallsInFlight } from "./calls-in-flight.js";
import type { Quota } from "./feedback.js";

const ASSUMED_RESET_MS = 1000;
/** Servers round resets up to whole seconds. */
const ROUNDING_MS = 1000;

/**
 * An estimate of one quota: the service's newest report, minus the calls that the report may not include.
 * The calls that are left are spread evenly over the time until the reset.
 */
export class QuotaEstimate {
  readonly name: string;
  /** The call whose answer brought the report. */
  readonly call: number;
  /** After this time the report is out of date, because the quota has refilled by an unknown amount. */
  readonly expiresAt: number;
  remaining: number;
  readonly #limit: number | undefined;
  readonly #resetAt: number;
  readonly #cost: number;
  /**
   * The last three estimates of what one call costs: the fall in `remaining` between two reports, per call.
   */
  readonly #falls: readonly number[];

  constructor(quota: Quota, call: number, now: number, maxWaitMs: number, before: QuotaEstimate | undefined) {
    this.name = quota.name ?? "default";
    this.call = call;
    this.remaining = quota.remaining;
    this.#limit = quota.limit;
    this.#resetAt = now + (quota.resetInMs ?? ASSUMED_RESET_MS);
    this.#falls = before ? before.#falls : [1, 1, 1];
    const fall = before ? (before.remaining - quota.remaining) / (call - before.call) : 0;
    if (fall >= 1) this.#falls = [...this.#falls.slice(1), fall];
    // The median, since one fall may be steepened by another client or flattened by a refill.
    this.#cost = quota.cost || this.#falls.toSorted((a, b) => a - b)[1];
    // Reports of one reset differ only in their rounding, so the earliest is the most exact.
    const isSameReset = before && fall >= this.#cost && before.#resetAt > now;
    if (isSameReset && this.#resetAt - before.#resetAt < ROUNDING_MS) {
      this.#resetAt = Math.min(this.#resetAt, before.#resetAt);
    }
    this.expiresAt = Math.min(this.#resetAt, now + maxWaitMs);
  }

  /** Until this time the service itself says that nothing is left. */
  get spentUntil(): number {
    return this.remaining < Math.min(1, this.#cost) ? this.expiresAt : -Infinity;
  }

  /**
   * Takes a late response to an earlier call. A lower `remaining` means that it reached the service later
   * too.
   */
  correct({ remaining }: Quota): void {
    if (remaining < this.remaining) this.remaining = Math.max(remaining, this.remaining - this.#cost);
  }

  /** The even gap between the calls that are left, if the last one was due at `lastDueAt`. */
  intervalMs(lastDueAt: number, calls: CallsInFlight): number {
    return (this.#resetAt - lastDueAt) / (Math.max(0, this.#callsLeft(calls)) + 1);
  }

  /** When the next call may start. A burst shortens the gap, but spends no more than is left. */
  dueAt(now: number, lastDueAt: number, calls: CallsInFlight, maxIntervalMs: number, burst: Burst): number {
    // After the reset, a sliding window may have room for only one call. So one goes first, and its response
    // gives the new quota.
    if (now >= this.expiresAt) return this.#unspent(calls) >= 0 ? -Infinity : calls.probeAt(this.call);
    const callsLeft = this.#callsLeft(calls);
    if (callsLeft < 1 && (calls.size > 0 || this.spentUntil > now)) return this.expiresAt;
    const intervalMs = Math.min(this.intervalMs(lastDueAt, calls), maxIntervalMs);
    return Math.min(lastDueAt + (callsLeft < 1 ? intervalMs : burst.waitOf(intervalMs)), this.expiresAt);
  }

  toQuota(now: number): Quota {
    const resetInMs = Math.max(0, Math.ceil(this.#resetAt - now));
    return { name: this.name, limit: this.#limit, remaining: this.remaining, resetInMs, cost: this.#cost };
  }

  #unspent(calls: CallsInFlight): number {
    return Math.floor(this.remaining / this.#cost) - (calls.started - this.call);
  }

  #callsLeft(calls: CallsInFlight): number {
    return this.#unspent(calls) - calls.openBefore(this.call);
  }
}
