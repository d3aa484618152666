import type { LimitShortcut, LimitTable } from "../../algorithms/algorithm.js";
import { LARGEST_USED } from "../../algorithms/amounts.js";
import {
  blankDecision,
  type Charge,
  type ChargeChange,
  type ChargeId,
  type DecisionClass,
  type LimitSizes,
  type StoreDecision,
  type TenantChange,
} from "../../algorithms/charge.js";
import { BLANK_SLOT } from "../../algorithms/columns.js";
import { canEverFit, decide, withUsed } from "../../algorithms/decide.js";
import { matchLimits } from "../../algorithms/limit.js";
import { LockoutStanding } from "../../algorithms/lockout-standing.js";
import { algorithmOf } from "../../algorithms/lookup.js";
import { commonSizes } from "../../algorithms/sizes.js";
import type { OpenStoreOptions, StoreSettings } from "../store.js";
import type { CompositeShortcut } from "./composite-shortcut.js";
import { EvictionOrder, LOCKED_OUT, lastingTier, ONCE_LOCKED_OUT, SINGLED_OUT } from "./eviction-order.js";
import { LastMaxima } from "./last-maxima.js";
import { TenantSlots } from "./tenant-slots.js";

// Sweeping rides on decisions, in steps small enough not to be felt.
const SWEEP_EVERY_MS = 10;
/** A table that one step covers whole needs no hundred looks a second. */
const SWEEP_SMALL_TABLE_EVERY_MS = 1000;
const LIVE_PER_SWEEP = 32;
const LIVE_PER_NEW_TENANT = 2;
const MOST_STEPS_AT_ONCE = 512;

/** Stands in for the standing of a tenant that has none, in steps that cannot change it. */
const NO_STANDING = new LockoutStanding();

let openComposite: typeof CompositeShortcut.open | undefined;

/** Stores decide alike without it, only more slowly, so a bundle that must be small leaves it out. */
export function enableShortcut(open: typeof CompositeShortcut.open): void {
  openComposite = open;
}

interface MemoryParts<Kept> {
  readonly tables: readonly LimitTable[];
  readonly tenants: TenantSlots;
  readonly standings: ReadonlyMap<string, Kept>;
  readonly now: () => number;
}

/** One limiter's usage in this process, within `maxTenants`. It has what a gate needs, and `FullMemoryStore` the rest. */
export class OpenMemoryStore<Kept extends LockoutStanding = LockoutStanding> {
  readonly #now: () => number;
  readonly #onEvicted: (key: string) => void;
  readonly #decision = blankDecision();
  /** For others to `find` a slot for `trySubmit` in. */
  readonly tenants: TenantSlots = new TenantSlots();
  readonly #order = new EvictionOrder();
  /** Only for the few tenants that have one. Each of them also has a slot. */
  readonly #standings = new Map<string, Kept>();
  #tables: readonly LimitTable[] = [];
  #lastMaxima: readonly LastMaxima[] = [];
  /** The tables whose algorithm `isLasting`. */
  #lasting: readonly LimitTable[] = [];
  /** For one limit without penalties. */
  #plain: LimitShortcut | undefined;
  #composite: CompositeShortcut | undefined;
  #maxTenants = 0;
  #sweptAt = -Infinity;
  /** While the clock is behind this, load may be stamped in the future, which the shortcut does not look for. */
  #latest = -Infinity;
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
    this.#latest = Math.max(this.#latest, now);
    this.sweepIfDue(now);
    if (replaces) this.#correctAt(now, { ...charge, ...replaces });
    let slot = this.tenants.find(key);
    if (slot === BLANK_SLOT && charge.mode !== "probe" && amount > 0 && canEverFit(charge))
      slot = this.#admit(key, now);
    const tables = this.#tables;
    const standing = this.#standingOf(key) ?? (charge.lockout && this.newStanding());
    // A standing adds fields to a decision, which must not stay for the next one.
    const decision = standing ? blankDecision() : this.#decision;
    decision.at = now;
    decision.generation = this.tenants.generations[slot];
    if (standing ? standing.decide(tables, slot, charge, decision) : decide(tables, slot, charge, decision)) {
      if (standing) this.#keep(slot, standing, now);
      this.#rank(slot, charge.maxima, amount, now);
    }
    return withUsed(tables, slot, charge, decision);
  }

  /**
   * The shortcut, for a busy tenant whose request changes no more than a sum: no segment begins or expires, nobody
   * is fined, and its rank for eviction stays. That is most requests under load, and nearly all under attack.
   * Without a result nothing has changed, and the charge is for `decideAt`.
   *
   * It hands the caller's `Result` plain values. An object in between makes a decision a fifth to a third slower.
   * The caller leaves out unknown tenants, of which a new process has many: the engine inlines only the steps that
   * a good share of the first calls reach.
   */
  trySubmit<Sizes extends LimitSizes, Result>(
    key: string,
    amount: number,
    sizes: Sizes,
    now: number,
    Result: DecisionClass<Sizes, Result>,
    slot: number,
  ): Result | undefined {
    if (amount === 0 || now < this.#latest || now - this.#sweptAt >= this.#sweepGapMs) return undefined;
    if (this.#standings.size > 0 && this.#standings.has(key)) return undefined;
    const plain = this.#plain;
    if (plain === undefined) return this.#composite?.submit(key, amount, sizes, now, Result, slot);
    const maximum = sizes.maxima[0];
    const before = plain.usedIfFresh(slot, now, sizes, 0);
    const fits = before + amount <= maximum;
    const used = fits ? before + amount : before;
    // NaN, from a slot with load to expire, ends here too.
    if (!(used <= maximum && used <= LARGEST_USED && amount <= maximum)) return undefined;
    const tier =
      this.#lasting.length > 0
        ? lastingTier(used)
        : this.#order.tierFor(slot, used / maximum, used + amount > maximum && used * 2 > maximum);
    if (tier !== this.#order.tiers[slot] || (fits && !plain.isCurrent(slot, now))) return undefined;
    const { own, common } = this.#lastMaxima[0];
    if (own !== undefined) own[slot] = maximum;
    else if (maximum !== common) return undefined;
    if (fits) plain.addToNewest(slot, amount);
    const retryInMs = fits ? 0 : plain.timeOfLevel(slot, maximum - amount, now) - now;
    const resetInMs = plain.timeOfFirstExpiry(slot, maximum) - now;
    return new Result(
      sizes,
      key,
      amount,
      fits ? "accepted" : "over-limit",
      retryInMs,
      0,
      maximum - used,
      fits || resetInMs < retryInMs ? resetInMs : retryInMs,
      used,
      fits ? 0 : 1,
      now,
      fits ? this.tenants.generations[slot] : 0,
    );
  }

  correct(correction: ChargeChange): ChargeId | undefined {
    return this.#correctAt(this.#now(), correction);
  }

  #correctAt(now: number, correction: ChargeChange): ChargeId | undefined {
    this.#latest = Math.max(this.#latest, now);
    const { key, change, maxima, generation } = correction;
    let slot = this.tenants.find(key);
    if (change < 0 && this.tenants.generations[slot] !== generation) return undefined;
    if (slot === BLANK_SLOT) slot = this.#admit(key, now);
    (this.#standingOf(key) ?? NO_STANDING).correct(this.#tables, slot, correction, now);
    this.#rank(slot, maxima, 1, now);
    return change > 0 ? { at: now, generation: this.tenants.generations[slot] } : undefined;
  }

  /** A gate only ever forgives. */
  change(key: string, _change: TenantChange): void {
    this.forgetUsage(key, true);
  }

  clear(): void {
    while (this.tenants.size > 0) this.#forget(this.tenants.size);
  }

  configure({ limits, maxTenants }: StoreSettings): void {
    const now = this.tenants.size > 0 ? this.#now() : 0;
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
    this.#lasting = tables.filter(({ limit }) => algorithmOf(limit).isLasting);
    this.tenants.setColumns([this.#order, ...tables, ...this.#lastMaxima]);
    this.adopt?.(
      tables,
      sources.map((source) => before[source]),
      now,
    );
    this.#plain = limits.length === 1 && !limits[0].penalties ? tables[0].shortcut : undefined;
    this.#composite = openComposite?.(tables, this.#lastMaxima, this.tenants, this.#order);
    this.#maxTenants = maxTenants;
    this.#order.shelterSize = Math.floor(maxTenants / 2);
    while (this.tenants.size > maxTenants) this.#evict(now);
  }

  close(): void {
    this.clear();
  }

  protected newStanding(): Kept {
    return new LockoutStanding() as Kept;
  }

  /** Fills new tables from the earlier ones whose usage they keep. */
  protected adopt?(
    tables: readonly LimitTable[],
    sources: readonly (LimitTable | undefined)[],
    now: number,
  ): void;

  /** What `FullMemoryStore` works with. */
  protected get parts(): MemoryParts<Kept> {
    return { tables: this.#tables, tenants: this.tenants, standings: this.#standings, now: this.#now };
  }

  protected sweepIfDue(now: number): void {
    if (Math.abs(now - this.#sweptAt) >= this.#sweepGapMs) this.#sweep(LIVE_PER_SWEEP, now);
  }

  #standingOf(key: string): Kept | undefined {
    return this.#standings.size > 0 ? this.#standings.get(key) : undefined;
  }

  #keep(slot: number, standing: Kept, now: number): void {
    if (standing.keepUntil > now) this.#standings.set(this.tenants.keyOf(slot), standing);
  }

  /** Changes a tenant outside a decision. An unknown one is left unknown, unless the change `admits` it. */
  protected edit(
    key: string,
    admits: boolean,
    edit: (standing: Kept, slot: number, now: number) => unknown,
  ): void {
    const now = this.#now();
    const slot = this.tenants.find(key) || (admits ? this.#admit(key, now) : BLANK_SLOT);
    if (slot === BLANK_SLOT) return;
    const standing = this.#standingOf(key) ?? this.newStanding();
    edit(standing, slot, now);
    this.#keep(slot, standing, now);
    this.#review(slot, now);
  }

  protected forgetUsage(key: string, keepsBlock: boolean): void {
    const slot = this.tenants.find(key);
    const kept = this.#standingOf(key)?.afterReset(keepsBlock);
    if (slot !== BLANK_SLOT) this.#forget(slot);
    if (kept) this.edit(key, kept.keepUntil > this.#now(), (standing) => Object.assign(standing, kept));
  }

  /** The tier of a tenant that has more to lose than a window's usage, or else 0. Its tables are measured. */
  #highTier(slot: number, now: number): number {
    const standing = this.#standings.size > 0 && this.#standings.get(this.tenants.keyOf(slot));
    if (standing) {
      if (standing.overrideUntil > now) return SINGLED_OUT;
      if (standing.blockedUntil > now) return standing.isLockout ? LOCKED_OUT : SINGLED_OUT;
      if (standing.lockoutUntil > now) return ONCE_LOCKED_OUT;
    }
    let most = 0;
    for (const table of this.#lasting) most = Math.max(most, table.used(slot));
    return most && lastingTier(most);
  }

  /** A tenant is at its limit when it has used over half and another `amount` does not fit. */
  #rank(slot: number, maxima: readonly number[], amount: number, now: number): void {
    const tables = this.#tables;
    let fullest = 0;
    let isAtLimit = false;
    for (let index = 0; index < tables.length; index++) {
      const maximum = maxima[index];
      const used = tables[index].used(slot);
      if (used / maximum > fullest) fullest = used / maximum;
      if (used + amount > maximum && used * 2 > maximum) isAtLimit = true;
      this.#lastMaxima[index].set(slot, maximum);
    }
    this.#order.place(slot, this.#highTier(slot, now) || this.#order.tierFor(slot, fullest, isAtLimit));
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
    if (this.#standings.size > 0 && !this.#hasStanding(slot, now))
      this.#standings.delete(this.tenants.keyOf(slot));
    const share = this.#shareUsed(slot, now);
    const tier = this.#highTier(slot, now);
    return tier ? this.#order.place(slot, tier) : this.#order.revise(slot, share);
  }

  #hasStanding(slot: number, now: number): boolean {
    return (this.#standingOf(this.tenants.keyOf(slot)) ?? NO_STANDING).keepUntil > now;
  }

  #isIdle(slot: number, now: number): boolean {
    for (const table of this.#tables) if (!table.isEmpty(slot, now)) return false;
    return !this.#hasStanding(slot, now);
  }

  /** The caller places the new slot in the eviction order. */
  #admit(key: string, now: number): number {
    // Before a tenant with much to remember is evicted, look harder for one with less.
    const isCostly = this.#isFull && this.#shareUsed(this.#order.first(), now) > 0.5;
    this.#sweep(isCostly ? LIVE_PER_SWEEP : LIVE_PER_NEW_TENANT, now);
    if (this.#isFull) this.#evict(now);
    return this.tenants.add(key);
  }

  get #isFull(): boolean {
    return this.tenants.size >= this.#maxTenants;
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
    if (!this.#isIdle(slot, now)) this.#onEvicted(this.tenants.keyOf(slot));
    this.#forget(slot);
  }

  #forget(slot: number): void {
    if (this.#standings.size > 0) this.#standings.delete(this.tenants.keyOf(slot));
    this.tenants.remove(slot);
  }

  /** Walks on through the slots, forgetting idle tenants, until it has reviewed `live` others. */
  #sweep(live: number, now: number): void {
    this.#sweptAt = now;
    let passed = 0;
    let forgotten = 0;
    while (passed < live && passed < this.tenants.size && forgotten < MOST_STEPS_AT_ONCE) {
      if (this.#sweepCursor < 1 || this.#sweepCursor > this.tenants.size)
        this.#sweepCursor = this.tenants.size;
      if (this.#isIdle(this.#sweepCursor, now)) {
        this.#forget(this.#sweepCursor);
        forgotten++;
      } else {
        this.#review(this.#sweepCursor, now);
        passed++;
      }
      this.#sweepCursor--;
    }
    this.#sweepGapMs = this.tenants.size < LIVE_PER_SWEEP ? SWEEP_SMALL_TABLE_EVERY_MS : SWEEP_EVERY_MS;
  }
}
