import { LoadgateError } from "../../shared/errors.js";
import { asNarrow, asUnrecordedRefusal } from "../fallback/narrow-failures.js";
import type { Deadline } from "../store.js";
import type { Row } from "./database.js";
import type { Step } from "./record-queue.js";

export type Ending = { result: unknown } | { error: unknown };

/** A step that waits for a transaction, or is part of one. */
export interface QueuedStep {
  readonly step: Step<unknown>;
  readonly deadline: Deadline;
  ending: Ending;
}

export function tooLate(): Ending {
  return { error: new LoadgateError("LOADGATE_STORE_TIMEOUT", "The call passed its deadline in the queue.") };
}

/** Runs one key's steps in order, gives each its ending, and says what to write, if anything. */
export function applySteps(
  calls: readonly QueuedStep[],
  stored: string | undefined,
  now?: number,
): Row | undefined {
  let latest: Row | undefined;
  for (const call of calls) {
    try {
      if (call.deadline.expired) call.ending = tooLate();
      else {
        const { result, row } = call.step(latest?.value ?? stored, now);
        call.ending = { result };
        latest = row ?? latest;
      }
    } catch (error) {
      call.ending = { error };
    }
  }
  return latest?.value === stored ? undefined : latest;
}

/**
 * Ends steps whose value was read, but could not be written. Each is judged by the stored value alone. One that
 * changes nothing keeps its answer, and so does a refusal.
 */
export function failSteps(
  calls: readonly QueuedStep[],
  error: unknown,
  stored: string | undefined,
  now?: number,
): void {
  for (const call of calls) {
    const row = applySteps([call], stored, now);
    if (row === undefined || "error" in call.ending) continue;
    const refusal = asUnrecordedRefusal(call.ending.result);
    call.ending = refusal ? { result: refusal } : { error: asNarrow(error) };
  }
}
