import { toLoad } from "../algorithms/amounts.js";
import type { StoreDecision } from "../algorithms/charge.js";
import { Emitter } from "../shared/emitter.js";
import type { Logger } from "../shared/warnings.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import type { LimiterEvents } from "./types.js";

const EVENTS = [
  "accepted",
  "refused",
  "penalized",
  "lockedOut",
  "waitStarted",
  "waitSucceeded",
  "waitTimedOut",
  "waitCancelled",
  "lowBalance",
  "limitChanged",
  "evicted",
  "storeCall",
  "storeError",
  "storeDown",
  "storeUp",
] as const;

/** A limiter's emitter, which also turns what its store did into events. */
export class LimiterEmitter extends Emitter<LimiterEvents> {
  /** Listeners may call the limiter, so evictions are told only once the store's step is over. */
  readonly evicted: string[] = [];

  constructor(logger: Logger | undefined) {
    super(EVENTS, logger);
  }

  announceDecision<Final extends LimiterDecision>(decision: Final): Final {
    const { listeners } = this;
    if ((decision.accepted ? listeners.accepted : listeners.refused) !== undefined) {
      const event = { tenant: decision.tenant, load: toLoad(LimiterDecision.amountOf(decision)), decision };
      this.emit(decision.accepted ? "accepted" : "refused", event);
    }
    return decision;
  }

  announceFines({ tenant, sizes }: PendingCharge, { fines = [], degraded }: StoreDecision): void {
    for (const { rule, kind, amount } of fines) {
      if (amount === 0) continue;
      const event = { tenant, limit: sizes.limits[rule].name, kind, fine: toLoad(amount) };
      this.emit("penalized", degraded ? { ...event, degraded } : event);
    }
  }

  announceLockout({ tenant }: PendingCharge, { blockedMs: forMs = 0, degraded }: StoreDecision): void {
    this.emit("lockedOut", { tenant, forMs, ...(degraded && { degraded }) });
  }

  noteEviction(key: string): void {
    if (this.listeners.evicted) this.evicted.push(key);
  }

  announceEvictions(): void {
    for (const tenant of this.evicted.splice(0)) this.emit("evicted", { tenant });
  }
}
