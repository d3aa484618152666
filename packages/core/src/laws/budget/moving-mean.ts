import { checkInteger } from "../../shared/checks.js";
import { type Duration, LEAST_SPAN_MS, toMilliseconds } from "../../shared/duration.js";
import { invalidArgument } from "../../shared/errors.js";
import type { LatencySample } from "./budget-law.js";
import { LAW_OPTIONS, type LawOptions } from "./law-parts.js";

export interface MeanOptions extends LawOptions {
  /** How many of the latest samples the mean covers. Default 10. */
  meanOver?: number;
  /** A mean with no sample for this long is dropped, so a limit that admits nothing recovers. Default 1 minute. */
  forgetAfter?: Duration;
}

export const MEAN_OPTIONS: readonly string[] = ["meanOver", "forgetAfter", ...LAW_OPTIONS];

export interface MeanSettings {
  readonly size: number;
  readonly lifeMs: number;
}

export function readMeanOptions({ meanOver = 10, forgetAfter = "1m" }: MeanOptions): MeanSettings {
  return {
    size: checkInteger("meanOver", meanOver, 1, 1000),
    lifeMs: toMilliseconds("forgetAfter", forgetAfter, {
      minMs: 1,
      allowInfinity: true,
      doubtBelowMs: LEAST_SPAN_MS,
    }),
  };
}

export function checkSample(sample: LatencySample): void {
  if (typeof sample !== "object" || sample === null)
    throw invalidArgument("The sample", "an object such as { latencyMs }", sample);
  const { latencyMs } = sample;
  if (!Number.isFinite(latencyMs) || latencyMs < 0)
    throw invalidArgument('"latencyMs"', "a finite number, 0 or more", latencyMs);
}

/** The mean of the latest latencies. */
export class MovingMean {
  readonly #settings: MeanSettings;
  readonly #latencies: number[] = [];
  #oldest = 0;
  #addedAt = -Infinity;
  value: number | undefined;

  constructor(settings: MeanSettings) {
    this.#settings = settings;
  }

  isStale(now: number): boolean {
    return this.value !== undefined && now - this.#addedAt >= this.#settings.lifeMs;
  }

  add(latencyMs: number, now: number): number {
    const latencies = this.#latencies;
    latencies[this.#oldest] = latencyMs;
    this.#oldest = (this.#oldest + 1) % this.#settings.size;
    this.#addedAt = now;
    // A running sum would keep the rounding error of every sample that it ever held.
    this.value = latencies.reduce((sum, each) => sum + each, 0) / latencies.length;
    return this.value;
  }
}
