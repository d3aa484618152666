import { toAmount } from "../algorithms/amounts.js";
import type { LimitOverride, StoreDecision } from "../algorithms/charge.js";
import { type Duration, type DurationRange, LEAST_SPAN_MS, toMilliseconds } from "../shared/duration.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, type MaybePromise } from "../shared/maybe-promise.js";
import { toKey } from "../shared/tenant-key.js";
import { checkOptions } from "../shared/unknown-options.js";
import { Warnings } from "../shared/warnings.js";
import { FullMemoryStore } from "../stores/memory/full-memory-store.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import { CoreLimiter } from "./limiter.js";
import type { WaitedDecision } from "./line.js";
import { LowBalanceWatch } from "./low-balance.js";
import { planIn } from "./plans.js";
import { checkReservable, type LimiterReservation, readMaxDelay, toReservation } from "./reservation.js";
import { readUpdate } from "./settings.js";
import { toStats } from "./stats.js";
import { TenantNames } from "./tenant-names.js";
import { viewOf } from "./tenant-view.js";
import type {
  Decision,
  GivenPlan,
  Limiter,
  LimiterOptions,
  LimiterUpdate,
  OverrideOptions,
  PlanOptions,
  ReserveOptions,
  Stats,
  TenantLimiter,
  WaitOptions,
} from "./types.js";
import { readWaitOptions } from "./waiting-room.js";

/** Adds the methods of `Limiter` that a gate never calls, and so should not have to bundle. */
export class PublicLimiter extends CoreLimiter {
  /** Called once, with the first tenant that is charged. */
  onFirstTenant: ((tenant: string) => unknown) | undefined;
  #balances: LowBalanceWatch | undefined;
  readonly #warnings: Warnings;
  readonly #names: TenantNames;

  constructor(options: LimiterOptions) {
    super(options, FullMemoryStore);
    this.#warnings = new Warnings(options.logger);
    this.#names = new TenantNames(this.#warnings);
  }

  probe(tenant: string, load = 1, options?: PlanOptions): MaybePromise<LimiterDecision> {
    return this.probeSkipping(tenant, load, undefined, planIn(options));
  }

  async submitUntil(tenant: string, load = 1, options: WaitOptions = {}): Promise<WaitedDecision> {
    const patience = readWaitOptions(options, this.#warnings.logger);
    options.signal?.throwIfAborted();
    return this.submitOrWait(tenant, load, patience, undefined, options.plan);
  }

  reserve(tenant: string, load = 1, options: ReserveOptions = {}): MaybePromise<LimiterReservation> {
    const maxDelayMs = readMaxDelay(options, ["maxDelay", "plan"], this.#warnings.logger);
    checkReservable(this.parts.settings.limits);
    const charge = this.prepare(tenant, load, undefined, options.plan);
    const decision =
      charge instanceof LimiterDecision ? charge : this.decide(charge, "reserve", 0, maxDelayMs);
    return andThen(decision, (final) =>
      this.parts.events.announceDecision(toReservation(final, () => this.settle(final, 0))),
    );
  }

  settle(decision: Decision, actualLoad: number): MaybePromise<void> {
    this.checkOwn(decision);
    const change = toAmount(actualLoad) - LimiterDecision.amountOf(decision);
    const sizes = this.limitsNow(decision);
    const id = LimiterDecision.redeem(decision);
    if (id && change !== 0) return andThen(this.correct(decision.tenant, sizes, id, change), () => undefined);
  }

  stats(tenant: string, options?: PlanOptions): MaybePromise<Stats> {
    const key = this.#checkedKeyOf(tenant);
    const sizes = this.parts.plans.limitsOf(tenant, planIn(options));
    const { maxima, rates, parameters } = sizes;
    const usages = this.parts.store?.read({ key, maxima, rates, parameters }) ?? [];
    return andThen(usages, (all) => toStats(sizes, all));
  }

  block(tenant: string, duration: Duration): MaybePromise<void> {
    const key = this.#checkedKeyOf(tenant);
    const ms = toMilliseconds("The duration", duration, { ...this.#spanRange, complain: invalidArgument });
    return this.afterChange(key, this.parts.store?.block(key, ms));
  }

  unblock(tenant: string): MaybePromise<void> {
    return this.block(tenant, 0);
  }

  override(tenant: string, plan: GivenPlan | null, options: OverrideOptions = {}): MaybePromise<void> {
    checkOptions(options, ["for"]);
    const { for: duration = Infinity } = options;
    const durationMs = toMilliseconds("for", duration, { ...this.#spanRange, minMs: 1 });
    this.#names.check(tenant);
    if (plan === undefined) throw invalidArgument("The plan", "sizes, or null", plan);
    const { limits: all, planned, maxima } = this.parts.plans.limitsOf(tenant, plan);
    const limits = all.flatMap(({ name }, index): LimitOverride[] =>
      planned?.[index] === undefined ? [] : [[name, planned[index], maxima[index]]],
    );
    return this.changeTenant(tenant, { kind: "override", limits, durationMs });
  }

  adjust(tenant: string, load: number, options?: PlanOptions): MaybePromise<void> {
    if (!Number.isFinite(load)) throw invalidArgument("The load", "a finite number", load);
    const key = this.#checkedKeyOf(tenant);
    const amount = toAmount(Math.abs(load));
    const { maxima, rates, parameters } = this.parts.plans.limitsOf(tenant, planIn(options));
    if (load < 0) return this.changeTenant(tenant, { kind: "give-back", amount });
    if (load === 0) return;
    const debt = { key, change: amount, maxima, rates, parameters, at: 0, generation: 0 };
    return andThen(this.afterChange(key, this.parts.store?.adjust(debt)), () => undefined);
  }

  clear(): MaybePromise<void> {
    return andThen(this.parts.store?.clear(), () => this.parts.room.wakeAll());
  }

  reset(tenant: string): MaybePromise<void> {
    const key = this.#checkedKeyOf(tenant);
    return this.afterChange(key, this.parts.store?.reset(key));
  }

  forTenant(tenant = "default"): TenantLimiter<boolean> {
    toKey(tenant);
    return viewOf(this as Limiter<boolean>, tenant);
  }

  update(options: LimiterUpdate): void {
    this.configure(readUpdate(this.name, options, this.parts.settings, this.#warnings.logger));
  }

  override close(): MaybePromise<void> {
    this.#balances = undefined;
    return super.close();
  }

  override noteKey(parts: readonly unknown[], ipv6Subnet: number | undefined): void {
    this.#names.noteKey(parts, ipv6Subnet);
  }

  get #spanRange(): DurationRange {
    return { allowInfinity: true, doubtBelowMs: LEAST_SPAN_MS, logger: this.#warnings.logger };
  }

  #checkedKeyOf(tenant: string): string {
    this.#names.check(tenant);
    return this.keyOf(tenant);
  }

  protected override observeTenant(tenant: string): void {
    this.#names.checkCharged(tenant);
    this.onFirstTenant?.(tenant);
    this.onFirstTenant = undefined;
  }

  protected override observeBalances(charge: PendingCharge, answer: StoreDecision): void {
    const { events, settings } = this.parts;
    this.#balances ??= new LowBalanceWatch(events);
    this.#balances.observe(charge, answer, settings.maxTenants);
  }
}
