import type { Duration } from "../shared/duration.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import type { CoreLimiter } from "./limiter.js";
import type { LimiterReservation } from "./reservation.js";
import type { Decision, ReserveOptions, Stats, WaitDecision, WaitOptions } from "./types.js";

/** A limiter's methods with the tenant filled in. */
export class TenantView {
  readonly #limiter: CoreLimiter;
  readonly #tenant: string;

  constructor(limiter: CoreLimiter, tenant: string) {
    this.#limiter = limiter;
    this.#tenant = tenant;
  }

  submit(load?: number): MaybePromise<Decision> {
    return this.#limiter.submit(this.#tenant, load);
  }

  probe(load?: number): MaybePromise<Decision> {
    return this.#limiter.probe(this.#tenant, load);
  }

  submitUntil(load?: number, options?: WaitOptions): Promise<WaitDecision> {
    return this.#limiter.submitUntil(this.#tenant, load, options);
  }

  reserve(load?: number, options?: ReserveOptions): MaybePromise<LimiterReservation> {
    return this.#limiter.reserve(this.#tenant, load, options);
  }

  settle(decision: Decision, actualLoad: number): MaybePromise<void> {
    return this.#limiter.settle(decision, actualLoad);
  }

  stats(): MaybePromise<Stats> {
    return this.#limiter.stats(this.#tenant);
  }

  block(duration: Duration): MaybePromise<void> {
    return this.#limiter.block(this.#tenant, duration);
  }

  reset(): MaybePromise<void> {
    return this.#limiter.reset(this.#tenant);
  }
}
