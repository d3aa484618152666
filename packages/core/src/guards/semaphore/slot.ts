import { type GrantedPermit, type GuardRefusal, type PendingPermit, refusal } from "../guard.js";
import type { WorkOutcome } from "../permit.js";
import type { RefusedError } from "../refused-error.js";

/** Frees a slot. Only the first call counts. */
export type ReleaseSlot = (outcome: WorkOutcome) => void;

/** The way to release the slot that was granted, the reason for a refusal, or `undefined` if the waiter left. */
export type SlotDecision = ReleaseSlot | RefusedError["reason"] | undefined;

export interface PendingSlot {
  /** Never rejects. */
  readonly answer: Promise<SlotDecision>;
  /** Does nothing once the decision is made. */
  leave(): void;
}

/** A client is told only that the cap was full, not whether it timed out or was evicted from the queue. */
export function toPendingPermit(slot: PendingSlot, reasonWhenFull: GuardRefusal["reason"]): PendingPermit {
  const answer = slot.answer.then((decision): GrantedPermit | GuardRefusal | undefined => {
    if (decision === undefined) return undefined;
    if (typeof decision === "function") return { accepted: true, release: decision };
    return refusal(decision === "closed" || decision === "store-unavailable" ? decision : reasonWhenFull);
  });
  return { answer, leave: () => slot.leave() };
}
