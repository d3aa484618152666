import { BacklogDetector } from "./backlog-detector.js";
import type { CapLaw } from "./cap-law.js";
import { SAMPLES, SLACK_MS } from "./constants.js";

/** A lasting change in latency becomes the usual one over about this long. */
const MEMORY_MS = 30_000;
/** Refusing a request costs about as much as serving one that is answered this quickly. */
const INSTANT_MS = 0.5;
/**
 * Work stops counting after this long and ten times its route's latency, as a long poll or a hung call must. A cap that
 * has held nothing back for this long is dropped.
 */
export const OVERDUE_MS = 2000;

/** A dependency that is full, such as a database pool. The routes that wait for it share one cap and one queue. */
export interface Bottleneck {
  readonly law: CapLaw;
  readonly lanes: Set<Lane>;
  inFlight: number;
  /** How much later than usual its routes' work ends, on average. Cache hits make this less than the law's delay. */
  excessMs: number;
  /** When the cap last held work back. */
  feltAt: number;
  /** A dry run holds nothing back, so it reports the work by which the backlog grows past this. */
  dryLimit: number;
  /** How much work its routes have brought. */
  arrivals: number;
  /** Where the routes go that turn out to wait for something else. */
  sibling?: Bottleneck;
}

/** What is known about one route. */
export class Lane {
  declare readonly route: string;
  readonly detector: BacklogDetector = new BacklogDetector();
  bottleneck: Bottleneck | undefined = undefined;
  /** Above 0 if its latency follows a bottleneck's queue, and below if not. */
  affinity = 0;
  /** When it joined its bottleneck, how long the work took that was in flight then, and whether it is sure to belong. */
  joinedAt = 0;
  queuedMs = 0;
  isSettled = false;
  inFlight = 0;
  /** Its mean latency without a queue, the mean distance from that, and how many samples they rest on. */
  usualMs = 0;
  deviationMs = 0;
  samples = 0;
  recentMs = 0;
  /** The event loop's time that one request takes. */
  cpuMs = 0;
  /** Follows that only by halves and doubles, or a route at the edge of a class would keep changing its rank. */
  rankedCpuMs = 0;
  /** Goes up with each answer in an instant, and halves with any other. */
  instants = 0;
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
  #greatestMs = 0;
  #learntAt = 0;

  constructor(route: string) {
    this.route = route;
  }

  /** Work that takes longer than this is late. A new record always is, since the usual latency may have met a queue. */
  get lateMs(): number {
    if (this.samples < SAMPLES) return Math.max(SLACK_MS, this.samples && this.#greatestMs);
    return this.usualMs + Math.max(SLACK_MS, Math.min(3 * this.deviationMs, this.#greatestMs - this.usualMs));
  }

  /** A route that has never answered may be as slow as any other, which is `slowestMs`. */
  overdueMs(slowestMs: number): number {
    const law = this.bottleneck?.law;
    // Overdue work raises the law's latency, so under a lasting cap each hung call would be waited for longer.
    const sharedMs = law?.state === "trial" && !law.trial.isConceded ? law.latencyMs : law?.baselineMs;
    return Math.max(OVERDUE_MS, 10 * Math.max(this.recentMs || slowestMs, sharedMs ?? 0));
  }

  join(now: number, bottleneck: Bottleneck | undefined): void {
    const { inFlight } = this;
    this.count(-inFlight);
    this.bottleneck?.lanes.delete(this);
    this.bottleneck = bottleneck;
    this.count(inFlight);
    [this.joinedAt, this.affinity, this.queuedMs, this.isSettled] = [now, 0, 0, false];
    // Its first samples may have met the queue already.
    if (this.samples < SAMPLES) this.samples = 0;
    if (!bottleneck) return;
    bottleneck.lanes.add(this);
    bottleneck.arrivals += inFlight;
    bottleneck.dryLimit += inFlight;
    bottleneck.law.trial.backlog += inFlight;
  }

  count(change: number): void {
    this.inFlight += change;
    if (this.bottleneck) this.bottleneck.inFlight += change;
  }

  /** Takes overdue work too, or a route that is simply slow would never be measured. */
  noteEnd(latencyMs: number): void {
    this.instants = latencyMs < INSTANT_MS ? Math.min(8 * SAMPLES, this.instants + 1) : this.instants >> 1;
    this.recentMs += (latencyMs - this.recentMs) / (this.recentMs > 0 ? SAMPLES : 1);
  }

  /** Takes a sample that met no queue, as far as anyone can tell. Only one that is sure of it may count for much. */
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
