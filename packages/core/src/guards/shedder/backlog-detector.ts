import { SLACK_MS } from "./constants.js";

/** A round has at least this many samples, over at least this long. */
const ROUND_SAMPLES = 6;
const ROUND_MS = 25;
const MOST_SAMPLES = 256;
/** Lateness and work in flight must both grow by this factor to count as a rise. */
const RISE = 1.25;
/** A backlog smaller than this is not worth a cap. */
const LEAST_BACKLOG = 8;

/**
 * Tells a growing queue from work that is merely slow. Behind a queue everything waits, so even the quickest work of
 * a round is later than most work of an earlier one. A long tail never shows that, and a dependency that becomes
 * slower shows it once, so it has to happen twice. Work that is not late is left out, so cache hits hide nothing.
 */
export class BacklogDetector {
  /** Until then latency has just risen once, and must not be learnt as the usual one. */
  risingUntil = 0;
  #samples: number[] = [];
  #openedAt = 0;
  #typicalMs = Infinity;
  #inFlight = 0;

  /**
   * Returns true when it has found a backlog, and then starts afresh. Work that ends in the order in which it began
   * is no chance draw from a spread, so one sample of it makes a round.
   */
  observe(now: number, latencyMs: number, lateMs: number, inFlight: number, isInOrder = false): boolean {
    const samples = this.#samples;
    if (latencyMs <= lateMs) return false;
    if (isInOrder) samples.length = 0;
    if (samples.length < MOST_SAMPLES) samples.push(latencyMs - lateMs + SLACK_MS);
    if ((samples.length < ROUND_SAMPLES && !isInOrder) || now - this.#openedAt < ROUND_MS) return false;
    this.#samples = [];
    this.#openedAt = now;
    samples.sort((a, b) => a - b);
    // The lowest tenth rather than the least, so that a few stragglers from other routes do not count.
    const quickMs = samples[Math.floor(samples.length / 10)];
    const typicalMs = samples[samples.length >> 1];
    const hasRisen = quickMs > RISE * this.#typicalMs && inFlight > RISE * this.#inFlight;
    if (!hasRisen && RISE * typicalMs > this.#typicalMs && RISE * inFlight > this.#inFlight) return false;
    const isFound = hasRisen && now < this.risingUntil && inFlight >= LEAST_BACKLOG;
    // An overload of 5% takes five latencies to rise again.
    this.risingUntil = hasRisen && !isFound ? now + 8 * latencyMs : 0;
    this.#typicalMs = isFound ? Infinity : typicalMs;
    this.#inFlight = inFlight;
    return isFound;
  }
}
