import { Pid, type PidTuning } from "../../laws/pid.js";
import type { Tuning } from "./settings.js";

const DERIVATIVE_FILTER_SECONDS = 0.4;
/** A pause is not a long spell at the error that happens to follow it. */
const LONGEST_STEP_MS = 1000;
/** The integral stops unwinding at a delay of 0, and what is left must not greet the next busy spell. */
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
