import { toAmount, toLoad } from "../algorithms/amounts.js";
import {
  blankDecision,
  type Charge,
  type ChargeId,
  type ChargeMode,
  type StoreDecision,
  type TenantChange,
} from "../algorithms/charge.js";
import { BLANK_SLOT } from "../algorithms/columns.js";
import { algorithmOf } from "../algorithms/lookup.js";
import type { BudgetLaw } from "../laws/budget/budget-law.js";
import { withoutUndefined } from "../shared/checks.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { isOwnKey, toKey } from "../shared/tenant-key.js";
import { Warnings } from "../shared/warnings.js";
import { openFailover } from "../stores/fallback/failover-slot.js";
import type { FailoverStore } from "../stores/fallback/failover-store.js";
import type { FullMemoryStore } from "../stores/memory/full-memory-store.js";
import { OpenMemoryStore } from "../stores/memory/open-memory-store.js";
import type { OpenStoreOptions } from "../stores/store.js";
import { closeParts, openParts, setTotal, totalOf } from "./charge-parts.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import { LawLink } from "./law-link.js";
import { LimiterEmitter } from "./limiter-emitter.js";
import type { WaitedDecision } from "./line.js";
import { Plans, planIn } from "./plans.js";
import { checkedClock, readOptions, type Settings, toOptions } from "./settings.js";
import { skipping, type TenantLimits, tenantLimits } from "./tenant-limits.js";
import type {
  Decision,
  GivenPlan,
  LimiterEvents,
  LimiterOptions,
  LimiterSettings,
  PlanOptions,
} from "./types.js";
import { type Patience, WaitingRoom } from "./waiting-room.js";

export interface RaiseOptions extends PlanOptions {
  /** With this, a load that does not fit waits for room. */
  readonly patience?: Patience | undefined;
  /** The names of the limits that the new charge leaves out. */
  readonly skipped?: readonly string[] | undefined;
}

/** The most load that a limit takes from a tenant at once, and in each window after that. */
export interface Capacity {
  readonly name: string;
  readonly windowMs: number;
  readonly atOnce: number;
  readonly perWindow: number;
}

interface LimiterParts {
  readonly store: FullMemoryStore | FailoverStore | undefined;
  readonly settings: Settings;
  readonly plans: Plans;
  readonly events: LimiterEmitter;
  readonly room: WaitingRoom;
}

/**
 * What gates and monitors need of a limiter; `PublicLimiter` adds the rest. It checks arguments and asks the store,
 * and answers at once whenever its store does.
 */
export class CoreLimiter {
  declare readonly name: string;
  /** Each `maxLoad` that is a law. */
  laws: readonly BudgetLaw[];
  /** The options that `update` cannot change. */
  readonly #fixedOptions: LimiterSettings;
  readonly #store: OpenMemoryStore | FailoverStore;
  /** The same store, while it is open and in memory. */
  #memory: OpenMemoryStore | undefined;
  /** The option `now`, checked. */
  readonly #clock: (() => number) | undefined;
  readonly #now = (): number => this.#clock?.() ?? Date.now();
  readonly #events: LimiterEmitter;
  readonly #warnings: Warnings;
  readonly #room: WaitingRoom;
  #settings: Settings;
  #plans: Plans;
  #lawLink: LawLink;
  #isClosed = false;

  constructor(
    options: LimiterOptions,
    Memory: typeof OpenMemoryStore | typeof FullMemoryStore = OpenMemoryStore,
  ) {
    const { name, settings, policy } = readOptions(options);
    const now = options.now && checkedClock(options.now);
    this.name = name;
    const { store, onStoreError, logger } = options;
    this.#fixedOptions = withoutUndefined({ store, onStoreError, logger, now: options.now });
    this.#events = new LimiterEmitter(options.logger);
    this.#warnings = new Warnings(options.logger);
    this.#clock = now;
    this.#settings = settings;
    this.#plans = new Plans(this, settings.limits);
    const opening: OpenStoreOptions = {
      ...settings,
      name,
      now,
      onEvicted: (key) => this.#events.noteEviction(key),
    };
    this.#store = options.store
      ? openFailover(options.store, opening, policy, {
          events: this.#events,
          warnings: this.#warnings,
          onRecovery: () => this.#room.wakeAll(),
        })
      : new Memory(opening);
    this.#memory = this.#store instanceof OpenMemoryStore ? this.#store : undefined;
    this.#room = new WaitingRoom({
      events: this.#events,
      now: this.#now,
      bounds: () => this.#settings,
      attempt: (charge, timeoutMs) =>
        this.decide(
          { ...charge, sizes: this.#plans.again(charge.tenant, charge.sizes) },
          "wait",
          0,
          timeoutMs,
        ),
      estimate: (charge, ahead) => this.decide(charge, "probe", ahead),
      refund: (decision) => this.refund(decision),
    });
    this.#lawLink = new LawLink(settings.limits, this.#events, this.#room);
    this.laws = this.#lawLink.laws;
    this.#warnOfLastingUsage();
  }

  get limitNames(): string[] {
    return this.#settings.limits.map(({ name }) => name);
  }

  /** Empty if a size differs from tenant to tenant. */
  get capacities(): Capacity[] {
    const { limits = [], maxima = [], rates = maxima } = this.#plans.common ?? {};
    return limits.map((limit, index) => ({
      ...limit,
      atOnce: toLoad(maxima[index]),
      perWindow: toLoad(rates[index]),
    }));
  }

  /** Hears from a gate how it names this limiter's tenants. */
  noteKey?(parts: readonly unknown[], ipv6Subnet: number | undefined): void;

  /** Every request comes through here, so a decision by the memory store's shortcut takes no detours. */
  submit(tenant: string, load = 1, options?: PlanOptions): MaybePromise<LimiterDecision> {
    const memory = this.#memory;
    const plan = options === undefined ? undefined : planIn(options);
    if (memory === undefined || !isOwnKey(tenant)) return this.submitSkipping(tenant, load, undefined, plan);
    const amount = toAmount(load);
    const sizes = (plan === undefined && this.#plans.common) || this.#plans.limitsOf(tenant, plan);
    const now = this.#clock === undefined ? Date.now() : this.#clock();
    const { listeners } = this.#events;
    const slot = memory.tenants.find(tenant);
    if (slot === BLANK_SLOT) this.observeTenant?.(tenant);
    // The shortcut tells of no balances, and counts no refusal towards a lockout.
    const decision =
      slot === BLANK_SLOT || (listeners.lowBalance !== undefined && sizes.rates)
        ? undefined
        : memory.trySubmit(tenant, amount, sizes, now, LimiterDecision, slot);
    if (decision === undefined || (!decision.accepted && this.#settings.lockout !== undefined))
      return this.#submitAt(now, memory, { tenant, key: tenant, amount, sizes });
    if (!decision.accepted && this.laws.length > 0) this.#lawLink.noteDemand(decision);
    if ((decision.accepted ? listeners.accepted : listeners.refused) === undefined) return decision;
    return this.#events.announceDecision(decision);
  }

  /** Throws for a plan that a decision would throw for. */
  checkPlan(tenant: string, plan: GivenPlan | null | undefined): void {
    this.#plans.limitsOf(tenant, plan);
  }

  /** `submit` for a charge that the named limits neither count, refuse nor fine. Unknown names are ignored. */
  submitSkipping(
    tenant: string,
    load: number,
    skipped?: readonly string[],
    plan?: GivenPlan | null,
  ): MaybePromise<LimiterDecision> {
    const charge = this.prepare(tenant, load, skipped, plan);
    return charge instanceof LimiterDecision
      ? this.#events.announceDecision(charge)
      : this.decide(charge, "submit");
  }

  probeSkipping(
    tenant: string,
    load: number,
    skipped?: readonly string[],
    plan?: GivenPlan | null,
  ): MaybePromise<LimiterDecision> {
    const charge = this.prepare(tenant, load, skipped, plan);
    return charge instanceof LimiterDecision ? charge : this.decide(charge, "probe");
  }

  /** `submitUntil` without the promise when the load fits at once. */
  submitOrWait(
    tenant: string,
    load: number,
    patience: Patience,
    skipped?: readonly string[],
    plan?: GivenPlan | null,
  ): MaybePromise<WaitedDecision> {
    const charge = this.prepare(tenant, load, skipped, plan);
    const decision =
      charge instanceof LimiterDecision
        ? Object.assign(charge, { attempts: 1, waitedMs: 0 })
        : this.#room.enter(charge, patience);
    return andThen(decision, (final) => this.#events.announceDecision(final));
  }

  /**
   * Takes back an accepted charge and decides on `load` in its place, in one step of the store and without a
   * fine. The request keeps its turn: it does not queue behind waiters, and waits ahead of later arrivals.
   * If it is refused, the earlier charge stays taken back. The earlier decision is spent either way.
   */
  raise(
    earlier: LimiterDecision,
    load: number,
    { patience, skipped, plan }: RaiseOptions = {},
  ): MaybePromise<LimiterDecision> {
    this.checkOwn(earlier);
    const charge = this.prepare(earlier.tenant, load, skipped, plan);
    if (charge instanceof LimiterDecision) {
      const isCovered = earlier.accepted && load <= LimiterDecision.loadOf(earlier);
      return isCovered ? LimiterDecision.renew(earlier, toAmount(load)) : charge;
    }
    const { key, amount, sizes } = charge;
    const before = LimiterDecision.limitsOf(earlier).skipped && this.limitsNow(earlier).skipped;
    const parts = closeParts(earlier);
    const id = LimiterDecision.redeem(earlier);
    const held = parts ? totalOf(parts) : earlier.accepted ? LimiterDecision.amountOf(earlier) : 0;
    const isSamePlan = String(sizes.planned) === String(LimiterDecision.limitsOf(earlier).planned);
    if (!parts && isSamePlan && earlier.accepted && amount === held && sizes.skipped === before)
      return LimiterDecision.renew(earlier, amount, id);
    // A limit that the earlier charge left out, or one of another size, has yet to accept anything.
    const mode = isSamePlan && amount <= held && (before & ~sizes.skipped) === 0 ? "force" : "wait";
    const replaces = id && held > 0 ? { ...id, change: -held, skipped: before } : undefined;
    // An amended charge lies at several times, so it takes calls of its own.
    const returned = parts && setTotal(parts, 0, this.#corrector(earlier));
    const answer = andThen(returned, () =>
      this.decide({ ...charge, replaces }, mode, 0, patience?.timeoutMs),
    );
    return andThen(answer, (decision) => {
      LimiterDecision.keepTurn(decision, earlier);
      const final = patience && !decision.accepted ? this.#room.rejoin(charge, decision, patience) : decision;
      // Only now, with this request in its place, may the waiters have what it gave back.
      this.#room.wake(key);
      return andThen(final, (last) => (last.accepted ? last : this.#events.announceDecision(last)));
    });
  }

  /** Sets what an accepted decision costs, as `settle` does but any number of times. Each shuts out the other. */
  amend(decision: LimiterDecision, load: number): MaybePromise<void> {
    this.checkOwn(decision);
    const amount = toAmount(load);
    const parts = openParts(decision);
    return parts && setTotal(parts, amount, this.#corrector(decision));
  }

  /** Amends to 0 for a caller that has nobody to hand a failure to. Never throws or rejects. */
  refund(decision: LimiterDecision): MaybePromise<void> {
    return this.#quietly(() => this.amend(decision, 0));
  }

  /** Forgets the usage and past lockouts of an accepted decision's tenant, but no block. Never throws or rejects. */
  forgive(decision: LimiterDecision): MaybePromise<void> {
    return this.#quietly(() => this.changeTenant(decision.tenant, { kind: "forgive" }));
  }

  /** What a monitor reads without asking the store. Nothing once closed. */
  inspect(): { readonly limits: Settings["limits"]; readonly waiting: number } | undefined {
    return this.#isClosed ? undefined : { limits: this.#settings.limits, waiting: this.#room.size };
  }

  /** The options that would create a limiter like this one as it is now. */
  currentOptions(): LimiterOptions {
    return { ...this.#fixedOptions, ...toOptions(this.name, this.#settings) };
  }

  on<Name extends keyof LimiterEvents>(
    event: Name,
    listener: (event: LimiterEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(event, listener);
  }

  close(): MaybePromise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#memory = undefined;
    this.#lawLink.close();
    this.#room.close();
    this.#events.clear();
    return this.#store.close();
  }

  /** Hears each answer that has balances, which only a listener to `lowBalance` asks for. */
  protected observeBalances?(charge: PendingCharge, answer: StoreDecision): void;

  /** Hears each tenant at its first charge, and perhaps at later ones. */
  protected observeTenant?(tenant: string): void;

  /** What `PublicLimiter` works with. A closed limiter has no store. */
  protected get parts(): LimiterParts {
    const store = this.#isClosed ? undefined : (this.#store as LimiterParts["store"]);
    return { store, settings: this.#settings, plans: this.#plans, events: this.#events, room: this.#room };
  }

  protected configure(settings: Settings): void {
    this.#store.configure(settings);
    this.#settings = settings;
    this.#plans = new Plans(this, settings.limits);
    this.#warnOfLastingUsage();
    this.#lawLink.close();
    if (!this.#isClosed) this.#lawLink = new LawLink(settings.limits, this.#events, this.#room);
    this.laws = this.#lawLink.laws;
    this.#events.announceEvictions();
    this.#room.wakeAll();
  }

  #submitAt(now: number, memory: OpenMemoryStore, charge: PendingCharge): LimiterDecision {
    return this.#conclude(charge, "submit", memory.decideAt(now, this.#forStore(charge, "submit", 0, 0)));
  }

  #warnOfLastingUsage(): void {
    if (this.#memory && this.#settings.limits.some((limit) => algorithmOf(limit).isLasting))
      this.#warnings.once(
        "LOADGATE_QUOTA_IN_MEMORY",
        'A restart forgets a calendar quota that has no "store". Give it one, or memoryStore() to keep it so.',
      );
  }

  protected limitsNow(decision: LimiterDecision): TenantLimits {
    return this.#plans.again(decision.tenant, LimiterDecision.limitsOf(decision));
  }

  #quietly(takeBack: () => MaybePromise<void>): MaybePromise<void> {
    const warn = (error: unknown): void =>
      this.#warnings.once(
        "LOADGATE_REFUND_FAILED",
        "A charge could not be taken back. Check the store.",
        error,
      );
    try {
      const step = takeBack();
      return isPromise(step) ? step.then(undefined, warn) : step;
    } catch (error) {
      return warn(error);
    }
  }

  protected changeTenant(tenant: string, change: TenantChange): MaybePromise<void> {
    const key = this.keyOf(tenant);
    return this.#isClosed ? undefined : this.afterChange(key, this.#store.change(key, change));
  }

  protected checkOwn(decision: Decision): asserts decision is LimiterDecision {
    if (!(decision instanceof LimiterDecision) || LimiterDecision.limitsOf(decision).issuer !== this) {
      throw invalidArgument("The decision", "the very object that this limiter returned", decision);
    }
  }

  protected correct(
    tenant: string,
    { maxima, rates, parameters, skipped }: TenantLimits,
    { at, generation }: ChargeId,
    change: number,
  ): MaybePromise<ChargeId | undefined> {
    if (this.#isClosed) return undefined;
    const key = this.keyOf(tenant);
    return this.afterChange(
      key,
      this.#store.correct({ at, generation, key, change, maxima, rates, parameters, skipped }),
    );
  }

  #corrector(decision: LimiterDecision): Parameters<typeof setTotal>[2] {
    return (id, change) => this.correct(decision.tenant, this.limitsNow(decision), id, change);
  }

  protected keyOf(tenant: string): string {
    const key = toKey(tenant);
    if (key === undefined) throw invalidArgument("The tenant's size", "at most 16 KiB", tenant.length);
    return key;
  }

  /** Who and what is to be decided on, or a refusal that needs no store. */
  protected prepare(
    tenant: string,
    load: number,
    skipped?: readonly string[],
    plan?: GivenPlan | null,
  ): PendingCharge | LimiterDecision {
    const key = toKey(tenant);
    const amount = toAmount(load);
    if (key === undefined || this.#isClosed) {
      const decision = LimiterDecision.of(
        { tenant, amount, sizes: this.#plans.under(undefined) },
        blankDecision(this.#now()),
        true,
      );
      return LimiterDecision.refuse(decision, this.#isClosed ? "closed" : "key-too-long", null);
    }
    this.observeTenant?.(tenant);
    const all = this.#plans.limitsOf(tenant, plan);
    return {
      tenant,
      key,
      amount,
      sizes: skipped ? skipping(all, ({ name }) => skipped.includes(name)) : all,
    };
  }

  protected decide(
    charge: PendingCharge,
    mode: ChargeMode,
    ahead = 0,
    maxDelayMs = 0,
  ): MaybePromise<LimiterDecision> {
    const answer = this.#store.decide(this.#forStore(charge, mode, ahead, maxDelayMs));
    return isPromise(answer)
      ? this.#concludeLater(charge, mode, answer)
      : this.#conclude(charge, mode, answer);
  }

  #forStore(charge: PendingCharge, mode: ChargeMode, ahead: number, maxDelayMs: number): Charge {
    const { key, amount, replaces } = charge;
    const { maxima, rates, parameters, skipped } = charge.sizes;
    const wantsUsed =
      rates !== undefined && mode !== "probe" && this.#events.listeners.lowBalance !== undefined;
    const lockout = mode === "probe" ? undefined : this.#settings.lockout;
    return {
      key,
      amount,
      maxima,
      rates,
      parameters,
      skipped,
      mode,
      ahead,
      maxDelayMs,
      lockout,
      wantsUsed,
      replaces,
    };
  }

  async #concludeLater(
    charge: PendingCharge,
    mode: ChargeMode,
    answer: PromiseLike<StoreDecision>,
  ): Promise<LimiterDecision> {
    return this.#conclude(charge, mode, await answer);
  }

  #conclude(asked: PendingCharge, mode: ChargeMode, answer: StoreDecision): LimiterDecision {
    const charge = answer.sizes
      ? { ...asked, sizes: tenantLimits(asked.sizes, answer.sizes, asked.sizes.skipped) }
      : asked;
    const decision = LimiterDecision.of(charge, answer, mode === "probe");
    if (answer.violated !== 0 && mode !== "probe") this.#lawLink.noteDemand(decision);
    if (answer.fines !== undefined && this.#events.listeners.penalized)
      this.#events.announceFines(charge, answer);
    if (answer.isLockedOut) this.#events.announceLockout(charge, answer);
    if (answer.inUse === undefined && this.#settings.lockout)
      this.#warnings.once(
        "LOADGATE_OUTDATED_STORE",
        'The store is of an earlier release, and ignores "lockout". Update it.',
      );
    if (answer.used !== undefined) this.observeBalances?.(charge, answer);
    if (this.#events.evicted.length > 0) this.#events.announceEvictions();
    return mode === "submit" ? this.#events.announceDecision(decision) : decision;
  }

  protected afterChange<Result>(key: string, step: MaybePromise<Result>): MaybePromise<Result> {
    return andThen(step, (result) => {
      this.#events.announceEvictions();
      this.#room.wake(key);
      return result;
    });
  }
}
