import type { Sample } from "./concurrency-law.js";

/** The samples of one round trip or more. */
export interface Round {
  /** The geometric mean latency of successes, give or take 1.5 standard errors. Absent if none succeeded. */
  readonly latency: LatencyRange | undefined;
  readonly droppedShare: number;
  readonly peakInFlight: number;
}

export interface LatencyRange {
  readonly lowMs: number;
  readonly highMs: number;
}

const FEWEST_SAMPLES = 10;
/** A round ends here however noisy it is, or the limit would never move. */
const ENOUGH_SAMPLES = 200;
/** The standard error of the log latency at which a round may end: about 5% of the latency. */
const WANTED_ERROR = 0.05;
/** Variance is remembered for about five rounds. */
const VARIANCE_MEMORY = 0.8;
/** Keeps the logarithm finite, and jitter in very fast work from looking like a queue. */
const LATENCY_FLOOR_MS = 0.1;

/**
 * Groups samples so that a law sees the effect of one step before it takes the next. The typical latency
 * is a geometric mean, which a few slow routes barely move, and noisy latencies make rounds longer.
 */
export class Rounds {
  #startedAt: number | undefined;
  #count = 0;
  #totalMs = 0;
  #peakInFlight = 0;
  #successes = 0;
  #logSum = 0;
  #logSquares = 0;
  /** Without this, a few samples that happen to be alike would end a round of a noisy service early. */
  #pastVariance = 0;

  /** Returns the round that this sample completes, if it does. */
  add({ now, latencyMs, inFlight, dropped }: Sample): Round | undefined {
    this.#startedAt ??= now - latencyMs;
    this.#count++;
    this.#totalMs += latencyMs;
    this.#peakInFlight = Math.max(this.#peakInFlight, inFlight);
    if (!dropped) {
      const log = Math.log(Math.max(LATENCY_FLOOR_MS, latencyMs));
      this.#successes++;
      this.#logSum += log;
      this.#logSquares += log * log;
    }
    if (this.#count < FEWEST_SAMPLES || now - this.#startedAt < this.#totalMs / this.#count) return undefined;
    if (this.#successes === 0) return this.#finish(now, undefined);

    const mean = this.#logSum / this.#successes;
    const variance = Math.max(0, this.#logSquares / this.#successes - mean * mean);
    const error = Math.sqrt(Math.max(variance, this.#pastVariance) / this.#successes);
    const isMostlyDropped = this.#successes < this.#count / 2;
    if (error > WANTED_ERROR && this.#count < ENOUGH_SAMPLES && !isMostlyDropped) return undefined;
    this.#pastVariance = VARIANCE_MEMORY * this.#pastVariance + (1 - VARIANCE_MEMORY) * variance;
    return this.#finish(now, { lowMs: Math.exp(mean - 1.5 * error), highMs: Math.exp(mean + 1.5 * error) });
  }

  #finish(now: number, latency: LatencyRange | undefined): Round {
    const droppedShare = 1 - this.#successes / this.#count;
    const round = { latency, droppedShare, peakInFlight: this.#peakInFlight };
    this.#startedAt = now;
    this.#count = this.#totalMs = this.#peakInFlight = 0;
    this.#successes = this.#logSum = this.#logSquares = 0;
    return round;
  }
}
