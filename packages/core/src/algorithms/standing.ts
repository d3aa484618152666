import type { LimitTable } from "./algorithm.js";
import type {
  Charge,
  ChargeChange,
  LimitOverride,
  LimitSizes,
  LimitUsage,
  Lockout,
  StoreDecision,
  TenantChange,
} from "./charge.js";
import { decide } from "./decide.js";
import { algorithmOf } from "./lookup.js";

/** A deadline that no clock is before. */
export const PAST: number = -Infinity;

/**
 * What a store knows of a tenant besides its usage: its block, its lockouts and its override. The methods are
 * the steps that those bear on, for one slot in all of a limiter's tables.
 */
export class Standing {
  blockedUntil: number = PAST;
  /** Refusals towards the next lockout, which count until `refusalsUntil`. */
  refusals = 0;
  refusalsUntil: number = PAST;
  /** The start and length of the last lockout, which is remembered until `lockoutUntil`. */
  lockedAt = 0;
  lockoutMs = 0;
  lockoutUntil: number = PAST;
  override: readonly LimitOverride[] = [];
  overrideUntil: number = PAST;

  /** From this time on, forgetting the standing changes nothing. */
  get keepUntil(): number {
    return Math.max(this.blockedUntil, this.refusalsUntil, this.lockoutUntil, this.overrideUntil);
  }

  /** Whether the block, if there is one, is a lockout's. */
  get isLockout(): boolean {
    return this.blockedUntil === this.lockedAt + this.lockoutMs;
  }

  /** Whether the decision may have changed anything. It is made at `decision.at`. */
  decide(tables: readonly LimitTable[], slot: number, asked: Charge, decision: StoreDecision): boolean {
    const { amount, lockout, mode, maxDelayMs = 0 } = asked;
    const now = decision.at;
    const charge = this.sizesFor(tables, asked, now);
    const isBlocked = (): boolean => this.blockedUntil > now && amount > 0 && mode !== "force";
    let isChanged = false;
    if (!isBlocked()) {
      isChanged = decide(tables, slot, charge, decision);
      if (lockout && decision.reason === "over-limit" && decision.retryInMs > maxDelayMs)
        this.#countRefusal(tables, slot, lockout, decision);
    }
    if (isBlocked()) decide(tables, slot, { ...charge, mode: "probe" }, decision);
    if (charge !== asked) {
      decision.sizes = { maxima: charge.maxima, rates: charge.rates };
      this.#waitPastOverride(tables, slot, asked, decision);
    }
    if (isBlocked()) {
      const blockedMs = this.blockedUntil - now;
      const hasRoom = decision.reason === "accepted" || decision.remaining > 0;
      decision.reason = "blocked";
      decision.blockedMs = blockedMs;
      decision.retryInMs = Math.max(decision.retryInMs, blockedMs);
      decision.resetInMs = hasRoom ? blockedMs : Math.max(decision.resetInMs, blockedMs);
      decision.remaining = 0;
      decision.inUse = tables[decision.tightest].used(slot);
    }
    return isChanged;
  }

  correct(tables: readonly LimitTable[], slot: number, correction: ChargeChange, now: number): void {
    const { change, at, skipped = 0 } = correction;
    // A lockout has wiped the charge already, so its refund would come out of later ones.
    const isWiped = at <= this.lockedAt && now < this.lockoutUntil;
    const sizes = change < 0 ? undefined : this.sizesFor(tables, correction, now);
    for (const [index, table] of tables.entries()) {
      table.measure(slot, now, sizes, index);
      if (skipped & (1 << index)) continue;
      if (change > 0) table.charge(slot, change, now);
      else if (!isWiped || algorithmOf(table.limit).isLasting) table.refund(slot, -change, at, now);
    }
  }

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

  /** What outlives the tenant's usage: its override, and with `keepsBlock` its block. */
  afterReset(keepsBlock: boolean): Standing {
    const { override, overrideUntil } = this;
    return Object.assign(new Standing(), {
      override,
      overrideUntil,
      blockedUntil: keepsBlock ? this.blockedUntil : PAST,
    });
  }

  /** The same object, unless an override holds. */
  sizesFor<Sizes extends LimitSizes>(tables: readonly LimitTable[], sizes: Sizes, now: number): Sizes {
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

  #countRefusal(
    tables: readonly LimitTable[],
    slot: number,
    lockout: Lockout,
    decision: StoreDecision,
  ): void {
    const now = decision.at;
    if (now >= this.refusalsUntil) {
      this.refusals = 0;
      this.refusalsUntil = now + lockout.forgetMs;
    }
    if (++this.refusals < lockout.after) return;
    const grown = now < this.lockoutUntil ? Math.round(this.lockoutMs * lockout.growth) : 0;
    this.refusalsUntil = PAST;
    this.lockedAt = now;
    this.lockoutMs = Math.min(Math.max(grown, lockout.forMs), lockout.maxMs);
    this.blockedUntil = now + this.lockoutMs;
    this.lockoutUntil = this.blockedUntil + lockout.forgetMs;
    // Wiping now rather than at the end also lets a tenant in that is unblocked early.
    for (const table of tables) if (!algorithmOf(table.limit).isLasting) table.giveBack(slot, Infinity, now);
    decision.isLockedOut = true;
  }

  /** A wait that outlasts the override depends on the sizes that come after it. */
  #waitPastOverride(
    tables: readonly LimitTable[],
    slot: number,
    charge: Charge,
    decision: StoreDecision,
  ): void {
    const { amount, maxima, skipped = 0 } = charge;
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
