import type { LimitTable } from "./algorithm.js";
import type { Charge, LimitSizes, LimitUsage, StoreDecision, TenantChange } from "./charge.js";
import { LockoutStanding, PAST } from "./lockout-standing.js";
import { algorithmOf } from "./lookup.js";

/** All that a store knows of a tenant besides its usage: its lockouts, its block and its override. */
export class Standing extends LockoutStanding {
  read(tables: readonly LimitTable[], slot: number, asked: LimitSizes, now: number): LimitUsage[] {
    const sizes = this.sizesFor(tables, asked, now);
    return tables.map((table, index) => {
      const maximum = sizes.maxima[index];
      return {
        used: table.measure(slot, now, sizes, index),
        segments: table.amounts(slot, now),
        maximum,
        rate: sizes.rates?.[index],
        resetInMs: table.timeOfReset(slot, 0, maximum, now) - now,
        blockedMs: Math.max(0, this.blockedUntil - now),
      };
    });
  }

  block(durationMs: number, now: number): void {
    // This ends a lockout early, so it is forgotten as much earlier.
    if (this.isLockout) this.lockoutUntil -= Math.max(0, this.blockedUntil - now);
    this.blockedUntil = durationMs > 0 ? now + durationMs : PAST;
  }

  /** Applies the changes that keep the tenant's generation. */
  change(tables: readonly LimitTable[], slot: number, change: TenantChange, now: number): void {
    if (change.kind === "override") {
      this.override = change.limits;
      this.overrideUntil = change.limits.length > 0 ? now + change.durationMs : PAST;
    } else if (change.kind === "give-back") {
      for (const table of tables) {
        table.measure(slot, now);
        table.giveBack(slot, change.amount, now);
      }
    }
  }

  override sizesFor<Sizes extends LimitSizes>(
    tables: readonly LimitTable[],
    sizes: Sizes,
    now: number,
  ): Sizes {
    if (now >= this.overrideUntil) return sizes;
    const maxima = [...sizes.maxima];
    const rates = sizes.rates && [...sizes.rates];
    for (const [name, rate, maximum] of this.override) {
      const index = tables.findIndex(({ limit }) => limit.name === name);
      if (index < 0) continue;
      maxima[index] = algorithmOf(tables[index].limit).refill ? maximum : rate;
      if (rates) rates[index] = rate;
    }
    return { ...sizes, maxima, rates };
  }

  /** A wait that outlasts the override depends on the sizes that come after it. */
  protected override noteOverride(
    tables: readonly LimitTable[],
    slot: number,
    asked: Charge,
    charge: Charge,
    decision: StoreDecision,
  ): void {
    decision.sizes = { maxima: charge.maxima, rates: charge.rates };
    const { amount, maxima, skipped = 0 } = asked;
    const now = decision.at;
    let latest = this.overrideUntil;
    if (decision.reason === "accepted" || now + decision.retryInMs < latest) return;
    for (const [index, table] of tables.entries()) {
      const maximum = maxima[index];
      if (skipped & (1 << index) || amount <= maximum - table.used(slot)) continue;
      latest = Math.max(latest, amount > maximum ? Infinity : table.timeOfRoom(slot, amount, maximum, now));
    }
    decision.reason = latest === Infinity ? "never-fits" : "over-limit";
    decision.retryInMs = latest - now;
    decision.resetInMs = Math.min(decision.resetInMs, decision.retryInMs);
  }
}
