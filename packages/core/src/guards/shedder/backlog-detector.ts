import { quantiles } from "../../shared/quantiles.js";
import { CONVINCING, SAMPLES, SLACK_MS } from "./constants.js";

/** Latency and work in flight must both grow by this factor to count as a rise. */
const RISE = 1.25;

/**
 * Tells a growing queue from work that is merely slow. Behind a queue everything waits, so even the quickest work of
 * a round is later than most work of an earlier one. A long tail seldom shows that, and a dependency that becomes
 * slower shows it once, so it has to happen twice in a row.
 */
export class BacklogDetector {
  /** Until then latency has just risen once, and must not be learnt as the usual one. */
  risingUntil = 0;
  /** The median latency and the work in flight that later rounds are compared with. */
  #levelMs = 0;
  #inFlight = Infinity;
  #samples: number[] = [];
  #openedAt = 0;
  #leftOut = 0;

  /**
   * Returns true when it has found a backlog, and then starts afresh. Work that ends in the order in which it began
   * is no chance draw from a spread, so one sample of it makes a round.
   */
  observe(now: number, latencyMs: number, inFlight: number, isInOrder = false): boolean {
    if (latencyMs <= SLACK_MS) return false;
    // Much quicker work is a cache hit or another route's, and must hide nothing. If no other comes, the level has fallen.
    this.#leftOut = 2 * latencyMs < this.#levelMs ? this.#leftOut + 1 : 0;
    if (this.#leftOut > 0 && this.#leftOut < SAMPLES) return false;
    const samples = this.#samples;
    if (isInOrder) samples.length = 0;
    if (samples.length < SAMPLES ** 2) samples.push(latencyMs);
    if ((samples.length < CONVINCING && !isInOrder) || now - this.#openedAt < SLACK_MS / 2) return false;
    this.#samples = [];
    this.#openedAt = now;
    // Low shares rather than the least, so that a few stragglers from other routes decide nothing.
    const [tenthMs, thirdMs, medianMs] = quantiles(samples, 1 / 10, 1 / 3, 1 / 2);
    const hasRisen = tenthMs > RISE * this.#levelMs && inFlight > RISE * this.#inFlight;
    if (!hasRisen && RISE * thirdMs > this.#levelMs && RISE * inFlight > this.#inFlight) return false;
    const isFound = hasRisen && now < this.risingUntil && inFlight >= SAMPLES / 2;
    // An overload of 5% takes five latencies to rise again.
    this.risingUntil = hasRisen && !isFound ? now + 8 * latencyMs : 0;
    this.#levelMs = medianMs;
    this.#inFlight = isFound ? Infinity : inFlight;
    return isFound;
  }
}
