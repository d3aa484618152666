import { checkNumber } from "../../shared/checks.js";
import type { ConcurrencyLaw } from "./concurrency-law.js";
import { DELAY_LAW_OPTIONS, DelayBasedLaw, type DelayLawOptions, UNQUEUED_RATIO } from "./delay-based-law.js";
import { readRange } from "./range.js";

/*
 * After Netflix's Gradient2Limit, run by the loop in `DelayBasedLaw`. Each round aims for
 *
 * limit × gradient + room, where gradient = tolerance × baseline / latency
 *
 * and moves the share `smoothing` of the way there.
 *
 * - The gradient is kept from 0.5 to 1. Latency within the tolerance cuts nothing, and one outlier can at
 *   most halve the target.
 * - `room` is the only source of growth. It is 4, or the square root of a larger limit while there is no
 *   queue, so that a large service is found in fewer rounds. The limit settles where the gradient's cut
 *   equals the room.
 * - The baseline is a moving mean of latency. It does not rise while the limit is in use, because the extra
 *   latency may then be the law's own queue.
 */

export interface Gradient2Options extends DelayLawOptions {
  /** The limit shrinks once latency is this many times its long-run level. Default 1.5. */
  tolerance?: number;
  /** The share of each step that is taken. Default 0.5. */
  smoothing?: number;
}

/** The baseline is a mean over about 20 rounds. */
const LONG_RUN_WEIGHT = 0.05;

function baseline(baselineMs: number, latencyMs: number, isLimitInUse: boolean): number {
  // A high baseline left over from an outage would hide a queue for many rounds, so it falls quickly.
  if (latencyMs < baselineMs / 2) return (baselineMs + latencyMs) / 2;
  if (latencyMs > baselineMs && isLimitInUse) return baselineMs;
  return baselineMs + LONG_RUN_WEIGHT * (latencyMs - baselineMs);
}

/** Scales the limit by long-run over present latency, and adds some room to find more capacity. */
export function gradient2Law(options: Gradient2Options = {}): ConcurrencyLaw {
  const range = readRange(options, [...DELAY_LAW_OPTIONS, "tolerance", "smoothing"]);
  const { tolerance = 1.5, smoothing = 0.5 } = options;
  // From 2 up, half the limit still holds a queue, and each probe would raise the baseline.
  checkNumber("tolerance", tolerance, 1, 1.8);
  checkNumber("smoothing", smoothing, 0.01, 1);
  const step = (limit: number, ratio: number): number => {
    const gradient = Math.min(1, Math.max(0.5, tolerance * ratio));
    const room = ratio >= UNQUEUED_RATIO ? Math.max(4, Math.sqrt(limit)) : 4;
    return limit + smoothing * (limit * gradient + room - limit);
  };
  return new DelayBasedLaw(options, range, { baseline, step });
}
