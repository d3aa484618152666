import type { Sample } from "../../laws/concurrency/concurrency-law.js";
import type { WorkOutcome } from "../permit.js";

const SHORTEST_HOLD_MS = 2000;
const HOLD_FACTOR = 10;
const MEDIAN_STEP = 1.1;

/** Admitted work, and a link in a ring of it. Once out of the ring it links to itself. */
export class Run {
  readonly accepted = true;
  readonly startedAt: number;
  readonly waitedMs: number;
  older: Run = this;
  newer: Run = this;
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
  /** Stands between the newest run and the oldest. A Map here would cost an idle shedder most of its time. */
  readonly #anchor = new Run(undefined, Infinity, 0);
  readonly #now: () => number;
  readonly #onEnd: (now: number, sample: Sample | undefined) => void;
  #medianMs = 100;

  constructor(now: () => number, onEnd: (now: number, sample: Sample | undefined) => void) {
    this.#now = now;
    this.#onEnd = onEnd;
  }

  start(now: number, waitedMs: number): Run {
    const run = new Run(this, now, waitedMs);
    run.older = this.#anchor.older;
    run.newer = this.#anchor;
    run.older.newer = this.#anchor.older = run;
    this.size++;
    return run;
  }

  end(run: Run, outcome: WorkOutcome): void {
    const now = this.#now();
    const inFlight = this.size;
    const latencyMs = Math.max(0, now - run.startedAt);
    const counts = this.#remove(run) && outcome !== "ignored" && latencyMs <= this.#holdMs();
    // Overdue work still moves the median, or a service that is simply slow would never be measured.
    if (outcome === "success") {
      this.#medianMs =
        latencyMs > this.#medianMs ? this.#medianMs * MEDIAN_STEP : Math.max(1, this.#medianMs / MEDIAN_STEP);
    }
    this.#onEnd(now, counts ? { now, latencyMs, inFlight, dropped: outcome === "dropped" } : undefined);
  }

  dropOverdue(now: number): void {
    const earliest = now - this.#holdMs();
    while (this.#anchor.newer.startedAt < earliest) this.#remove(this.#anchor.newer);
  }

  /** Says whether the run still counted. */
  #remove(run: Run): boolean {
    if (run.newer === run) return false;
    run.older.newer = run.newer;
    run.newer.older = run.older;
    run.older = run.newer = run;
    this.size--;
    return true;
  }

  #holdMs(): number {
    return Math.max(SHORTEST_HOLD_MS, HOLD_FACTOR * this.#medianMs);
  }
}
