import { BacklogDetector } from "./backlog-detector.js";
import { CALM_MS, SAMPLES, SLACK_MS } from "./constants.js";

/** A lasting change in latency becomes the usual one over about this long. */
const MEMORY_MS = 30_000;
/** Refusing a request costs about as much as serving one that is answered this quickly. */
const INSTANT_MS = 0.5;
/** After up to this many such answers in a row, only one request in so many is watched. */
const ALWAYS_INSTANT = 64;

/** What is known about one route. */
export class Lane {
  readonly route: string;
  readonly detector: BacklogDetector = new BacklogDetector();
  /** While it has a bottleneck: since when, how long its work took in the backlog, and whether it is sure to belong. */
  membership: { readonly joinedAt: number; queuedMs: number; isSettled: boolean } | undefined;
  /** Above 0 if its latency follows a bottleneck's queue, and below if not. */
  affinity = 0;
  inFlight = 0;
  /** Its mean latency without a queue, the mean distance from that, and how many samples they rest on. */
  usualMs = 0;
  deviationMs = 0;
  samples = 0;
  /** Its mean latency of late, with any queue. */
  recentMs = 0;
  /** The event loop's time that one request takes. */
  cpuMs = 0;
  /** `cpuMs` in tenths, for ranking. It follows only when that has halved or doubled, so that ranks do not flicker. */
  cost = 0;
  /** How many requests in a row were given up on after a long wait. */
  timeouts = 0;
  /** The latest start among the work that has ended. */
  latestStart = -Infinity;
  usedAt = -Infinity;
  admitted = 0;
  shed = 0;
  wouldShed = 0;
  shedAt = -Infinity;
  shedFor: string | null = null;
  /** Goes up to `ALWAYS_INSTANT` with each answer in an instant, and halves with any other. */
  #instants = 0;
  /** The share of recent time that went on answers which took longer than an instant. */
  #slowShare = 0;
  #endedAt = 0;
  #greatestMs = 0;
  #learntAt = 0;

  constructor(route: string) {
    this.route = route;
  }

  /** Most answers take an instant. The others may have been preempted, but not if they fill half of the time. */
  get isInstant(): boolean {
    return this.#instants >= SAMPLES / 4 && this.#slowShare < 1 / 2;
  }

  /** Whether the next request may go unwatched. Slow answers that add up, such as cache misses, must all be seen. */
  get skipsNext(): boolean {
    const isQuick = this.#instants === ALWAYS_INSTANT && this.#slowShare < 1 / SAMPLES;
    return isQuick && this.admitted % ALWAYS_INSTANT > 0 && !this.membership;
  }

  /** Work that takes longer than this is late. While there are few samples, any new record is. */
  get lateMs(): number {
    if (this.samples < SAMPLES) return Math.max(SLACK_MS, this.samples && this.#greatestMs);
    return this.usualMs + Math.max(SLACK_MS, 3 * this.deviationMs);
  }

  /** Takes work that has long stopped counting too, or a route that is simply slow would never be measured. */
  noteEnd(now: number, latencyMs: number): void {
    const slowMs = latencyMs < INSTANT_MS ? 0 : latencyMs;
    this.#slowShare = this.#slowShare * Math.exp((this.#endedAt - now) / CALM_MS) + slowMs / CALM_MS;
    this.#endedAt = now;
    this.#instants = slowMs > 0 ? this.#instants >> 1 : Math.min(ALWAYS_INSTANT, this.#instants + 1);
    this.recentMs += (latencyMs - this.recentMs) / (this.recentMs > 0 ? SAMPLES : 1);
  }

  /** The bound keeps one stall, or code that is not yet compiled, from passing for the route's cost. */
  learnCost(cpuMs: number): void {
    this.cpuMs += (Math.min(cpuMs, 4 * this.cpuMs + 2) - this.cpuMs) / (SAMPLES / 2);
    if (Math.abs(Math.log2((10 * this.cpuMs) / this.cost)) > 1) this.cost = 10 * this.cpuMs;
  }

  /** Takes a sample that met no queue, as far as anyone can tell. Unless a probe makes that sure, it counts for little. */
  learn(now: number, latencyMs: number, isSure: boolean): void {
    const isNew = this.samples < SAMPLES;
    if (this.samples === 0 || latencyMs > this.#greatestMs) this.#greatestMs = latencyMs;
    const most = 1 / (isNew ? ++this.samples : SAMPLES);
    const weight = isNew || isSure ? most : Math.min(most, (now - this.#learntAt) / MEMORY_MS);
    this.#learntAt = now;
    this.usualMs += weight * (latencyMs - this.usualMs);
    this.deviationMs += weight * (Math.abs(latencyMs - this.usualMs) - this.deviationMs);
    // A queue never makes work quicker, so a fall is believed at once.
    if (!isNew && this.recentMs < this.usualMs - this.deviationMs) this.usualMs = this.recentMs;
  }
}
