import type { Sample } from "../../laws/concurrency/concurrency-law.js";
import { BacklogDetector, mostByChance } from "./backlog-detector.js";
import { CapSearch } from "./cap-search.js";
import { targetLatency } from "./tally.js";

const SHORTEST_TRIAL_MS = 1500;
const LIFT_AFTER_CALM_MS = 500;

/**
 * The shedder's cap on work in flight. It engages in two steps. A suspected backlog sets the cap near the
 * work now in flight (a freeze), which costs a healthy service nothing. If the queue behind it then
 * overflows, the backlog is confirmed and `CapSearch` lowers the cap.
 */
export class CapacityLaw {
  limit = Infinity;
  readonly #detector = new BacklogDetector();
  #search: CapSearch | undefined;
  #confirmedAt = 0;
  /** When the freeze is next reviewed, and the latency to compare with then. */
  #trial = { until: 0, latencyMs: 0, wasSaturated: false };

  get baselineMs(): number | undefined {
    return this.#search?.baselineMs ?? this.#detector.baselineMs;
  }

  observe(sample: Sample, isLoopBusy: boolean): void {
    // A client that gives up early says nothing about the server.
    if (sample.dropped && sample.latencyMs <= targetLatency(this.baselineMs ?? Infinity)) return;
    if (this.#search) {
      this.#search.observe(sample, isLoopBusy);
      this.limit = this.#search.limit;
    } else this.#detector.observe(sample);
  }

  review(now: number, inFlight: number, isLoopSaturated: boolean): void {
    const evidence = this.#search ? undefined : this.#detector.review(inFlight, isLoopSaturated);
    if (evidence && this.limit === Infinity) {
      // With no CPU to spare, more in flight only makes each turn of the loop longer.
      const useful = mostByChance(this.#detector.rate * targetLatency(this.baselineMs ?? 0));
      // After a cold start, the slowest kinds of work may still be filling up.
      const frozen =
        inFlight * (evidence === "signs" && this.#detector.baseline.isGuess ? 1.15 : 1) +
        2 * Math.sqrt(inFlight);
      this.limit = Math.ceil(isLoopSaturated ? useful : Math.max(useful, frozen));
      this.#beginTrial(now, isLoopSaturated);
    }
    // Clients that give up make room for more, so no queue would ever form behind the freeze.
    if (evidence === "timeouts") this.confirm(now);
  }

  /** Called when work had to be refused, which confirms the backlog. */
  confirm(now: number): void {
    if (this.#search || this.limit === Infinity) return;
    const { baseline, rate } = this.#detector;
    this.#confirmedAt = now;
    this.#search = new CapSearch(baseline, { cap: this.limit, rate }, now);
    this.limit = this.#search.limit;
  }

  /** Nothing waits, and nothing is being shed. The cap last held work back `calmMs` ago. */
  relax(now: number, calmMs: number): void {
    if (this.#search) {
      if (Math.min(calmMs, now - this.#confirmedAt) >= LIFT_AFTER_CALM_MS)
        this.#lift(this.#search.baselineMs);
    } else if (this.limit < Infinity && now >= this.#trial.until) {
      const { latencyMs, baselineMs = latencyMs } = this.#detector;
      // If latency has stopped rising and nothing queues, it is the new baseline and the cap can go.
      if (latencyMs > 1.1 * this.#trial.latencyMs) this.#beginTrial(now, this.#trial.wasSaturated);
      else this.#lift(this.#trial.wasSaturated ? baselineMs : latencyMs);
    }
  }

  #beginTrial(now: number, wasSaturated: boolean): void {
    const { latencyMs } = this.#detector;
    this.#trial = { until: now + Math.max(SHORTEST_TRIAL_MS, 3 * latencyMs), latencyMs, wasSaturated };
  }

  #lift(baselineMs: number): void {
    this.#detector.restart(baselineMs);
    this.#search = undefined;
    this.limit = Infinity;
  }
}
