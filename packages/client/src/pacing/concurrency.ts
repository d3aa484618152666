import { aimdLaw, type ConcurrencyLaw } from "@loadgate/core";
import { type CallsInFlight, PROBE_TIMEOUT_MS } from "./calls-in-flight.js";
import type { PacerSettings } from "./settings.js";

/** Doubles each round trip until the first overload. From then on: one more a round trip, 25% less an episode. */
export class Concurrency {
  readonly #law: ConcurrencyLaw;
  readonly #max: number;
  #hasMetOverload = false;

  constructor({ minConcurrency: min, maxConcurrency: max }: PacerSettings) {
    this.#law = aimdLaw({ initial: min, min, max, backoff: 0.75, timeout: Infinity });
    this.#max = max;
  }

  get limit(): number {
    return this.#law.limit(0);
  }

  dueAt(calls: CallsInFlight): number {
    if (calls.size < this.limit) return -Infinity;
    // Until overload is met the limit is only caution, and a long poll must not hold up everything else.
    const mayExceed = !this.#hasMetOverload && calls.size < this.#max;
    return mayExceed ? calls.lastStartAt + PROBE_TIMEOUT_MS : Infinity;
  }

  /** Hears of a call that is still counted in flight. */
  observe(call: number, isOverloaded: boolean, calls: CallsInFlight): void {
    this.#hasMetOverload ||= isOverloaded;
    // Call numbers serve as the law's clock: unlike a coarse one, they always tell what began before a cut.
    const now = calls.started + 0.5;
    this.#law.observe({
      now,
      latencyMs: now - call,
      inFlight: calls.size,
      dropped: isOverloaded,
      // The law adds weight / limit, and at most 1.
      weight: this.#hasMetOverload ? 1 : Infinity,
    });
  }
}
