import type { ConcurrencyLaw } from "./concurrency-law.js";
import { DELAY_LAW_OPTIONS, DelayBasedLaw, type DelayLawOptions } from "./delay-based-law.js";
import { readRange } from "./range.js";

/*
 * TCP Vegas, run by the loop in `DelayBasedLaw`. The baseline is the lowest latency since the last probe.
 * Of the work in flight, the share 1 - baseline / latency is queued, so the queue is the limit times that
 * share. The law steers it to between 3 and 6 units, the thresholds of Netflix's VegasLimit: enough that
 * the service never runs dry, and little enough to add almost no latency. A unit is log10(limit), rounded
 * down and at least 1, so a large service may queue a little more.
 *
 * - Up to 1 unit queued: the service has room, so add 6 units.
 * - Under 3: add 1 unit.
 * - 3 to 6: hold.
 * - Over 6: take off a quarter of the excess, and at least 1 unit.
 */

export type VegasOptions = DelayLawOptions;

function step(limit: number, ratio: number): number {
  const unit = Math.max(1, Math.floor(Math.log10(limit)));
  const queue = limit * (1 - ratio);
  // Below a limit of 6, adding 6 would more than double it and overshoot a small service.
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
