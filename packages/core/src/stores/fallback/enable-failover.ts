import { fillFailoverSlot } from "./failover-slot.js";
import { FailoverStore } from "./failover-store.js";

/** Lets limiters take a store. Every factory of stores calls it; failover-slot.ts says why. */
export function enableFailover(): void {
  fillFailoverSlot(FailoverStore);
}
