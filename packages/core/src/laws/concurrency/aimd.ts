import { checkNumber } from "../../shared/checks.js";
import { type Duration, toMilliseconds } from "../../shared/duration.js";
import type { ConcurrencyLaw, Sample } from "./concurrency-law.js";
import { type RangeOptions, readRange } from "./range.js";

/*
 * Additive increase, multiplicative decrease, as in TCP. The state is the limit and the time of the last
 * cut. The input is each finished piece of work, of which only "dropped or not" matters.
 *
 * - A success adds weight / limit. About `limit` of them finish in a round trip, so the limit rises by 1 in
 *   that time. It rises only while half of it is in use, since a limit that is never approached has not
 *   been tested.
 * - A drop, or work slower than `timeout`, multiplies the limit by `backoff`. The default of 0.75 gives up
 *   less throughput than TCP's 0.5, and needs more cuts to escape a deep overload.
 * - Work that started before the last cut is ignored, so one burst of drops causes one cut.
 */

export interface AimdOptions extends RangeOptions {
  /** What a drop multiplies the limit by. Default 0.75. */
  backoff?: number;
  /** Slower work counts as dropped. Default 5 s. */
  timeout?: Duration;
}

/** Adds one to the limit for each round trip without a drop, and cuts it for each with one. */
export function aimdLaw(options: AimdOptions = {}): ConcurrencyLaw {
  const range = readRange(options, ["backoff", "timeout"]);
  const { backoff = 0.75, timeout = 5000 } = options;
  checkNumber("backoff", backoff, 0.1, 0.99);
  const timeoutMs = toMilliseconds("timeout", timeout, { minMs: 1, allowInfinity: true });
  let limit = range.initial;
  let cutAt = -Infinity;
  return {
    limit: (): number => Math.floor(limit),
    observe({ now, latencyMs, inFlight, dropped, weight = 1 }: Sample): void {
      // This work started before the last cut, so it says nothing about the present limit.
      if (latencyMs > now - cutAt) return;
      if (dropped || latencyMs > timeoutMs) {
        limit = range.clamp(limit * backoff);
        cutAt = now;
      } else if (inFlight >= limit / 2) {
        limit = range.clamp(limit + Math.min(1, weight / limit));
      }
    },
  };
}
