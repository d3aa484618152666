import type { Sample } from "../laws/law.js";

/** Running totals over a stretch of finished work. */
export class Tally {
  count = 0;
  dropped = 0;
  fastestMs = Infinity;
  lastInFlight = 0;
  peakInFlight = 0;
  #from: number;
  #until: number;
  #sum = 0;
  #sumOfSquares = 0;

  constructor(from: number) {
    this.#from = from;
    this.#until = from;
  }

  add({ now, latencyMs, inFlight, dropped }: Sample): void {
    // Time in which this work had not begun and no other ended is idle time, and says nothing of capacity.
    this.#from += Math.max(0, now - latencyMs - this.#until);
    this.#until = now;
    this.count++;
    if (dropped) this.dropped++;
    this.#sum += latencyMs;
    this.#sumOfSquares += latencyMs * latencyMs;
    this.fastestMs = Math.min(this.fastestMs, latencyMs);
    this.lastInFlight = inFlight;
    this.peakInFlight = Math.max(this.peakInFlight, inFlight);
  }

  get durationMs(): number {
    return this.#until - this.#from;
  }

  /** Endings of any kind per millisecond. */
  get turnover(): number {
    return this.count / Math.max(1, this.durationMs);
  }

  get meanMs(): number {
    return this.#sum / this.count;
  }

  /** The standard error of the mean. */
  get errorMs(): number {
    return Math.sqrt(Math.max(0, this.#sumOfSquares / this.count - this.meanMs ** 2) / this.count);
  }
}

/** Successes per millisecond. */
export function rateOf(...tallies: Tally[]): number {
  let count = 0;
  let durationMs = 0;
  for (const tally of tallies) {
    count += tally.count - tally.dropped;
    durationMs += tally.durationMs;
  }
  return count / Math.max(1, durationMs);
}

/** The mean latency without load. */
export interface Baseline {
  readonly ms: number;
  readonly isGuess: boolean;
}

const LEAST_SLACK_MS = 40;
const SLACK_SHARE = 0.15;

/** The latency to run at under overload: enough queueing inside the service that it never runs dry. */
export function targetLatency(baselineMs: number): number {
  return baselineMs + Math.max(LEAST_SLACK_MS, baselineMs * SLACK_SHARE);
}
