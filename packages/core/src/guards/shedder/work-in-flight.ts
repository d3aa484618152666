import type { Sample } from "../../laws/concurrency/concurrency-law.js";
import type { GrantedPermit } from "../guard.js";
import type { WorkOutcome } from "../permit.js";

const LEAST_OVERDUE_MS = 2000;
const OVERDUE_FACTOR = 10;
const MEDIAN_STEP = 1.1;

/**
 * Admitted work. It is also a node of a circular list in order of start, and links to itself once removed.
 */
export class ShedPermit implements GrantedPermit {
  readonly accepted = true;
  readonly startedAt: number;
  readonly waitedMs: number;
  older: ShedPermit = this;
  newer: ShedPermit = this;
  #work: WorkInFlight | undefined;

  constructor(work: WorkInFlight | undefined, startedAt: number, waitedMs: number) {
    this.#work = work;
    this.startedAt = startedAt;
    this.waitedMs = waitedMs;
  }

  /** Only the first call counts. */
  release(outcome: WorkOutcome = "success"): void {
    const work = this.#work;
    this.#work = undefined;
    work?.end(this, outcome);
  }
}

/**
 * Counts running work and measures it. Work that runs far longer than is typical, such as a long poll or
 * a hung call, stops counting: it neither keeps its slot nor becomes a sample.
 */
export class WorkInFlight {
  size = 0;
  /**
   * The list's sentinel, between the newest permit and the oldest. A Map would cost an idle shedder most of
   * its time.
   */
  readonly #anchor = new ShedPermit(undefined, Infinity, 0);
  readonly #now: () => number;
  readonly #onEnd: (now: number, sample: Sample | undefined) => void;
  #medianMs = 100;

  constructor(now: () => number, onEnd: (now: number, sample: Sample | undefined) => void) {
    this.#now = now;
    this.#onEnd = onEnd;
  }

  start(now: number, waitedMs: number): ShedPermit {
    const permit = new ShedPermit(this, now, waitedMs);
    permit.older = this.#anchor.older;
    permit.newer = this.#anchor;
    permit.older.newer = this.#anchor.older = permit;
    this.size++;
    return permit;
  }

  end(permit: ShedPermit, outcome: WorkOutcome): void {
    const now = this.#now();
    const inFlight = this.size;
    const latencyMs = Math.max(0, now - permit.startedAt);
    const counts = this.#remove(permit) && outcome !== "ignored" && latencyMs <= this.#overdueAfterMs();
    // Overdue work still moves the median, or a service that is simply slow would never be measured.
    if (outcome === "success") {
      this.#medianMs =
        latencyMs > this.#medianMs ? this.#medianMs * MEDIAN_STEP : Math.max(1, this.#medianMs / MEDIAN_STEP);
    }
    this.#onEnd(now, counts ? { now, latencyMs, inFlight, dropped: outcome === "dropped" } : undefined);
  }

  dropOverdue(now: number): void {
    const earliest = now - this.#overdueAfterMs();
    while (this.#anchor.newer.startedAt < earliest) this.#remove(this.#anchor.newer);
  }

  /** Returns false if the permit was already removed as overdue. */
  #remove(permit: ShedPermit): boolean {
    if (permit.newer === permit) return false;
    permit.older.newer = permit.newer;
    permit.newer.older = permit.older;
    permit.older = permit.newer = permit;
    this.size--;
    return true;
  }

  #overdueAfterMs(): number {
    return Math.max(LEAST_OVERDUE_MS, OVERDUE_FACTOR * this.#medianMs);
  }
}
