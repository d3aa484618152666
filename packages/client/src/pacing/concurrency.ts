import { aimdLaw, type ConcurrencyLaw } from "@loadgate/core";
import { type CallsInFlight, PROBE_TIMEOUT_MS } from "./calls-in-flight.js";
import type { PacerSettings } from "./settings.js";

/**
 * Limits the calls in flight as TCP does. The limit doubles each round trip until the first overload. From
 * then on it grows by 1 each round trip, and each burst of overload cuts it by 25%.
 */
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
    // Before any overload the limit is only a guess, so a slow call such as a long poll must not block the
    // rest.
    const mayExceed = !this.#hasMetOverload && calls.size < this.#max;
    return mayExceed ? calls.lastStartAt + PROBE_TIMEOUT_MS : Infinity;
  }

  /** Call this before the call is removed from `calls`. */
  observe(call: number, isOverloaded: boolean, calls: CallsInFlight): void {
    this.#hasMetOverload ||= isOverloaded;
    // Call numbers serve as the law's clock. The law must know whether a call started before its last cut,
    // and a coarse real clock can give both the same time.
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
