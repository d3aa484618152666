/**
 * How work ended. `"dropped"` is a sign of overload, such as a timeout. `"ignored"` says nothing about
 * load, so its latency is not measured.
 */
export type WorkOutcome = "success" | "dropped" | "ignored";

export const WORK_OUTCOMES: readonly WorkOutcome[] = ["success", "dropped", "ignored"];

export function outcomeOfError(error: unknown): WorkOutcome {
  const { name, code } = (error ?? {}) as { name?: unknown; code?: unknown };
  // Other failures are often instant, and would pass for a fast service.
  return name === "TimeoutError" || code === "ETIMEDOUT" ? "dropped" : "ignored";
}

/** Permission to run one piece of work. Leaving a `using` block releases it as a success. */
export interface Permit extends Disposable {
  /** Only the first call counts. Default `"success"`. */
  release(outcome?: WorkOutcome): void;
}
