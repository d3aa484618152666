import { allowanceOf, commonAllowance, isBucket } from "../algorithms/allowance.js";
import { toAmount, toLoad } from "../algorithms/amounts.js";
import { blankOutcome } from "../algorithms/decide.js";
import type { BudgetLaw } from "../laws/budget/budget-law.js";
import { type Duration, toMilliseconds } from "../shared/duration.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, isPromise, type MaybePromise, runDetached } from "../shared/maybe-promise.js";
import { isOwnKey, toKey } from "../shared/tenant-key.js";
import { Warnings } from "../shared/warnings.js";
import { GuardedLedger } from "../stores/fallback/guarded-ledger.js";
import { MemoryLedger } from "../stores/memory/memory-ledger.js";
import type { Books, Claim, LedgerOptions, Mode, Ruling, Usage } from "../stores/store.js";
import { Announcer } from "./announcer.js";
import { LimiterDecision, type Subject, type Terms } from "./decision.js";
import { LawLink } from "./law-link.js";
import type { WaitedDecision } from "./line.js";
import { type Booking, checkReservable, readMaxDelay, toBooking } from "./reservation.js";
import { checkedClock, readOptions, readUpdate, type Settings } from "./settings.js";
import { TenantView } from "./tenant-view.js";
import type {
  Decision,
  LimiterEvents,
  LimiterOptions,
  LimiterUpdate,
  ReserveOptions,
  Stats,
  WaitOptions,
} from "./types.js";
import { type Patience, readWaitOptions, WaitingRoom } from "./waiting-room.js";

/** Checks arguments and asks the ledger. It answers at once whenever its ledger does. */
export class CoreLimiter {
  readonly name: string;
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
      attempt: (subject) => this.#decide({ ...subject, terms: this.#termsOf(subject.tenant) }, "wait", 0),
      estimate: (subject, ahead) => this.#decide(subject, "probe", ahead),
      refund: (decision) => this.refund(decision),
    });
    this.#lawLink = new LawLink(settings.rules, this.#events, this.#room);
  }

  /** Each `maxLoad` that is a law. */
  get laws(): readonly BudgetLaw[] {
    return this.#lawLink.laws;
  }

  submit(tenant: string, load = 1): MaybePromise<LimiterDecision> {
    const terms = this.#commonTerms;
    const memory = this.#memory;
    if (terms === undefined || terms.rates !== undefined || memory === undefined || !isOwnKey(tenant))
      return this.#submitAny(tenant, load);
    const amount = toAmount(load);
    const now = this.#now();
    const decision = memory.trySubmit(terms, tenant, amount, now);
    return decision
      ? this.#events.announceDecision(decision)
      : this.#submitAt(now, memory, { tenant, key: tenant, amount, terms });
  }

  probe(tenant: string, load = 1): MaybePromise<LimiterDecision> {
    const subject = this.#subject(tenant, load);
    return subject instanceof LimiterDecision ? subject : this.#decide(subject, "probe", 0);
  }

  async submitUntil(tenant: string, load = 1, options: WaitOptions = {}): Promise<WaitedDecision> {
    const patience = readWaitOptions(options);
    options.signal?.throwIfAborted();
    return this.submitOrWait(tenant, load, patience);
  }

  /** `submitUntil` without the promise when the load fits at once. */
  submitOrWait(tenant: string, load: number, patience: Patience): MaybePromise<WaitedDecision> {
    const subject = this.#subject(tenant, load);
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

  settle(decision: Decision, actualLoad: number): MaybePromise<void> {
    if (!(decision instanceof LimiterDecision) || LimiterDecision.termsOf(decision).issuer !== this) {
      throw invalidArgument("The decision", "the very object that this limiter returned", decision);
    }
    const change = toAmount(actualLoad) - LimiterDecision.amountOf(decision);
    const { maxima, rates } = this.#termsOf(decision.tenant);
    const stamp = LimiterDecision.redeem(decision);
    if (!stamp || change === 0 || this.#isClosed) return;
    const key = this.#keyOf(decision.tenant);
    return this.#change(key, this.#ledger.correct({ ...stamp, key, change, maxima, rates }));
  }

  /** Takes back a charge for a caller that has nobody to hand a failure to. Never throws or rejects. */
  refund(decision: LimiterDecision): void {
    runDetached(
      () => this.settle(decision, 0),
      (error) => this.#warnings.once("LOADGATE_REFUND_FAILED", "A charge could not be taken back.", error),
    );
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

  #submitAny(tenant: string, load: number): MaybePromise<LimiterDecision> {
    const subject = this.#subject(tenant, load);
    return subject instanceof LimiterDecision
      ? this.#events.announceDecision(subject)
      : this.#decide(subject, "submit", 0);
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
    return { issuer: this, rules, maxima, rates };
  }

  #keyOf(tenant: string): string {
    const key = toKey(tenant);
    if (key === undefined) throw invalidArgument("The tenant's size", "at most 16 KiB", tenant.length);
    return key;
  }

  /** Who and what is to be decided on, or a refusal that needs no ledger. */
  #subject(tenant: string, load: number): Subject | LimiterDecision {
    const key = toKey(tenant);
    const amount = toAmount(load);
    if (key === undefined || this.#isClosed) return this.#turnAway(tenant, amount);
    return { tenant, key, amount, terms: this.#termsOf(tenant) };
  }

  #turnAway(tenant: string, amount: number): LimiterDecision {
    const subject = { tenant, amount, terms: this.#commonTerms ?? this.#ownTerms(() => 0) };
    const decision = LimiterDecision.of(subject, { ...blankOutcome(), at: this.#now() }, false);
    return LimiterDecision.refuse(decision, this.#isClosed ? "closed" : "key-too-long", null);
  }

  #decide(subject: Subject, mode: Mode, ahead: number, maxDelayMs = 0): MaybePromise<LimiterDecision> {
    const { key, amount, terms } = subject;
    const outcome = this.#ledger.decide(
      terms.rates === undefined
        ? { key, amount, maxima: terms.maxima, mode, ahead }
        : this.#bucketClaim(subject, mode, ahead, maxDelayMs),
    );
    return isPromise(outcome)
      ? this.#concludeLater(subject, mode, outcome)
      : this.#conclude(subject, mode, outcome);
  }

  #bucketClaim({ key, amount, terms }: Subject, mode: Mode, ahead: number, maxDelayMs: number): Claim {
    const wantsUsed = mode !== "probe" && this.#events.listeners.lowBalance !== undefined;
    return { key, amount, maxima: terms.maxima, rates: terms.rates, mode, ahead, maxDelayMs, wantsUsed };
  }

  async #concludeLater(subject: Subject, mode: Mode, outcome: PromiseLike<Ruling>): Promise<LimiterDecision> {
    return this.#conclude(subject, mode, await outcome);
  }

  #conclude(subject: Subject, mode: Mode, outcome: Ruling): LimiterDecision {
    const decision = LimiterDecision.of(subject, outcome, mode !== "probe");
    if (outcome.violated !== 0 && mode !== "probe") this.#lawLink.noteDemand(subject.terms.rules, outcome);
    if (outcome.fines !== undefined) this.#events.announceFines(subject, outcome);
    if (outcome.used !== undefined)
      this.#events.announceBalances(subject, decision, outcome.used, this.#settings.maxTenants);
    if (this.#events.evicted.length > 0) this.#events.announceEvictions();
    return mode === "submit" ? this.#events.announceDecision(decision) : decision;
  }

  #change(key: string, step: MaybePromise<void>): MaybePromise<void> {
    return andThen(step, () => {
      this.#events.announceEvictions();
      this.#room.wake(key);
    });
  }
}
