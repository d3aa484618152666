import type { LimitTable } from "./algorithm.js";
import type { Charge, ChargeChange, LimitOverride, LimitSizes, Lockout, StoreDecision } from "./charge.js";
import { decide } from "./decide.js";
import { algorithmOf } from "./lookup.js";

/** A deadline that no clock is before. */
export const PAST: number = -Infinity;

/**
 * What a store knows of a tenant besides its usage, for one slot in all of a limiter's tables. This part is all that a
 * gate can bring about: lockouts. `Standing` adds what takes a call to the limiter, and so stays out of a small bundle.
 */
export class LockoutStanding {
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
    const charge = this.sizesFor?.(tables, asked, now) ?? asked;
    const isBlocked = (): boolean => this.blockedUntil > now && amount > 0 && mode !== "force";
    let isChanged = false;
    if (!isBlocked()) {
      isChanged = decide(tables, slot, charge, decision);
      if (lockout && decision.reason === "over-limit" && decision.retryInMs > maxDelayMs)
        this.#countRefusal(tables, slot, lockout, decision);
    }
    if (isBlocked()) decide(tables, slot, { ...charge, mode: "probe" }, decision);
    if (charge !== asked) this.noteOverride?.(tables, slot, asked, charge, decision);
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
    const sizes = change < 0 ? undefined : (this.sizesFor?.(tables, correction, now) ?? correction);
    for (const [index, table] of tables.entries()) {
      table.measure(slot, now, sizes, index);
      if (skipped & (1 << index)) continue;
      if (change > 0) table.charge(slot, change, now);
      else if (!isWiped || algorithmOf(table.limit).isLasting) table.refund(slot, -change, at, now);
    }
  }

  /** What outlives the tenant's usage: its override, and with `keepsBlock` its block. */
  afterReset(keepsBlock: boolean): this {
    const { override, overrideUntil } = this;
    return Object.assign(new (this.constructor as new () => this)(), {
      override,
      overrideUntil,
      blockedUntil: keepsBlock ? this.blockedUntil : PAST,
    });
  }

  /** The same object, unless an override holds. */
  sizesFor?<Sizes extends LimitSizes>(tables: readonly LimitTable[], sizes: Sizes, now: number): Sizes;

  /** Completes a decision that was made under `charge`, the overridden sizes of `asked`. */
  protected noteOverride?(
    tables: readonly LimitTable[],
    slot: number,
    asked: Charge,
    charge: Charge,
    decision: StoreDecision,
  ): void;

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
}
