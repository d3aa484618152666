import { checkNumber } from "../../shared/checks.js";
import { type Duration, toMilliseconds } from "../../shared/duration.js";
import type { ConcurrencyLaw, Sample } from "./concurrency-law.js";
import { type RangeOptions, readRange } from "./range.js";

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
      // Work that began before the last cut reports on the old limit: one burst of drops cuts once.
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
