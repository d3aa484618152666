const EXPLANATIONS = {
  "queue-full": "the queue is full",
  evicted: "other work took its place in a full queue",
  timeout: "its time ran out before there was room",
  "never-fits": "its weight is above the highest limit",
  "store-unavailable": "the shared store did not answer",
  closed: "the semaphore or throttle is closed",
} as const;

/** A semaphore or a throttle refused the work, which has not started. */
export class RefusedError extends Error {
  override readonly name: string = "RefusedError";
  readonly reason: keyof typeof EXPLANATIONS;

  constructor(reason: RefusedError["reason"]) {
    super(`The work was refused: ${EXPLANATIONS[reason]}.`);
    this.reason = reason;
  }
}
