import type { Sample } from "../../laws/concurrency/concurrency-law.js";

const LEAST_SLACK_MS = 50;
const SLACK_SHARE = 0.15;
const LATEST_SAMPLES = 4;

/** The mean latency without load. */
export interface Baseline {
  readonly ms: number;
  readonly isGuess: boolean;
}

/** The latency to run at under overload: enough queueing inside the service that it never runs dry. */
export function targetLatency(baselineMs: number): number {
  return baselineMs + Math.max(LEAST_SLACK_MS, baselineMs * SLACK_SHARE);
}

/** Running totals over a stretch of finished work. */
export class Tally {
  count = 0;
  dropped = 0;
  /** How many took longer than the target. */
  slow = 0;
  peakInFlight = 0;
  /** The time in which the service had work all along. */
  busyMs = 0;
  /** That, and the time of work that found the service idle. */
  spanMs = 0;
  #until: number;
  #latestMs = 0;
  #sum = 0;
  #sumOfSquares = 0;

  constructor(from: number) {
    this.#until = from;
  }

  add({ now, latencyMs, inFlight, dropped }: Sample, targetMs: number): void {
    const gapMs = now - this.#until;
    this.#until = now;
    this.spanMs += Math.min(gapMs, latencyMs);
    if (gapMs <= latencyMs + 1) this.busyMs += gapMs;
    this.count++;
    if (dropped) this.dropped++;
    if (latencyMs > targetMs) this.slow++;
    this.#latestMs += (latencyMs - this.#latestMs) / Math.min(this.count, LATEST_SAMPLES);
    this.#sum += latencyMs;
    this.#sumOfSquares += latencyMs * latencyMs;
    this.peakInFlight = Math.max(this.peakInFlight, inFlight);
  }

  /** An empty tally that goes on where this one ends. */
  next(): Tally {
    return new Tally(this.#until);
  }

  get isMostlyDropped(): boolean {
    return this.dropped * 2 > this.count;
  }

  /** The latest work was clearly faster than the rest, as when a backlog is still draining. */
  get isFalling(): boolean {
    const deviationMs = this.errorMs * Math.sqrt(this.count);
    return this.meanMs - this.#latestMs > Math.max(0.1 * this.meanMs, 0.75 * deviationMs);
  }

  get meanMs(): number {
    return this.#sum / this.count;
  }

  /** The standard error of the mean. */
  get errorMs(): number {
    return Math.sqrt(Math.max(0, this.#sumOfSquares / this.count - this.meanMs ** 2) / this.count);
  }
}

/** Endings per millisecond of work. */
export function rateOf(tallies: readonly Tally[]): number {
  let count = 0;
  let busyMs = 0;
  for (const tally of tallies) {
    count += tally.count;
    busyMs += tally.busyMs;
  }
  return count / Math.max(1, busyMs);
}
