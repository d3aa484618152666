import type { ConcurrencyLaw } from "./concurrency-law.js";
import { DELAY_LAW_OPTIONS, DelayBasedLaw, type DelayLawOptions } from "./delay-based-law.js";
import { readRange } from "./range.js";

export type VegasOptions = DelayLawOptions;

function step(limit: number, ratio: number): number {
  const unit = Math.max(1, Math.floor(Math.log10(limit)));
  const queue = limit * (1 - ratio);
  // Below 6 a full stride would more than double the limit, and overshoot a small service.
  if (queue <= unit) return limit + Math.min(limit, 6 * unit);
  if (queue < 3 * unit) return limit + unit;
  // One unit a round would take minutes to drain a long queue.
  if (queue > 6 * unit) return limit - Math.max(unit, (queue - 6 * unit) / 4);
  return limit;
}

/** Estimates from latency how much work is queued inside the service, and keeps that to a handful. */
export function vegasLaw(options: VegasOptions = {}): ConcurrencyLaw {
  return new DelayBasedLaw(options, readRange(options, DELAY_LAW_OPTIONS), {
    baseline: (baselineMs: number, latencyMs: number): number => Math.min(baselineMs, latencyMs),
    step,
  });
}
