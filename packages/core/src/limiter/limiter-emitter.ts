import { toLoad } from "../algorithms/amounts.js";
import { Emitter } from "../shared/emitter.js";
import type { Logger } from "../shared/warnings.js";
import type { Ruling } from "../stores/store.js";
import { LimiterDecision, type Subject } from "./decision.js";
import { LowBalanceWatch } from "./low-balance.js";
import type { LimiterEvents } from "./types.js";

const EVENTS = [
  "accepted",
  "refused",
  "penalized",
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

/** A limiter's emitter, which also turns what its ledger did into events. */
export class Announcer extends Emitter<LimiterEvents> {
  /** Listeners may call the limiter, so evictions are told only once the ledger's step is over. */
  readonly evicted: string[] = [];
  #balances: LowBalanceWatch | undefined;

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

  announceFines({ tenant, terms }: Subject, { fines = [], degraded }: Ruling): void {
    for (const { rule, kind, amount } of fines) {
      const event = { tenant, limit: terms.rules[rule].name, kind, fine: toLoad(amount) };
      this.emit("penalized", degraded ? { ...event, degraded } : event);
    }
  }

  announceBalances(
    subject: Subject,
    decision: LimiterDecision,
    used: readonly number[],
    charged: number,
    maxTenants: number,
  ): void {
    // What stands in for a failed store does not know the balance.
    if (decision.degraded) return;
    this.#balances ??= new LowBalanceWatch(this);
    this.#balances.observe(subject, used, decision.accepted ? charged : 0, maxTenants);
  }

  noteEviction(key: string): void {
    if (this.listeners.evicted) this.evicted.push(key);
  }

  announceEvictions(): void {
    for (const tenant of this.evicted.splice(0)) this.emit("evicted", { tenant });
  }

  close(): void {
    this.clear();
    this.#balances = undefined;
  }
}
