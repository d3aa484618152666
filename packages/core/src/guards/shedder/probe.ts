import { SAMPLES, SLACK_MS } from "./constants.js";
import type { Work } from "./work.js";

/** A probe runs the dependency at this share of its rate, so that its queue stays empty. */
const PROBE_SHARE = 0.85;

/** Quick work, such as a cache hit, holds a slot too briefly to matter to a cap, so it counts for less. */
export function weightOf(latencyMs: number): number {
  return Math.min(1, latencyMs / SLACK_MS);
}

/** Measures a dependency's latency without a queue, by keeping less in flight than it could take. */
export class Probe {
  readonly running: Set<Work> = new Set();
  readonly latencies: number[] = [];
  /** The dependency's ends per millisecond, and the latency that the probe is likely to find. */
  rate: number;
  expectedMs: number;
  #closesAt = Infinity;

  constructor(rate: number, expectedMs: number) {
    this.rate = rate;
    this.expectedMs = expectedMs;
  }

  get limit(): number {
    return Math.round(PROBE_SHARE * this.rate * this.expectedMs) || 1;
  }

  /** All the work that starts within a span is measured, or quick work would win. */
  noteStart(work: Work, now: number): void {
    this.#closesAt = Math.min(this.#closesAt, now + this.expectedMs + SLACK_MS);
    if (!this.isClosed(now)) this.running.add(work);
  }

  isClosed(now: number): boolean {
    return now > this.#closesAt && this.running.size + this.latencies.length >= SAMPLES / 4;
  }

  /** Work that still runs counts as if it ended now. It is 0 without any work. */
  meanMs(now: number): number {
    const all = [...this.latencies, ...[...this.running].map(({ since }) => now - since)];
    const weight = all.reduce((sum, ms) => sum + weightOf(ms), 0);
    return all.reduce((sum, ms) => sum + ms * weightOf(ms), 0) / weight || 0;
  }
}
