import type { StoreDecision } from "../../algorithms/charge.js";

const marked = new WeakSet<object>();

/**
 * Marks the error of a store that answered, but could not serve this call, such as a full one that was asked to
 * write. It opens no breaker, because other calls can still be decided there, and refusals most of all.
 */
export function asNarrow<Failure>(error: Failure): Failure {
  if (error instanceof Object) marked.add(error);
  return error;
}

/** If an answer that could not be written is a refusal, gives what stands of it: all but its fines and lockout. */
export function asUnrecordedRefusal(answer: unknown): StoreDecision | undefined {
  const decision = answer as StoreDecision | undefined;
  if (decision?.reason === undefined || decision.reason === "accepted") return undefined;
  return { ...decision, fines: undefined, isLockedOut: undefined };
}

export function isNarrow(error: unknown): boolean {
  // A code also survives the way from a Durable Object.
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return marked.has(error as object) || code === "LOADGATE_UNREADABLE_RECORD";
}
