import { toAmount, toLoad } from "../algorithms/amounts.js";
import {
  blankDecision,
  type Charge,
  type ChargeId,
  type ChargeMode,
  type LimitUsage,
  type StoreDecision,
} from "../algorithms/charge.js";
import { algorithmOf } from "../algorithms/lookup.js";
import { commonSizes, sizesOf } from "../algorithms/sizes.js";
import type { BudgetLaw } from "../laws/budget/budget-law.js";
import { withoutUndefined } from "../shared/checks.js";
import { type Duration, toMilliseconds } from "../shared/duration.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { isOwnKey, toKey } from "../shared/tenant-key.js";
import { Warnings } from "../shared/warnings.js";
import { FailoverStore } from "../stores/fallback/failover-store.js";
import { OpenMemoryStore } from "../stores/memory/open-memory-store.js";
import type { OpenStoreOptions } from "../stores/store.js";
import { closeParts, openParts, setTotal, totalOf } from "./charge-parts.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import { LawLink } from "./law-link.js";
import { LimiterEmitter } from "./limiter-emitter.js";
import type { WaitedDecision } from "./line.js";
import { checkReservable, type LimiterReservation, readMaxDelay, toReservation } from "./reservation.js";
import { checkedClock, readOptions, readUpdate, type Settings, toOptions } from "./settings.js";
import { skipping, skippingAs, type TenantLimits, tenantLimits } from "./tenant-limits.js";
import { viewOf } from "./tenant-view.js";
import type {
  Decision,
  Limiter,
  LimiterEvents,
  LimiterOptions,
  LimiterSettings,
  LimiterUpdate,
  ReserveOptions,
  Stats,
  TenantLimiter,
  WaitOptions,
} from "./types.js";
import { type Patience, readWaitOptions, WaitingRoom } from "./waiting-room.js";

export interface RaiseOptions {
  /** With this, a load that does not fit waits for room. */
  readonly patience?: Patience | undefined;
  /** The names of the limits that the new charge leaves out. */
  readonly skipped?: readonly string[] | undefined;
}

/** Checks arguments and asks the store. It answers at once whenever its store does. */
export class CoreLimiter {
  readonly name: string;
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
  /** Set when every tenant has the same maxima. */
  #commonLimits: TenantLimits | undefined;
  #lawLink: LawLink;
  #isClosed = false;

  constructor(options: LimiterOptions) {
    const { name, settings, policy } = readOptions(options);
    const now = options.now && checkedClock(options.now);
    this.name = name;
    const { store, onStoreError, logger } = options;
    this.#fixedOptions = withoutUndefined({ store, onStoreError, logger, now: options.now });
    this.#events = new LimiterEmitter(options.logger);
    this.#warnings = new Warnings(options.logger);
    this.#clock = now;
    this.#settings = settings;
    this.#commonLimits = this.#findCommonLimits();
    const opening: OpenStoreOptions = {
      ...settings,
      name,
      now,
      onEvicted: (key) => this.#events.noteEviction(key),
    };
    this.#store = options.store
      ? new FailoverStore(options.store, opening, policy, {
          events: this.#events,
          warnings: this.#warnings,
          onRecovery: () => this.#room.wakeAll(),
        })
      : new OpenMemoryStore(opening);
    this.#memory = this.#store instanceof OpenMemoryStore ? this.#store : undefined;
    this.#room = new WaitingRoom({
      events: this.#events,
      now: this.#now,
      bounds: () => this.#settings,
      attempt: (charge) =>
        this.#decide({ ...charge, sizes: skippingAs(this.#limitsOf(charge.tenant), charge.sizes) }, "wait"),
      estimate: (charge, ahead) => this.#decide(charge, "probe", ahead),
      refund: (decision) => this.refund(decision),
    });
    this.#lawLink = new LawLink(settings.limits, this.#events, this.#room);
    this.laws = this.#lawLink.laws;
  }

  get limitNames(): string[] {
    return this.#settings.limits.map(({ name }) => name);
  }

  /** Every request comes through here, so a decision by the memory store's shortcut takes no detours. */
  submit(tenant: string, load = 1): MaybePromise<LimiterDecision> {
    const memory = this.#memory;
    if (memory === undefined || !isOwnKey(tenant)) return this.submitSkipping(tenant, load);
    const amount = toAmount(load);
    const sizes = this.#commonLimits ?? this.#limitsOf(tenant);
    const now = this.#clock === undefined ? Date.now() : this.#clock();
    const decision = memory.trySubmit(tenant, amount, sizes, now, LimiterDecision);
    if (decision === undefined) return this.#submitAt(now, memory, { tenant, key: tenant, amount, sizes });
    const { listeners } = this.#events;
    if (!decision.accepted && this.laws.length > 0) this.#lawLink.noteDemand(decision);
    if ((decision.accepted ? listeners.accepted : listeners.refused) === undefined) return decision;
    return this.#events.announceDecision(decision);
  }

  probe(tenant: string, load = 1): MaybePromise<LimiterDecision> {
    return this.probeSkipping(tenant, load);
  }

  /** `submit` for a charge that the named limits neither count, refuse nor fine. Unknown names are ignored. */
  submitSkipping(tenant: string, load: number, skipped?: readonly string[]): MaybePromise<LimiterDecision> {
    const charge = this.#charge(tenant, load, skipped);
    return charge instanceof LimiterDecision
      ? this.#events.announceDecision(charge)
      : this.#decide(charge, "submit");
  }

  probeSkipping(tenant: string, load: number, skipped?: readonly string[]): MaybePromise<LimiterDecision> {
    const charge = this.#charge(tenant, load, skipped);
    return charge instanceof LimiterDecision ? charge : this.#decide(charge, "probe");
  }

  async submitUntil(tenant: string, load = 1, options: WaitOptions = {}): Promise<WaitedDecision> {
    const patience = readWaitOptions(options);
    options.signal?.throwIfAborted();
    return this.submitOrWait(tenant, load, patience);
  }

  /** `submitUntil` without the promise when the load fits at once. */
  submitOrWait(
    tenant: string,
    load: number,
    patience: Patience,
    skipped?: readonly string[],
  ): MaybePromise<WaitedDecision> {
    const charge = this.#charge(tenant, load, skipped);
    const decision =
      charge instanceof LimiterDecision
        ? Object.assign(charge, { attempts: 1, waitedMs: 0 })
        : this.#room.enter(charge, patience);
    return andThen(decision, (final) => this.#events.announceDecision(final));
  }

  reserve(tenant: string, load = 1, options: ReserveOptions = {}): MaybePromise<LimiterReservation> {
    const maxDelayMs = readMaxDelay(options);
    checkReservable(this.#settings.limits);
    const charge = this.#charge(tenant, load);
    const decision =
      charge instanceof LimiterDecision ? charge : this.#decide(charge, "reserve", 0, maxDelayMs);
    return andThen(decision, (final) =>
      this.#events.announceDecision(toReservation(final, () => this.settle(final, 0))),
    );
  }

  /**
   * Takes back an accepted charge and decides on `load` in its place, in one step of the store and without a
   * fine. The request keeps its turn: it does not queue behind waiters, and waits ahead of later arrivals.
   * If it is refused, the earlier charge stays taken back. The earlier decision is spent either way.
   */
  raise(
    earlier: LimiterDecision,
    load: number,
    { patience, skipped }: RaiseOptions = {},
  ): MaybePromise<LimiterDecision> {
    this.#checkOwn(earlier);
    const charge = this.#charge(earlier.tenant, load, skipped);
    if (charge instanceof LimiterDecision) {
      const isCovered = earlier.accepted && load <= LimiterDecision.loadOf(earlier);
      return isCovered ? LimiterDecision.renew(earlier, toAmount(load)) : charge;
    }
    const { key, amount, sizes } = charge;
    const before = LimiterDecision.limitsOf(earlier).skipped && this.#limitsNow(earlier).skipped;
    const parts = closeParts(earlier);
    const id = LimiterDecision.redeem(earlier);
    const held = parts ? totalOf(parts) : earlier.accepted ? LimiterDecision.amountOf(earlier) : 0;
    if (!parts && earlier.accepted && amount === held && sizes.skipped === before)
      return LimiterDecision.renew(earlier, amount, id);
    // A limit that the earlier charge left out has yet to accept anything.
    const mode = amount <= held && (before & ~sizes.skipped) === 0 ? "force" : "wait";
    const replaces = id && held > 0 ? { ...id, change: -held, skipped: before } : undefined;
    // An amended charge lies at several times, so it takes calls of its own.
    const returned = parts && setTotal(parts, 0, this.#corrector(earlier));
    const answer = andThen(returned, () => this.#decide({ ...charge, replaces }, mode));
    return andThen(answer, (decision) => {
      LimiterDecision.keepTurn(decision, earlier);
      const final = patience && !decision.accepted ? this.#room.rejoin(charge, decision, patience) : decision;
      // Only now, with this request in its place, may the waiters have what it gave back.
      this.#room.wake(key);
      return andThen(final, (last) => (last.accepted ? last : this.#events.announceDecision(last)));
    });
  }

  settle(decision: Decision, actualLoad: number): MaybePromise<void> {
    this.#checkOwn(decision);
    const change = toAmount(actualLoad) - LimiterDecision.amountOf(decision);
    const sizes = this.#limitsNow(decision);
    const id = LimiterDecision.redeem(decision);
    if (id && change !== 0)
      return andThen(this.#correct(decision.tenant, sizes, id, change), () => undefined);
  }

  /** Sets what an accepted decision costs, as `settle` does but any number of times. Each shuts out the other. */
  amend(decision: LimiterDecision, load: number): MaybePromise<void> {
    this.#checkOwn(decision);
    const amount = toAmount(load);
    const parts = openParts(decision);
    return parts && setTotal(parts, amount, this.#corrector(decision));
  }

  /** Amends to 0 for a caller that has nobody to hand a failure to. Never throws or rejects. */
  refund(decision: LimiterDecision): MaybePromise<void> {
    const warn = (error: unknown): void =>
      this.#warnings.once("LOADGATE_REFUND_FAILED", "A charge could not be taken back.", error);
    try {
      const step = this.amend(decision, 0);
      return isPromise(step) ? step.then(undefined, warn) : step;
    } catch (error) {
      return warn(error);
    }
  }

  stats(tenant: string): MaybePromise<Stats> {
    const key = this.#keyOf(tenant);
    const { limits, maxima, rates } = this.#limitsOf(tenant);
    const usages = this.#isClosed
      ? limits.map((): LimitUsage => ({ used: 0, segments: [] }))
      : this.#store.read({ key, maxima, rates });
    return andThen(usages, (usage) => ({
      limits: limits.map((limit, index) => ({
        name: limit.name,
        maxLoad: toLoad((rates ?? maxima)[index]),
        used: toLoad(usage[index].used),
        segments: usage[index].segments.map(toLoad),
        ...(algorithmOf(limit).refill && { burst: toLoad(maxima[index]) }),
      })),
    }));
  }

  block(tenant: string, duration: Duration): MaybePromise<void> {
    const key = this.#keyOf(tenant);
    const ms = toMilliseconds("The duration", duration, { allowInfinity: true, complain: invalidArgument });
    return this.#isClosed ? undefined : this.#change(key, this.#store.block(key, ms));
  }

  reset(tenant: string): MaybePromise<void> {
    const key = this.#keyOf(tenant);
    return this.#isClosed ? undefined : this.#change(key, this.#store.reset(key));
  }

  /** What a monitor reads without asking the store. Nothing once closed. */
  inspect(): { readonly limits: Settings["limits"]; readonly waiting: number } | undefined {
    return this.#isClosed ? undefined : { limits: this.#settings.limits, waiting: this.#room.size };
  }

  /** The options that would create a limiter like this one as it is now. */
  currentOptions(): LimiterOptions {
    return { ...this.#fixedOptions, ...toOptions(this.name, this.#settings) };
  }

  forTenant(tenant = "default"): TenantLimiter<boolean> {
    toKey(tenant);
    return viewOf(this as Limiter<boolean>, tenant);
  }

  update(options: LimiterUpdate): void {
    const settings = readUpdate(this.name, options, this.#settings);
    this.#store.configure(settings);
    this.#settings = settings;
    this.#commonLimits = this.#findCommonLimits();
    this.#lawLink.close();
    if (!this.#isClosed) this.#lawLink = new LawLink(settings.limits, this.#events, this.#room);
    this.laws = this.#lawLink.laws;
    this.#events.announceEvictions();
    this.#room.wakeAll();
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
    this.#events.close();
    return this.#store.close();
  }

  #submitAt(now: number, memory: OpenMemoryStore, charge: PendingCharge): LimiterDecision {
    return this.#conclude(charge, "submit", memory.decideAt(now, this.#forStore(charge, "submit", 0, 0)));
  }

  #findCommonLimits(): TenantLimits | undefined {
    const { limits } = this.#settings;
    const sizes = commonSizes(limits);
    return sizes && tenantLimits(this, limits, sizes);
  }

  /** Without a tenant, no callback runs and its result counts as 0. */
  #limitsOf(tenant: string | undefined): TenantLimits {
    const { limits } = this.#settings;
    return (
      this.#commonLimits ??
      tenantLimits(
        this,
        limits,
        sizesOf(limits, (amountOf) => (tenant === undefined ? 0 : amountOf(tenant))),
      )
    );
  }

  /** The limits in force for an earlier decision's tenant, without those that it left out. */
  #limitsNow(decision: LimiterDecision): TenantLimits {
    return skippingAs(this.#limitsOf(decision.tenant), LimiterDecision.limitsOf(decision));
  }

  #checkOwn(decision: Decision): asserts decision is LimiterDecision {
    if (!(decision instanceof LimiterDecision) || LimiterDecision.limitsOf(decision).issuer !== this) {
      throw invalidArgument("The decision", "the very object that this limiter returned", decision);
    }
  }

  #correct(
    tenant: string,
    { maxima, rates, skipped }: TenantLimits,
    { at, generation }: ChargeId,
    change: number,
  ): MaybePromise<ChargeId | undefined> {
    if (this.#isClosed) return undefined;
    const key = this.#keyOf(tenant);
    return this.#change(key, this.#store.correct({ at, generation, key, change, maxima, rates, skipped }));
  }

  #corrector(decision: LimiterDecision): Parameters<typeof setTotal>[2] {
    return (id, change) => this.#correct(decision.tenant, this.#limitsNow(decision), id, change);
  }

  #keyOf(tenant: string): string {
    const key = toKey(tenant);
    if (key === undefined) throw invalidArgument("The tenant's size", "at most 16 KiB", tenant.length);
    return key;
  }

  /** Who and what is to be decided on, or a refusal that needs no store. */
  #charge(tenant: string, load: number, skipped?: readonly string[]): PendingCharge | LimiterDecision {
    const key = toKey(tenant);
    const amount = toAmount(load);
    if (key === undefined || this.#isClosed) {
      const decision = LimiterDecision.of(
        { tenant, amount, sizes: this.#limitsOf(undefined) },
        blankDecision(this.#now()),
        true,
      );
      return LimiterDecision.refuse(decision, this.#isClosed ? "closed" : "key-too-long", null);
    }
    const all = this.#limitsOf(tenant);
    return {
      tenant,
      key,
      amount,
      sizes: skipped ? skipping(all, ({ name }) => skipped.includes(name)) : all,
    };
  }

  #decide(charge: PendingCharge, mode: ChargeMode, ahead = 0, maxDelayMs = 0): MaybePromise<LimiterDecision> {
    const answer = this.#store.decide(this.#forStore(charge, mode, ahead, maxDelayMs));
    return isPromise(answer)
      ? this.#concludeLater(charge, mode, answer)
      : this.#conclude(charge, mode, answer);
  }

  #forStore(charge: PendingCharge, mode: ChargeMode, ahead: number, maxDelayMs: number): Charge {
    const { key, amount, replaces } = charge;
    const { maxima, rates, skipped } = charge.sizes;
    const wantsUsed =
      rates !== undefined && mode !== "probe" && this.#events.listeners.lowBalance !== undefined;
    return { key, amount, maxima, rates, skipped, mode, ahead, maxDelayMs, wantsUsed, replaces };
  }

  async #concludeLater(
    charge: PendingCharge,
    mode: ChargeMode,
    answer: PromiseLike<StoreDecision>,
  ): Promise<LimiterDecision> {
    return this.#conclude(charge, mode, await answer);
  }

  #conclude(charge: PendingCharge, mode: ChargeMode, answer: StoreDecision): LimiterDecision {
    const decision = LimiterDecision.of(charge, answer, mode === "probe");
    if (answer.violated !== 0 && mode !== "probe") this.#lawLink.noteDemand(decision);
    if (answer.fines !== undefined) this.#events.announceFines(charge, answer);
    if (answer.used !== undefined) this.#events.announceBalances(charge, answer, this.#settings.maxTenants);
    if (this.#events.evicted.length > 0) this.#events.announceEvictions();
    return mode === "submit" ? this.#events.announceDecision(decision) : decision;
  }

  #change<Result>(key: string, step: MaybePromise<Result>): MaybePromise<Result> {
    return andThen(step, (result) => {
      this.#events.announceEvictions();
      this.#room.wake(key);
      return result;
    });
  }
}
