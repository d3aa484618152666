import type { Latency } from "./bbr-window.js";
import type { Sample } from "./concurrency-law.js";

/** So many later samples, and so many for each job of the first round, make it unlikely that the first was luck. */
const LEAST_SAMPLES = 30;
const LEAST_ROUNDS = 4;
/** A queue forms behind at least one busy slot. The rest is room for error. */
const LEAST_SLOTS = 0.75;
/** One waiter behind two slots already adds half to both the latency and the work in flight. */
const QUEUED_RATIO = 1.4;

/**
 * Finds a queue that has stood since the first job, so that latency was never seen to rise. Only the first
 * to finish did not wait: after the first round, all work takes clearly longer, and none is quick by chance.
 */
export class OpeningQueue {
  #first: Sample | undefined;
  #seen = 0;
  #later = 0;
  #latencySum = 0;
  #leastMs = Infinity;
  #isJudged = false;

  /** Gives the latency without the queue, at most once. */
  observe(sample: Sample): Latency | undefined {
    if (this.#isJudged || sample.dropped) return undefined;
    this.#first ??= sample;
    const { now, latencyMs, inFlight, weight = 1 } = this.#first;
    const round = inFlight / weight;
    if (++this.#seen <= round) return undefined;
    this.#latencySum += sample.latencyMs;
    this.#leastMs = Math.min(this.#leastMs, sample.latencyMs);
    if (++this.#later < Math.max(LEAST_SAMPLES, LEAST_ROUNDS * round)) return undefined;
    this.#isJudged = true;
    const slots = (this.#seen * latencyMs) / (sample.now - now);
    const allWaited = this.#leastMs > Math.max(QUEUED_RATIO * latencyMs, this.#latencySum / this.#later / 2);
    const isQueue = allWaited && slots >= LEAST_SLOTS && round > QUEUED_RATIO * slots;
    return isQueue ? { ms: latencyMs, inFlight: slots * weight } : undefined;
  }
}
