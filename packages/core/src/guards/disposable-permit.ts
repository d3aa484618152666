import { invalidArgument } from "../shared/errors.js";
import { type Permit, WORK_OUTCOMES, type WorkOutcome } from "./permit.js";

// Where the symbol is missing, compilers that lower `using` look for this registered one.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** The permit that users get. It checks the outcome, reports it once, and works with `using`. */
export class DisposablePermit implements Permit {
  #onEnd: ((outcome: WorkOutcome) => void) | undefined;

  constructor(onEnd: (outcome: WorkOutcome) => void) {
    this.#onEnd = onEnd;
  }

  release(outcome: WorkOutcome = "success"): void {
    const onEnd = this.#onEnd;
    const isKnown = WORK_OUTCOMES.includes(outcome);
    this.#onEnd = undefined;
    // A misspelt outcome is an error, but it must not also leak the slot.
    onEnd?.(isKnown ? outcome : "ignored");
    if (!isKnown) throw invalidArgument("The outcome", '"success", "dropped" or "ignored"', outcome);
  }

  [DISPOSE](): void {
    this.release();
  }
}
