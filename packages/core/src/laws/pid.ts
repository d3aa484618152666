export interface PidTuning {
  readonly proportional: number;
  /** Per second. */
  readonly integral: number;
  /** In seconds. */
  readonly derivative: number;
  /** The time constant of the low-pass filter on the derivative, in seconds. */
  readonly filter: number;
  readonly min: number;
  readonly max: number;
}

/** A PID controller with a filtered derivative and anti-windup. */
export class Pid {
  readonly #tuning: PidTuning;
  #sum = 0;
  #slope = 0;
  #lastError: number | undefined;

  constructor(tuning: PidTuning) {
    this.#tuning = tuning;
  }

  /** The output for the error seen over the last `seconds`, which must be above 0. */
  update(error: number, seconds: number): number {
    const { proportional, integral, derivative, filter, min, max } = this.#tuning;
    const slope = (error - (this.#lastError ?? error)) / seconds;
    this.#lastError = error;
    this.#slope += ((slope - this.#slope) * seconds) / (filter + seconds);
    const direct = proportional * error + derivative * this.#slope;
    // Anti-windup: the integral grows only until the output reaches a bound, so it reacts at once when the
    // error changes sign.
    const lowest = Math.min(this.#sum, min - direct);
    const highest = Math.max(this.#sum, max - direct);
    this.#sum = Math.max(lowest, Math.min(highest, this.#sum + integral * error * seconds));
    this.#sum = Math.max(min, Math.min(max, this.#sum));
    return Math.max(min, Math.min(max, direct + this.#sum));
  }

  reset(): void {
    this.#sum = 0;
    this.#slope = 0;
    this.#lastError = undefined;
  }
}
