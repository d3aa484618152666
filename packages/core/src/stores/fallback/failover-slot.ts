import { LoadgateError } from "../../shared/errors.js";
import type { FailoverStore } from "./failover-store.js";

/**
 * Deadlines, the breaker and the fallback serve only a limiter with a store. So the limiter does not import them:
 * whatever makes a store calls `enableFailover`, which puts them here, and a bundle without one leaves them out.
 */
let Failover: typeof FailoverStore | undefined;

export function fillFailoverSlot(given: typeof FailoverStore): void {
  Failover = given;
}

export function openFailover(...parts: ConstructorParameters<typeof FailoverStore>): FailoverStore {
  if (Failover) return new Failover(...parts);
  const message = 'In a bundle, give a store of your own to createLimiter(), and pass that as "limiter".';
  throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
}
