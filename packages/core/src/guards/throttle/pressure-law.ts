import { Pid, type PidTuning } from "../../laws/pid.js";
import type { Tuning } from "./settings.js";

/** Smooths the derivative over about four samples, so that one noisy reading does not jolt the delay. */
const DERIVATIVE_FILTER_SECONDS = 0.4;
/**
 * Nothing is sampled while the throttle is idle, so the first error afterwards must not count for the whole
 * gap.
 */
const LONGEST_STEP_MS = 1000;
/**
 * The integral stops falling once the delay is 0. After this long under the setpoint the rest is cleared,
 * or it would add delay at the start of the next busy period.
 */
const FORGET_AFTER_MS = 10_000;

function toPidTuning({ proportional, integral, derivative, maxDelay }: Tuning): PidTuning {
  return {
    proportional,
    integral,
    derivative,
    filter: DERIVATIVE_FILTER_SECONDS,
    min: 0,
    max: maxDelay / 1000,
  };
}

/** Turns pressure over the setpoint into a delay. */
export class PressureLaw {
  delayMs = 0;
  /** The controller reads this at each step, so a change keeps its integral and makes no jump. */
  readonly #pidTuning: PidTuning;
  readonly #pid: Pid;
  #calmMs = 0;

  constructor(tuning: Tuning) {
    this.#pidTuning = toPidTuning(tuning);
    this.#pid = new Pid(this.#pidTuning);
  }

  retune(tuning: Tuning): void {
    // With no integral gain, the sum could never come down again.
    if (tuning.integral === 0) this.#pid.reset();
    Object.assign(this.#pidTuning, toPidTuning(tuning));
  }

  step(error: number, elapsedMs: number): void {
    const isCalm = error < 0 && (this.delayMs === 0 || elapsedMs >= FORGET_AFTER_MS);
    this.#calmMs = isCalm ? this.#calmMs + elapsedMs : 0;
    if (this.#calmMs >= FORGET_AFTER_MS) this.#pid.reset();
    this.delayMs = Math.round(1000 * this.#pid.update(error, Math.min(elapsedMs, LONGEST_STEP_MS) / 1000));
  }
}
