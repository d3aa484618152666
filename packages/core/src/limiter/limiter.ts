import { toAmount, toLoad } from "../algorithms/amounts.js";
import { matchRules } from "../algorithms/compile-limit.js";
import { blankOutcome } from "../algorithms/decide.js";
import { allowanceOf, commonAllowance, isBucket } from "../algorithms/sizes.js";
import type { BudgetLaw } from "../laws/budget/budget-law.js";
import { withoutUndefined } from "../shared/checks.js";
import { type Duration, toMilliseconds } from "../shared/duration.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { isOwnKey, toKey } from "../shared/tenant-key.js";
import { Warnings } from "../shared/warnings.js";
import { GuardedLedger } from "../stores/fallback/failover-store.js";
import { MemoryLedger } from "../stores/memory/open-memory-store.js";
import type { Books, Claim, LedgerOptions, Mode, Ruling, Stamp, Usage } from "../stores/store.js";
import { addPart, type ChargePart, closeParts, openParts, takeParts, totalOf } from "./charge-parts.js";
import { LimiterDecision, type Subject, type Terms } from "./decision.js";
import { LawLink } from "./law-link.js";
import { Announcer } from "./limiter-emitter.js";
import type { WaitedDecision } from "./line.js";
import { type Booking, checkReservable, readMaxDelay, toBooking } from "./reservation.js";
import { checkedClock, readOptions, readUpdate, type Settings, toOptions } from "./settings.js";
import { TenantView } from "./tenant-view.js";
import type {
  Decision,
  LimiterEvents,
  LimiterOptions,
  LimiterSettings,
  LimiterUpdate,
  ReserveOptions,
  Stats,
  WaitOptions,
} from "./types.js";
import { type Patience, readWaitOptions, WaitingRoom } from "./waiting-room.js";

function nothing(): undefined {}

export interface RaiseOptions {
  /** With this, a load that does not fit waits for room. */
  readonly patience?: Patience | undefined;
  /** The names of the limits that the new charge leaves out. */
  readonly skipped?: readonly string[] | undefined;
}

/** Checks arguments and asks the ledger. It answers at once whenever its ledger does. */
export class CoreLimiter {
  readonly name: string;
  /** The options that `update` cannot change. */
  readonly #fixedOptions: LimiterSettings;
  readonly #ledger: Books;
  /** The same ledger, while it is open and in memory. */
  #memory: MemoryLedger | undefined;
  readonly #now: () => number;
  readonly #events: Announcer;
  readonly #warnings: Warnings;
  readonly #room: WaitingRoom;
  #settings: Settings;
  /** Set when every tenant has the same maxima. */
  #commonTerms: Terms | undefined;
  #lawLink: LawLink;
  #isClosed = false;

  constructor(options: LimiterOptions) {
    const { name, settings, policy } = readOptions(options);
    const now = options.now && checkedClock(options.now);
    this.name = name;
    const { store, onStoreError, logger } = options;
    this.#fixedOptions = withoutUndefined({ store, onStoreError, logger, now: options.now });
    this.#events = new Announcer(options.logger);
    this.#warnings = new Warnings(options.logger);
    this.#now = now ?? ((): number => Date.now());
    this.#settings = settings;
    this.#commonTerms = this.#findCommonTerms();
    const opening: LedgerOptions = {
      ...settings,
      name,
      now,
      onEvicted: (key) => this.#events.noteEviction(key),
    };
    this.#ledger = options.store
      ? new GuardedLedger(options.store, opening, policy, {
          events: this.#events,
          warnings: this.#warnings,
          onRecovery: () => this.#room.wakeAll(),
        })
      : new MemoryLedger(opening);
    this.#memory = this.#ledger instanceof MemoryLedger ? this.#ledger : undefined;
    this.#room = new WaitingRoom({
      events: this.#events,
      now: this.#now,
      bounds: () => this.#settings,
      attempt: (subject) =>
        this.#decide({ ...subject, terms: this.#termsLike(subject.tenant, subject.terms) }, "wait", 0),
      estimate: (subject, ahead) => this.#decide(subject, "probe", ahead),
      refund: (decision) => this.refund(decision),
    });
    this.#lawLink = new LawLink(settings.rules, this.#events, this.#room);
  }

  /** Each `maxLoad` that is a law. */
  get laws(): readonly BudgetLaw[] {
    return this.#lawLink.laws;
  }

  get limitNames(): string[] {
    return this.#settings.rules.map(({ name }) => name);
  }

  submit(tenant: string, load = 1): MaybePromise<LimiterDecision> {
    const terms = this.#commonTerms;
    const memory = this.#memory;
    if (terms === undefined || terms.rates !== undefined || memory === undefined || !isOwnKey(tenant))
      return this.submitSkipping(tenant, load);
    const amount = toAmount(load);
    const now = this.#now();
    const decision = memory.trySubmit(terms, tenant, amount, now);
    return decision
      ? this.#events.announceDecision(decision)
      : this.#submitAt(now, memory, { tenant, key: tenant, amount, terms });
  }

  probe(tenant: string, load = 1): MaybePromise<LimiterDecision> {
    return this.probeSkipping(tenant, load);
  }

  /** `submit` for a charge that the named limits neither count, refuse nor fine. Unknown names are ignored. */
  submitSkipping(tenant: string, load: number, skipped?: readonly string[]): MaybePromise<LimiterDecision> {
    const subject = this.#subject(tenant, load, skipped);
    return subject instanceof LimiterDecision
      ? this.#events.announceDecision(subject)
      : this.#decide(subject, "submit", 0);
  }

  probeSkipping(tenant: string, load: number, skipped?: readonly string[]): MaybePromise<LimiterDecision> {
    const subject = this.#subject(tenant, load, skipped);
    return subject instanceof LimiterDecision ? subject : this.#decide(subject, "probe", 0);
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
    const subject = this.#subject(tenant, load, skipped);
    const decision =
      subject instanceof LimiterDecision
        ? Object.assign(subject, { attempts: 1, waitedMs: 0 })
        : this.#room.enter(subject, patience);
    return andThen(decision, (final) => this.#events.announceDecision(final));
  }

  reserve(tenant: string, load = 1, options: ReserveOptions = {}): MaybePromise<Booking> {
    const maxDelayMs = readMaxDelay(options);
    checkReservable(this.#settings.rules);
    const subject = this.#subject(tenant, load);
    const decision =
      subject instanceof LimiterDecision ? subject : this.#decide(subject, "reserve", 0, maxDelayMs);
    return andThen(decision, (final) =>
      this.#events.announceDecision(toBooking(final, () => this.settle(final, 0))),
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
    const subject = this.#subject(earlier.tenant, load, skipped);
    if (subject instanceof LimiterDecision) {
      const isCovered = earlier.accepted && load <= LimiterDecision.loadOf(earlier);
      return isCovered ? LimiterDecision.renew(earlier, toAmount(load), undefined) : subject;
    }
    const { key, amount, terms } = subject;
    const before = LimiterDecision.termsOf(earlier).skipped && this.#termsNow(earlier).skipped;
    const parts = closeParts(earlier);
    const stamp = LimiterDecision.redeem(earlier);
    const held = parts ? totalOf(parts) : earlier.accepted ? LimiterDecision.amountOf(earlier) : 0;
    if (!parts && earlier.accepted && amount === held && terms.skipped === before)
      return LimiterDecision.renew(earlier, amount, stamp);
    // A limit that the earlier charge left out has yet to accept anything.
    const mode = amount <= held && (before & ~terms.skipped) === 0 ? "force" : "wait";
    const replaces = stamp && held > 0 ? { ...stamp, change: -held, skipped: before } : undefined;
    // An amended charge lies at several times, so it takes calls of its own.
    const returned = parts && this.#giveBack(earlier, takeParts(parts, held));
    const answer = andThen(returned, () => this.#decide({ ...subject, replaces }, mode, 0));
    return andThen(answer, (decision) => {
      LimiterDecision.keepTurn(decision, earlier);
      const final =
        patience && !decision.accepted ? this.#room.rejoin(subject, decision, patience) : decision;
      // Only now, with this request in its place, may the waiters have what it gave back.
      this.#room.wake(key);
      return andThen(final, (last) => (last.accepted ? last : this.#events.announceDecision(last)));
    });
  }

  settle(decision: Decision, actualLoad: number): MaybePromise<void> {
    this.#checkOwn(decision);
    const change = toAmount(actualLoad) - LimiterDecision.amountOf(decision);
    const terms = this.#termsNow(decision);
    const stamp = LimiterDecision.redeem(decision);
    if (stamp && change !== 0) return andThen(this.#correct(decision, terms, stamp, change), nothing);
  }

  /** Sets what an accepted decision costs, as `settle` does but any number of times. Each shuts out the other. */
  amend(decision: LimiterDecision, load: number): MaybePromise<void> {
    this.#checkOwn(decision);
    const amount = toAmount(load);
    const parts = openParts(decision);
    const change = parts ? amount - totalOf(parts) : 0;
    if (parts === undefined || change === 0) return;
    if (change < 0) return this.#giveBack(decision, takeParts(parts, -change));
    const first = parts[0].stamp as Stamp;
    const stamp = this.#correct(decision, this.#termsNow(decision), first, change);
    addPart(parts, { amount: change, stamp });
    return andThen(stamp, nothing);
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
    const { rules, maxima, rates } = this.#termsOf(tenant);
    const usages = this.#isClosed
      ? rules.map((): Usage => ({ used: 0, segments: [] }))
      : this.#ledger.read({ key, maxima, rates });
    return andThen(usages, (usage) => ({
      limits: rules.map((rule, index) => ({
        name: rule.name,
        maxLoad: toLoad((rates ?? maxima)[index]),
        used: toLoad(usage[index].used),
        segments: usage[index].segments.map(toLoad),
        ...(isBucket(rule) && { burst: toLoad(maxima[index]) }),
      })),
    }));
  }

  block(tenant: string, duration: Duration): MaybePromise<void> {
    const key = this.#keyOf(tenant);
    const ms = toMilliseconds("The duration", duration, { allowInfinity: true, complain: invalidArgument });
    return this.#isClosed ? undefined : this.#change(key, this.#ledger.block(key, ms));
  }

  reset(tenant: string): MaybePromise<void> {
    const key = this.#keyOf(tenant);
    return this.#isClosed ? undefined : this.#change(key, this.#ledger.reset(key));
  }

  /** What a monitor reads without asking the store. Nothing once closed. */
  inspect(): { readonly rules: Settings["rules"]; readonly waiting: number } | undefined {
    return this.#isClosed ? undefined : { rules: this.#settings.rules, waiting: this.#room.size };
  }

  /** The options that would create a limiter like this one as it is now. */
  currentOptions(): LimiterOptions {
    return { ...this.#fixedOptions, ...toOptions(this.name, this.#settings) };
  }

  forTenant(tenant = "default"): TenantView {
    toKey(tenant);
    return new TenantView(this, tenant);
  }

  update(options: LimiterUpdate): void {
    const settings = readUpdate(this.name, options, this.#settings);
    this.#ledger.configure(settings);
    this.#settings = settings;
    this.#commonTerms = this.#findCommonTerms();
    this.#lawLink.close();
    if (!this.#isClosed) this.#lawLink = new LawLink(settings.rules, this.#events, this.#room);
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
    return this.#ledger.close();
  }

  #submitAt(now: number, memory: MemoryLedger, subject: Subject): LimiterDecision {
    const { key, amount, terms } = subject;
    const claim: Claim = { key, amount, maxima: terms.maxima, mode: "submit", ahead: 0 };
    return this.#conclude(subject, "submit", memory.decideAt(now, claim));
  }

  #findCommonTerms(): Terms | undefined {
    const { rules } = this.#settings;
    return commonAllowance(rules) && this.#ownTerms(() => 0);
  }

  #termsOf(tenant: string): Terms {
    return this.#commonTerms ?? this.#ownTerms((maximumOf) => maximumOf(tenant));
  }

  #ownTerms(ask: (maximumOf: (tenant: string) => number) => number): Terms {
    const { rules } = this.#settings;
    const { maxima, rates } = allowanceOf(rules, ask);
    return { issuer: this, rules, maxima, rates, skipped: 0, policies: undefined };
  }

  #termsWithout(terms: Terms, isSkipped: (rule: number) => boolean): Terms {
    const skipped = terms.rules.reduce(
      (bits, _, index) => (isSkipped(index) ? bits | (1 << index) : bits),
      0,
    );
    return skipped === 0 ? terms : { ...terms, skipped, policies: undefined };
  }

  /** The terms in force, without the limits that `earlier` left out, which an update may have moved. */
  #termsLike(tenant: string, earlier: Terms): Terms {
    const terms = this.#termsOf(tenant);
    if (earlier.skipped === 0) return terms;
    const sources = matchRules(earlier.rules, terms.rules);
    return this.#termsWithout(
      terms,
      (rule) => sources[rule] >= 0 && (earlier.skipped & (1 << sources[rule])) !== 0,
    );
  }

  #checkOwn(decision: Decision): asserts decision is LimiterDecision {
    if (!(decision instanceof LimiterDecision) || LimiterDecision.termsOf(decision).issuer !== this) {
      throw invalidArgument("The decision", "the very object that this limiter returned", decision);
    }
  }

  #correct(
    decision: LimiterDecision,
    terms: Terms,
    stamp: Stamp,
    change: number,
  ): MaybePromise<Stamp | undefined> {
    if (this.#isClosed) return undefined;
    const key = this.#keyOf(decision.tenant);
    const { maxima, rates, skipped } = terms;
    const { at, generation } = stamp;
    return this.#change(key, this.#ledger.correct({ at, generation, key, change, maxima, rates, skipped }));
  }

  #termsNow(decision: LimiterDecision): Terms {
    return this.#termsLike(decision.tenant, LimiterDecision.termsOf(decision));
  }

  #giveBack(decision: LimiterDecision, parts: readonly ChargePart[]): MaybePromise<void> {
    const steps = parts.map(({ amount, stamp }) =>
      andThen(stamp, (known) => known && this.#correct(decision, this.#termsNow(decision), known, -amount)),
    );
    return steps.some(isPromise) ? Promise.all(steps).then(nothing) : undefined;
  }

  #keyOf(tenant: string): string {
    const key = toKey(tenant);
    if (key === undefined) throw invalidArgument("The tenant's size", "at most 16 KiB", tenant.length);
    return key;
  }

  /** Who and what is to be decided on, or a refusal that needs no ledger. */
  #subject(tenant: string, load: number, skipped?: readonly string[]): Subject | LimiterDecision {
    const key = toKey(tenant);
    const amount = toAmount(load);
    if (key === undefined || this.#isClosed) return this.#turnAway(tenant, amount);
    const terms = this.#termsOf(tenant);
    if (skipped === undefined) return { tenant, key, amount, terms };
    return {
      tenant,
      key,
      amount,
      terms: this.#termsWithout(terms, (rule) => skipped.includes(terms.rules[rule].name)),
    };
  }

  #turnAway(tenant: string, amount: number): LimiterDecision {
    const subject = { tenant, amount, terms: this.#commonTerms ?? this.#ownTerms(() => 0) };
    const decision = LimiterDecision.of(subject, { ...blankOutcome(), at: this.#now() }, false);
    return LimiterDecision.refuse(decision, this.#isClosed ? "closed" : "key-too-long", null);
  }

  #decide(subject: Subject, mode: Mode, ahead: number, maxDelayMs = 0): MaybePromise<LimiterDecision> {
    const { key, amount, terms } = subject;
    const outcome = this.#ledger.decide(
      terms.rates === undefined && terms.skipped === 0 && subject.replaces === undefined
        ? { key, amount, maxima: terms.maxima, mode, ahead }
        : this.#fullClaim(subject, mode, ahead, maxDelayMs),
    );
    return isPromise(outcome)
      ? this.#concludeLater(subject, mode, outcome)
      : this.#conclude(subject, mode, outcome);
  }

  #fullClaim(
    { key, amount, terms, replaces }: Subject,
    mode: Mode,
    ahead: number,
    maxDelayMs: number,
  ): Claim {
    const { maxima, rates, skipped } = terms;
    const wantsUsed =
      rates !== undefined && mode !== "probe" && this.#events.listeners.lowBalance !== undefined;
    return { key, amount, maxima, rates, skipped, mode, ahead, maxDelayMs, wantsUsed, replaces };
  }

  async #concludeLater(subject: Subject, mode: Mode, outcome: PromiseLike<Ruling>): Promise<LimiterDecision> {
    return this.#conclude(subject, mode, await outcome);
  }

  #conclude(subject: Subject, mode: Mode, outcome: Ruling): LimiterDecision {
    const decision = LimiterDecision.of(subject, outcome, mode !== "probe");
    if (outcome.violated !== 0 && mode !== "probe") this.#lawLink.noteDemand(subject.terms.rules, outcome);
    if (outcome.fines !== undefined) this.#events.announceFines(subject, outcome);
    if (outcome.used !== undefined)
      this.#events.announceBalances(
        subject,
        decision,
        outcome.used,
        subject.amount + (subject.replaces?.change ?? 0),
        this.#settings.maxTenants,
      );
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
