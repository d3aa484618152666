import { BLANK_SLOT } from "./columns.js";
import { applyBlock, blankOutcome, canEverFit, decide } from "./decide.js";
import { BLOCKED_TIER, EvictionOrder, REFUSED_TIER, tierOfFill } from "./eviction-order.js";
import { Meter } from "./meter.js";
import { matchRules } from "./rules.js";
import type { Claim, Correction, Ledger, LedgerOptions, LedgerSettings, Outcome } from "./store.js";
import { TenantSlots } from "./tenant-slots.js";

// Sweeping rides on decisions, in steps small enough not to be felt.
const SWEEP_EVERY_MS = 10;
const LIVE_PER_SWEEP = 32;
const LIVE_PER_NEW_TENANT = 2;
const MOST_FORGOTTEN_AT_ONCE = 512;

/** One limiter's usage in this process, within `maxTenants`. */
export class MemoryLedger implements Ledger {
  readonly #now: () => number;
  readonly #onEvicted: (key: string) => void;
  readonly #outcome = blankOutcome();
  #tenants = new TenantSlots();
  #order = new EvictionOrder();
  readonly #blockedUntil = new Map<string, number>();
  #meters: readonly Meter[] = [];
  #maxTenants = 0;
  #sweptAt = -Infinity;
  #sweepCursor = 0;

  constructor(options: LedgerOptions) {
    this.#now = options.now ?? ((): number => Date.now());
    this.#onEvicted = options.onEvicted;
    this.configure(options);
  }

  decide(claim: Claim): Outcome {
    const now = this.#now();
    if (Math.abs(now - this.#sweptAt) >= SWEEP_EVERY_MS) this.#sweep(LIVE_PER_SWEEP, now);
    const outcome = this.#outcome;
    const charges = claim.mode !== "probe" && claim.amount > 0;
    let slot = this.#tenants.find(claim.key);
    if (slot === BLANK_SLOT && charges && canEverFit(claim)) slot = this.#admit(claim.key, now);
    outcome.at = now;
    outcome.generation = this.#tenants.generationOf(slot);
    if (this.#blockedUntil.size > 0 && claim.amount > 0 && this.#blockedMs(claim.key, now) > 0) {
      decide(this.#meters, slot, { ...claim, mode: "probe" }, outcome);
      applyBlock(this.#blockedMs(claim.key, now), outcome);
      return outcome;
    }
    decide(this.#meters, slot, claim, outcome);
    if (charges && outcome.reason !== "never-fits") {
      this.#order.place(slot, outcome.violated === 0 ? this.#tierOf(slot, claim.maxima) : REFUSED_TIER);
    }
    return outcome;
  }

  correct({ key, change, maxima, at, generation }: Correction): void {
    const now = this.#now();
    let slot = this.#tenants.find(key);
    if (change < 0 && this.#tenants.generationOf(slot) !== generation) return;
    if (slot === BLANK_SLOT) slot = this.#admit(key, now);
    for (const { window } of this.#meters) {
      window.expire(slot, now);
      if (change < 0) window.refund(slot, -change, at, now);
      else window.charge(slot, change, now);
    }
    if (this.#blockedMs(key, now) <= 0) this.#order.place(slot, this.#tierOf(slot, maxima));
  }

  read(key: string): number[][] {
    const now = this.#now();
    const slot = this.#tenants.find(key);
    return this.#meters.map(({ window }) => {
      window.expire(slot, now);
      return window.amounts(slot, now);
    });
  }

  block(key: string, durationMs: number): void {
    const now = this.#now();
    if (durationMs === 0) {
      if (this.#blockedUntil.delete(key)) this.#order.place(this.#tenants.find(key), REFUSED_TIER);
      return;
    }
    const slot = this.#tenants.find(key) || this.#admit(key, now);
    this.#blockedUntil.set(this.#tenants.keyOf(slot), now + durationMs);
    this.#order.place(slot, BLOCKED_TIER);
  }

  reset(key: string): void {
    const slot = this.#tenants.find(key);
    if (slot !== BLANK_SLOT) this.#forget(slot);
  }

  configure({ rules, maxTenants }: LedgerSettings): void {
    const now = this.#tenants.size > 0 ? this.#now() : 0;
    const before = this.#meters;
    const sources = matchRules(
      before.map(({ rule }) => rule),
      rules,
    ).map((index): Meter | undefined => before[index]);
    this.#meters = rules.map((rule, index) => new Meter(rule, sources[index]));
    this.#tenants.setColumns([this.#order, ...this.#meters]);
    for (const [index, { window }] of this.#meters.entries()) {
      const source = sources[index]?.window;
      if (source === undefined || source === window) continue;
      for (let slot = 1; slot <= this.#tenants.size; slot++) window.adopt(source, slot, now);
    }
    this.#maxTenants = maxTenants;
    while (this.#tenants.size > maxTenants) this.#evict(now);
  }

  close(): void {
    this.#tenants = new TenantSlots();
    this.#order = new EvictionOrder();
    this.#meters = this.#meters.map(({ rule }) => new Meter(rule));
    this.#tenants.setColumns([this.#order, ...this.#meters]);
    this.#blockedUntil.clear();
  }

  #blockedMs(key: string, now: number): number {
    return (this.#blockedUntil.get(key) ?? now) - now;
  }

  #tierOf(slot: number, maxima: readonly number[]): number {
    let fullest = 0;
    for (let rule = 0; rule < this.#meters.length; rule++) {
      const share = this.#meters[rule].window.table.used(slot) / maxima[rule];
      if (share > fullest) fullest = share;
    }
    return tierOfFill(fullest);
  }

  #isIdle(slot: number, now: number): boolean {
    for (const meter of this.#meters) if (!meter.isIdle(slot, now)) return false;
    return this.#blockedUntil.size === 0 || this.#blockedMs(this.#tenants.keyOf(slot), now) <= 0;
  }

  /** The caller places the new slot in the eviction order. */
  #admit(key: string, now: number): number {
    this.#sweep(LIVE_PER_NEW_TENANT, now);
    if (this.#tenants.size >= this.#maxTenants) this.#evict(now);
    return this.#tenants.add(key);
  }

  #evict(now: number): void {
    const candidates = this.#order.candidates();
    const idle = candidates.find((slot) => this.#isIdle(slot, now));
    const key = this.#tenants.keyOf(idle ?? candidates[0]);
    this.#forget(idle ?? candidates[0]);
    if (idle === undefined) this.#onEvicted(key);
  }

  #forget(slot: number): void {
    if (this.#blockedUntil.size > 0) this.#blockedUntil.delete(this.#tenants.keyOf(slot));
    this.#tenants.remove(slot);
  }

  /** Walks on through the slots, forgetting idle tenants, until it has passed `live` others. */
  #sweep(live: number, now: number): void {
    this.#sweptAt = now;
    let passed = 0;
    let forgotten = 0;
    while (passed < live && passed < this.#tenants.size && forgotten < MOST_FORGOTTEN_AT_ONCE) {
      if (this.#sweepCursor < 1 || this.#sweepCursor > this.#tenants.size)
        this.#sweepCursor = this.#tenants.size;
      if (this.#isIdle(this.#sweepCursor, now)) {
        this.#forget(this.#sweepCursor);
        forgotten++;
      } else passed++;
      this.#sweepCursor--;
    }
  }
}
