import type { Sample } from "../laws/law.js";
import { BacklogDetector } from "./backlog-detector.js";
import { CapSearch } from "./cap-search.js";
import type { Strain } from "./strain.js";
import { targetLatency } from "./tally.js";

/**
 * The shedder's cap on work in flight. It engages on evidence, in two steps. A suspected backlog only
 * freezes the work in flight, which a healthy service does not feel. The cap comes down when a queue
 * then stands behind the freeze.
 */
export class CapacityLaw {
  limit = Infinity;
  readonly #detector = new BacklogDetector();
  #search: CapSearch | undefined;

  get baselineMs(): number | undefined {
    return this.#search?.baselineMs ?? this.#detector.baselineMs;
  }

  observe(sample: Sample, loop: Pick<Strain, "isLoopBusy" | "isLoopSaturated">): void {
    // A client that gives up early says nothing about the server.
    if (sample.dropped && sample.latencyMs <= targetLatency(this.baselineMs ?? Infinity)) return;
    if (this.#search) {
      this.#search.observe(sample, loop.isLoopBusy);
      this.limit = this.#search.limit;
    } else if (
      this.#detector.observe(sample, loop.isLoopSaturated, this.limit < Infinity) &&
      this.limit === Infinity
    ) {
      this.limit = Math.ceil(sample.inFlight + 2 * Math.sqrt(sample.inFlight));
    }
  }

  /** Work had to be refused. */
  confirm(now: number): void {
    const { baseline, rate } = this.#detector;
    if (this.#search || this.limit === Infinity) return;
    this.#search = new CapSearch(baseline, { cap: this.limit, rate }, now);
    this.limit = this.#search.limit;
  }

  /** The cap has not held anything back for a while. */
  lift(): void {
    if (this.#search) this.#detector.restart(this.#search.baselineMs);
    this.#search = undefined;
    this.limit = Infinity;
  }
}
