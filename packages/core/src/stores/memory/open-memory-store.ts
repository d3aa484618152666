import { BLANK_SLOT } from "../../algorithms/columns.js";
import { matchRules } from "../../algorithms/compile-limit.js";
import {
  applyBlock,
  blankOutcome,
  canEverFit,
  correct,
  decide,
  read,
  usedAfter,
} from "../../algorithms/decide.js";
import { LimitState } from "../../algorithms/limit-state.js";
import type { LimiterDecision, Terms } from "../../limiter/decision.js";
import type {
  Claim,
  Correction,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Outcome,
  Query,
  Stamp,
  Usage,
} from "../store.js";
import { EvictionOrder } from "./eviction-order.js";
import { type Shortcut, shortcutFor } from "./shortcut.js";
import { TenantSlots } from "./tenant-slots.js";

// Sweeping rides on decisions, in steps small enough not to be felt.
const SWEEP_EVERY_MS = 10;
const LIVE_PER_SWEEP = 32;
const LIVE_PER_NEW_TENANT = 2;
const MOST_STEPS_AT_ONCE = 512;

/** One limiter's usage in this process, within `maxTenants`. */
export class MemoryLedger implements Ledger {
  readonly #now: () => number;
  readonly #onEvicted: (key: string) => void;
  readonly #outcome = blankOutcome();
  #tenants = new TenantSlots();
  #order = new EvictionOrder();
  readonly #blockedUntil = new Map<string, number>();
  #states: readonly LimitState[] = [];
  #shortcut: Shortcut | undefined;
  #maxTenants = 0;
  #sweptAt = -Infinity;
  #sweepCursor = 0;

  constructor(options: LedgerOptions) {
    this.#now = options.now ?? ((): number => Date.now());
    this.#onEvicted = options.onEvicted;
    this.configure(options);
  }

  decide(claim: Claim): Outcome {
    return this.decideAt(this.#now(), claim);
  }

  decideAt(now: number, claim: Claim): Outcome {
    this.#sweepIfDue(now);
    if (claim.replaces) this.#correctAt(now, { ...claim, ...claim.replaces });
    const outcome = this.#outcome;
    const charges = claim.mode !== "probe" && claim.amount > 0;
    let slot = this.#tenants.find(claim.key);
    if (slot === BLANK_SLOT && charges && canEverFit(claim)) slot = this.#admit(claim.key, now);
    outcome.at = now;
    outcome.generation = this.#tenants.generationOf(slot);
    const blockedMs = this.#blockedUntil.size > 0 && claim.amount > 0 ? this.#blockedMs(claim.key, now) : 0;
    if (blockedMs > 0 && claim.mode !== "force") {
      decide(this.#states, slot, { ...claim, mode: "probe" }, outcome);
      applyBlock(blockedMs, outcome);
      return outcome;
    }
    decide(this.#states, slot, claim, outcome);
    if (charges && blockedMs <= 0 && outcome.reason !== "never-fits")
      this.#rank(slot, claim.maxima, claim.amount);
    return claim.wantsUsed ? { ...outcome, used: usedAfter(this.#states, slot) } : outcome;
  }

  /** Submits by the shortcut. Without a decision nothing is charged, and the claim is for `decideAt`. */
  trySubmit(terms: Terms, key: string, amount: number, now: number): LimiterDecision | undefined {
    this.#sweepIfDue(now);
    // A block that has ended holds again if the clock steps back, which the rank does not show.
    if (this.#blockedUntil.size > 0 && this.#blockedUntil.has(key)) return undefined;
    return amount > 0 ? this.#shortcut?.submit(terms, key, amount, now) : undefined;
  }

  correct(correction: Correction): Stamp | undefined {
    return this.#correctAt(this.#now(), correction);
  }

  #correctAt(now: number, correction: Correction): Stamp | undefined {
    const { key, change, maxima, generation } = correction;
    let slot = this.#tenants.find(key);
    if (change < 0 && this.#tenants.generationOf(slot) !== generation) return undefined;
    if (slot === BLANK_SLOT) slot = this.#admit(key, now);
    correct(this.#states, slot, correction, now);
    if (this.#blockedMs(key, now) <= 0) this.#rank(slot, maxima, 1);
    return change > 0 ? { at: now, generation: this.#tenants.generationOf(slot) } : undefined;
  }

  read(query: Query): Usage[] {
    return read(this.#states, this.#tenants.find(query.key), query, this.#now());
  }

  block(key: string, durationMs: number): void {
    const now = this.#now();
    if (durationMs === 0) {
      if (this.#blockedUntil.delete(key)) this.#review(this.#tenants.find(key), now);
      return;
    }
    const slot = this.#tenants.find(key) || this.#admit(key, now);
    this.#blockedUntil.set(this.#tenants.keyOf(slot), now + durationMs);
    this.#order.placeBlocked(slot);
  }

  reset(key: string): void {
    const slot = this.#tenants.find(key);
    if (slot !== BLANK_SLOT) this.#forget(slot);
  }

  configure({ rules, maxTenants }: LedgerSettings): void {
    const now = this.#tenants.size > 0 ? this.#now() : 0;
    const before = this.#states;
    const sources = matchRules(
      before.map(({ rule }) => rule),
      rules,
    ).map((index): LimitState | undefined => before[index]);
    this.#states = rules.map((rule, index) => new LimitState(rule, now, sources[index]));
    this.#tenants.setColumns([this.#order, ...this.#states]);
    for (const [index, state] of this.#states.entries()) {
      const source = sources[index]?.counter;
      if (source === undefined || source === state.counter) continue;
      for (let slot = 1; slot <= this.#tenants.size; slot++) state.adopt(source, slot, now);
    }
    this.#shortcut = shortcutFor(this.#states, this.#tenants, this.#order);
    this.#maxTenants = maxTenants;
    this.#order.shelterSize = Math.floor(maxTenants / 2);
    while (this.#tenants.size > maxTenants) this.#evict(now);
  }

  /** Takes a step of the sweep without a decision, and says whether every tenant is now forgotten. */
  drain(): boolean {
    this.#sweepIfDue(this.#now());
    return this.#tenants.size === 0;
  }

  close(): void {
    this.#tenants = new TenantSlots();
    this.#order = new EvictionOrder();
    this.#states = this.#states.map(({ rule }) => new LimitState(rule, 0));
    this.#tenants.setColumns([this.#order, ...this.#states]);
    this.#shortcut = undefined;
    this.#blockedUntil.clear();
  }

  #sweepIfDue(now: number): void {
    if (Math.abs(now - this.#sweptAt) >= SWEEP_EVERY_MS) this.#sweep(LIVE_PER_SWEEP, now);
  }

  #blockedMs(key: string, now: number): number {
    return (this.#blockedUntil.get(key) ?? now) - now;
  }

  /** A tenant is at its limit when it has used over half and another `amount` does not fit. */
  #rank(slot: number, maxima: readonly number[], amount: number): void {
    const states = this.#states;
    let fullest = 0;
    let isAtLimit = false;
    for (let rule = 0; rule < states.length; rule++) {
      const maximum = maxima[rule];
      const state = states[rule];
      const used = state.counter.used(slot);
      state.rememberMaximum(slot, maximum);
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount > maximum && used * 2 > maximum) isAtLimit = true;
    }
    this.#order.place(slot, fullest, isAtLimit);
  }

  #shareUsed(slot: number, now: number): number {
    let fullest = 0;
    for (const state of this.#states) fullest = Math.max(fullest, state.shareUsed(slot, now));
    return fullest;
  }

  /** A rank goes stale as load expires, a block ends or limits change. Says whether this one had. */
  #review(slot: number, now: number): boolean {
    if (this.#blockedUntil.size > 0) {
      const key = this.#tenants.keyOf(slot);
      if (this.#blockedMs(key, now) > 0) return false;
      this.#blockedUntil.delete(key);
    }
    return this.#order.revise(slot, this.#shareUsed(slot, now));
  }

  #isIdle(slot: number, now: number): boolean {
    for (const state of this.#states) if (!state.isIdle(slot, now)) return false;
    return this.#blockedUntil.size === 0 || this.#blockedMs(this.#tenants.keyOf(slot), now) <= 0;
  }

  /** The caller places the new slot in the eviction order. */
  #admit(key: string, now: number): number {
    // Before a tenant with much to remember is evicted, look harder for one with less.
    const isCostly = this.#isFull && this.#shareUsed(this.#order.first(), now) > 0.5;
    this.#sweep(isCostly ? LIVE_PER_SWEEP : LIVE_PER_NEW_TENANT, now);
    if (this.#isFull) this.#evict(now);
    return this.#tenants.add(key);
  }

  get #isFull(): boolean {
    return this.#tenants.size >= this.#maxTenants;
  }

  #evict(now: number): void {
    for (const head of this.#order.heads()) {
      if (this.#isIdle(head, now)) {
        this.#forget(head);
        return;
      }
      this.#review(head, now);
    }
    let steps = 0;
    while (steps < MOST_STEPS_AT_ONCE && this.#review(this.#order.first(), now)) steps++;
    const slot = this.#order.first();
    if (!this.#isIdle(slot, now)) this.#onEvicted(this.#tenants.keyOf(slot));
    this.#forget(slot);
  }

  #forget(slot: number): void {
    if (this.#blockedUntil.size > 0) this.#blockedUntil.delete(this.#tenants.keyOf(slot));
    this.#tenants.remove(slot);
  }

  /** Walks on through the slots, forgetting idle tenants, until it has reviewed `live` others. */
  #sweep(live: number, now: number): void {
    this.#sweptAt = now;
    let passed = 0;
    let forgotten = 0;
    while (passed < live && passed < this.#tenants.size && forgotten < MOST_STEPS_AT_ONCE) {
      if (this.#sweepCursor < 1 || this.#sweepCursor > this.#tenants.size)
        this.#sweepCursor = this.#tenants.size;
      if (this.#isIdle(this.#sweepCursor, now)) {
        this.#forget(this.#sweepCursor);
        forgotten++;
      } else {
        this.#review(this.#sweepCursor, now);
        passed++;
      }
      this.#sweepCursor--;
    }
  }
}
