import type { LimitShortcut, LimitTable } from "../../algorithms/algorithm.js";
import { LARGEST_USED } from "../../algorithms/amounts.js";
import {
  blankDecision,
  type Charge,
  type ChargeChange,
  type ChargeId,
  type LimitSizes,
  type LimitUsage,
  type StoreDecision,
  type TenantSizes,
} from "../../algorithms/charge.js";
import { BLANK_SLOT } from "../../algorithms/columns.js";
import { canEverFit, correct, decide, read, withUsed } from "../../algorithms/decide.js";
import { matchLimits } from "../../algorithms/limit.js";
import { algorithmOf } from "../../algorithms/lookup.js";
import { commonSizes } from "../../algorithms/sizes.js";
import type { OpenStore, OpenStoreOptions, StoreSettings } from "../store.js";
import { EvictionOrder } from "./eviction-order.js";
import { LastMaxima } from "./last-maxima.js";
import { CompositeShortcut } from "./shortcut.js";
import { TenantSlots } from "./tenant-slots.js";

// Sweeping rides on decisions, in steps small enough not to be felt.
const SWEEP_EVERY_MS = 10;
/** A table that one step covers whole needs no hundred looks a second. */
const SWEEP_SMALL_TABLE_EVERY_MS = 1000;
const LIVE_PER_SWEEP = 32;
const LIVE_PER_NEW_TENANT = 2;
const MOST_STEPS_AT_ONCE = 512;

/** One limiter's usage in this process, within `maxTenants`. */
export class OpenMemoryStore implements OpenStore {
  readonly #now: () => number;
  readonly #onEvicted: (key: string) => void;
  readonly #decision = blankDecision();
  #tenants = new TenantSlots();
  #order = new EvictionOrder();
  readonly #blockedUntil = new Map<string, number>();
  #tables: readonly LimitTable[] = [];
  #lastMaxima: readonly LastMaxima[] = [];
  #maximaVary = false;
  /** For one limit without penalties. */
  #plain: LimitShortcut | undefined;
  #composite: CompositeShortcut | undefined;
  #maxTenants = 0;
  #sweptAt = -Infinity;
  #sweepGapMs = SWEEP_EVERY_MS;
  #sweepCursor = 0;

  constructor(options: OpenStoreOptions) {
    this.#now = options.now ?? ((): number => Date.now());
    this.#onEvicted = options.onEvicted;
    this.configure(options);
  }

  decide(charge: Charge): StoreDecision {
    return this.decideAt(this.#now(), charge);
  }

  decideAt(now: number, charge: Charge): StoreDecision {
    const { key, amount, replaces } = charge;
    this.#sweepIfDue(now);
    if (replaces) this.#correctAt(now, { ...charge, ...replaces });
    let slot = this.#tenants.find(key);
    if (slot === BLANK_SLOT && charge.mode !== "probe" && amount > 0 && canEverFit(charge))
      slot = this.#admit(key, now);
    const decision = this.#decision;
    decision.at = now;
    decision.generation = this.#tenants.generations[slot];
    const blockedMs = this.#blockedMs(key, now);
    if (decide(this.#tables, slot, charge, blockedMs, decision) && blockedMs <= 0)
      this.#rank(slot, charge.maxima, amount);
    return withUsed(this.#tables, slot, charge, decision);
  }

  /**
   * The shortcut, for a busy tenant whose request changes no more than a sum: no segment begins or expires, nobody
   * is fined, and its rank for eviction stays. That is most requests under load, and nearly all under attack.
   * Without a result nothing has changed, and the charge is for `decideAt`.
   *
   * The engine compiles this method and the caller's `Result` as one piece, without the object in between.
   * Returning that object, or calling out for the plain case, makes a decision about a fifth slower.
   */
  trySubmit<Sizes extends LimitSizes, Result>(
    key: string,
    amount: number,
    sizes: Sizes,
    now: number,
    Result: new (sizes: Sizes, key: string, amount: number, decision: StoreDecision) => Result,
  ): Result | undefined {
    const plain = this.#plain;
    if (amount === 0 || Math.abs(now - this.#sweptAt) >= this.#sweepGapMs) return undefined;
    // A block that has ended holds again if the clock steps back, which the rank does not show.
    if (this.#blockedUntil.size > 0 && this.#blockedUntil.has(key)) return undefined;
    if (plain === undefined) {
      const decision = this.#composite && this.#tryComposite(this.#composite, key, amount, sizes.maxima, now);
      return decision && new Result(sizes, key, amount, decision);
    }
    const slot = this.#tenants.find(key);
    const maximum = sizes.maxima[0];
    const before = plain.usedIfFresh(slot, now);
    const fits = before + amount <= maximum;
    const used = fits ? before + amount : before;
    // NaN, from a slot with load to expire, ends here too.
    if (!(used <= maximum && used <= LARGEST_USED && amount <= maximum)) return undefined;
    const tier = this.#order.tierFor(slot, used / maximum, used + amount > maximum && used * 2 > maximum);
    if (tier !== this.#order.tiers[slot] || (fits && !plain.isCurrent(slot, now))) return undefined;
    if (fits) plain.addToNewest(slot, amount);
    if (this.#maximaVary) this.#rememberMaxima(slot, sizes.maxima);
    const decision: StoreDecision = {
      reason: fits ? "accepted" : "over-limit",
      retryInMs: fits ? 0 : plain.timeOfLevel(slot, maximum - amount, now) - now,
      tightest: 0,
      remaining: maximum - used,
      resetInMs: plain.timeOfFirstExpiry(slot) - now,
      violated: fits ? 0 : 1,
      fines: undefined,
      at: now,
      generation: this.#tenants.generations[slot],
    };
    return new Result(sizes, key, amount, decision);
  }

  #tryComposite(
    shortcut: CompositeShortcut,
    key: string,
    amount: number,
    maxima: readonly number[],
    now: number,
  ): StoreDecision | undefined {
    const slot = this.#tenants.find(key);
    const decision = this.#decision;
    decision.at = now;
    decision.generation = this.#tenants.generations[slot];
    if (
      !shortcut.accept(slot, amount, maxima, now, decision) &&
      !shortcut.refuse(slot, amount, maxima, now, decision)
    )
      return undefined;
    if (this.#maximaVary) this.#rememberMaxima(slot, maxima);
    return decision;
  }

  correct(correction: ChargeChange): ChargeId | undefined {
    return this.#correctAt(this.#now(), correction);
  }

  #correctAt(now: number, correction: ChargeChange): ChargeId | undefined {
    const { key, change, maxima, generation } = correction;
    let slot = this.#tenants.find(key);
    if (change < 0 && this.#tenants.generations[slot] !== generation) return undefined;
    if (slot === BLANK_SLOT) slot = this.#admit(key, now);
    correct(this.#tables, slot, correction, now);
    if (this.#blockedMs(key, now) <= 0) this.#rank(slot, maxima, 1);
    return change > 0 ? { at: now, generation: this.#tenants.generations[slot] } : undefined;
  }

  read(query: TenantSizes): LimitUsage[] {
    return read(this.#tables, this.#tenants.find(query.key), query, this.#now());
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

  configure({ limits, maxTenants }: StoreSettings): void {
    const now = this.#tenants.size > 0 ? this.#now() : 0;
    const before = this.#tables;
    const sources = matchLimits(
      before.map(({ limit }) => limit),
      limits,
    );
    const sizes = limits.map((limit) => commonSizes([limit]));
    const tables = limits.map((limit, index) =>
      algorithmOf(limit).createTable(limit, now, before[sources[index]]),
    );
    this.#tables = tables;
    this.#lastMaxima = sizes.map(
      (own, index) => new LastMaxima(own?.maxima[0], this.#lastMaxima[sources[index]]),
    );
    this.#maximaVary = sizes.includes(undefined);
    this.#tenants.setColumns([this.#order, ...tables, ...this.#lastMaxima]);
    for (const [index, table] of tables.entries()) {
      for (let slot = 1; sources[index] >= 0 && slot <= this.#tenants.size; slot++) {
        table.adopt(before[sources[index]], slot, now);
        // A new rate that is the same for everyone holds from now, and not from the tenant's next charge.
        if (!sizes[index]?.rates || table.isEmpty(slot, now)) continue;
        table.measure(slot, now, sizes[index], 0);
        table.hold?.(slot);
      }
    }
    this.#plain = limits.length === 1 && !limits[0].penalties ? tables[0].shortcut : undefined;
    this.#composite = tables.every((table) => table.shortcut)
      ? new CompositeShortcut(tables, this.#order)
      : undefined;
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
    const limits = this.#tables.map(({ limit }) => limit);
    this.#tenants = new TenantSlots();
    this.#order = new EvictionOrder();
    this.#tables = this.#lastMaxima = [];
    this.#blockedUntil.clear();
    this.configure({ limits, maxTenants: this.#maxTenants });
  }

  #sweepIfDue(now: number): void {
    if (Math.abs(now - this.#sweptAt) >= this.#sweepGapMs) this.#sweep(LIVE_PER_SWEEP, now);
  }

  #blockedMs(key: string, now: number): number {
    return this.#blockedUntil.size > 0 ? (this.#blockedUntil.get(key) ?? now) - now : 0;
  }

  /** A tenant is at its limit when it has used over half and another `amount` does not fit. */
  #rank(slot: number, maxima: readonly number[], amount: number): void {
    const tables = this.#tables;
    let fullest = 0;
    let isAtLimit = false;
    for (let index = 0; index < tables.length; index++) {
      const maximum = maxima[index];
      const used = tables[index].used(slot);
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount > maximum && used * 2 > maximum) isAtLimit = true;
    }
    if (this.#maximaVary) this.#rememberMaxima(slot, maxima);
    this.#order.place(slot, fullest, isAtLimit);
  }

  #rememberMaxima(slot: number, maxima: readonly number[]): void {
    for (let index = 0; index < this.#tables.length; index++)
      this.#lastMaxima[index].set(slot, maxima[index]);
  }

  /** The share that the tenant uses of its fullest limit. */
  #shareUsed(slot: number, now: number): number {
    let fullest = 0;
    for (let index = 0; index < this.#tables.length; index++) {
      const used = this.#tables[index].measure(slot, now);
      if (used > 0) fullest = Math.max(fullest, used / this.#lastMaxima[index].get(slot));
    }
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
    for (const table of this.#tables) if (!table.isEmpty(slot, now)) return false;
    return this.#blockedMs(this.#tenants.keyOf(slot), now) <= 0;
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
    this.#sweepGapMs = this.#tenants.size < LIVE_PER_SWEEP ? SWEEP_SMALL_TABLE_EVERY_MS : SWEEP_EVERY_MS;
  }
}
