import { Pid } from "../../laws/pid.js";

const STEP_MS = 100;
const STEP_STARTS = 5;
const LONGEST_STEP_MS = 500;
const KEPT_PER_STEP = 0.75;
const KEPT_OF_PEAK = 0.96;
/** The wait to steer for, as a share of the time that a waiter is allowed. */
const TARGET_WAIT = 0.4;

/**
 * Finds the share of arrivals that keeps the queue short but not empty. The ratio of starts to arrivals
 * is nearly that share already; a PID controller on the wait trims it.
 */
export class IntakeControl {
  share = 1;
  /** The share that is served, without its brief dips. */
  steadyShare = 0;
  readonly #pid = new Pid({
    proportional: 0.25,
    integral: 0.3,
    derivative: 0.01,
    filter: 0.3,
    min: -0.4,
    max: 1,
  });
  #steppedAt = 0;
  #arrivals = 0;
  #fillers = 0;
  #starts = 0;
  #waits = 0;
  #waitSum = 0;
  #fadingArrivals = 0;
  #fadingStarts = 0;
  #gapMs = 0;

  /** The usual time from one start to the next. */
  get gapMs(): number {
    return this.#gapMs;
  }

  /** The share of recent arrivals that were started. */
  get servedShare(): number {
    return (this.#fadingStarts + 1) / (this.#fadingArrivals + 1);
  }

  noteArrival(): void {
    this.#arrivals++;
  }

  /** A filler is a sign that the threshold is too strict. */
  noteStart(isFiller: boolean): void {
    if (isFiller) this.#fillers++;
    this.#starts++;
  }

  /** `used` is the share of its allowed time that a waiter spent. */
  noteWait(used: number): void {
    this.#waits++;
    this.#waitSum += Math.min(1.5, used);
  }

  /** Returns true when it took a step. The controller acts only while `isOverloaded`. */
  step(now: number, isOverloaded: boolean): boolean {
    const elapsed = now - this.#steppedAt;
    if (elapsed < (this.#starts >= STEP_STARTS ? STEP_MS : LONGEST_STEP_MS)) return false;
    const stepMs = Math.min(elapsed, 2 * LONGEST_STEP_MS);
    this.#fadingArrivals = this.#fadingArrivals * KEPT_PER_STEP + this.#arrivals;
    this.#fadingStarts = this.#fadingStarts * KEPT_PER_STEP + this.#starts;
    if (this.#starts > 0) this.#gapMs += (stepMs / this.#starts - this.#gapMs) * (1 - KEPT_PER_STEP);
    if (isOverloaded) {
      const error =
        TARGET_WAIT - this.#waitSum / Math.max(1, this.#waits) + this.#fillers / Math.max(1, this.#starts);
      const trim = this.#pid.update(error, stepMs / 1000);
      this.share = Math.min(1, (1 + trim) * this.servedShare);
    }
    this.steadyShare = isOverloaded ? Math.max(this.servedShare, this.steadyShare * KEPT_OF_PEAK) : 0;
    this.#beginStep(now);
    return true;
  }

  reset(now: number): void {
    this.share = 1;
    this.#pid.reset();
    this.#fadingArrivals = 0;
    this.#fadingStarts = 0;
    this.#beginStep(now);
  }

  #beginStep(now: number): void {
    this.#steppedAt = now;
    this.#arrivals = 0;
    this.#fillers = 0;
    this.#starts = 0;
    this.#waits = 0;
    this.#waitSum = 0;
  }
}
