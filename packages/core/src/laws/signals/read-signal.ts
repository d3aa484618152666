import { describeValue } from "../../shared/errors.js";
import type { Warnings } from "../../shared/warnings.js";
import type { Signal } from "./signal.js";

/** A broken signal reads as 0: it must not stop the work that it watches. */
export function readSignal(name: string, read: Signal, warnings: Warnings): number {
  try {
    const reading = read();
    if (typeof reading === "number" && !Number.isNaN(reading)) return reading;
    throw new TypeError(`It gave ${describeValue(reading)} instead of a number.`);
  } catch (error) {
    warnings.once(
      "LOADGATE_SIGNAL_FAILED",
      `The signal "${name}" failed and counts as 0. Have it return a number.`,
      error,
    );
    return 0;
  }
}
