import type { StoreDecision } from "../../algorithms/charge.js";

const marked = new WeakSet<object>();

/**
 * Marks the error of a store that answered, but could not write, because it is full or read-only, say.
 * It opens no breaker, because other calls can still be decided there, and refusals most of all.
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

export function isUnwritten(error: unknown): boolean {
  return marked.has(error as object) && !concernsOneTenant(error);
}

export function concernsOneTenant(error: unknown): boolean {
  // A code also survives the way from a Durable Object.
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return code === "LOADGATE_UNREADABLE_RECORD" || code === "LOADGATE_STORE_CONTENDED";
}
