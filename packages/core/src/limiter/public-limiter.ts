import { toAmount } from "../algorithms/amounts.js";
import type { LimitOverride, StoreDecision } from "../algorithms/charge.js";
import { type Duration, toMilliseconds } from "../shared/duration.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, type MaybePromise } from "../shared/maybe-promise.js";
import { toKey } from "../shared/tenant-key.js";
import { checkOptions } from "../shared/unknown-options.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import { CoreLimiter } from "./limiter.js";
import type { WaitedDecision } from "./line.js";
import { LowBalanceWatch } from "./low-balance.js";
import { planIn } from "./plans.js";
import { checkReservable, type LimiterReservation, readMaxDelay, toReservation } from "./reservation.js";
import { readUpdate } from "./settings.js";
import { toStats } from "./stats.js";
import { viewOf } from "./tenant-view.js";
import type {
  Decision,
  Limiter,
  LimiterUpdate,
  OverrideOptions,
  Plan,
  PlanOptions,
  ReserveOptions,
  Stats,
  TenantLimiter,
  WaitOptions,
} from "./types.js";
import { readWaitOptions } from "./waiting-room.js";

/** Adds the methods of `Limiter` that a gate never calls, and so should not have to bundle. */
export class PublicLimiter extends CoreLimiter {
  #balances: LowBalanceWatch | undefined;

  probe(tenant: string, load = 1, options?: PlanOptions): MaybePromise<LimiterDecision> {
    return this.probeSkipping(tenant, load, undefined, planIn(options));
  }

  async submitUntil(tenant: string, load = 1, options: WaitOptions = {}): Promise<WaitedDecision> {
    const patience = readWaitOptions(options);
    options.signal?.throwIfAborted();
    return this.submitOrWait(tenant, load, patience, undefined, options.plan);
  }

  reserve(tenant: string, load = 1, options: ReserveOptions = {}): MaybePromise<LimiterReservation> {
    const maxDelayMs = readMaxDelay(options, ["maxDelay", "plan"]);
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
    const key = this.keyOf(tenant);
    const sizes = this.parts.plans.limitsOf(tenant, planIn(options));
    const { maxima, rates, parameters } = sizes;
    const usages = this.parts.store?.read({ key, maxima, rates, parameters }) ?? [];
    return andThen(usages, (all) => toStats(sizes, all));
  }

  block(tenant: string, duration: Duration): MaybePromise<void> {
    const key = this.keyOf(tenant);
    const ms = toMilliseconds("The duration", duration, { allowInfinity: true, complain: invalidArgument });
    return this.afterChange(key, this.parts.store?.block(key, ms));
  }

  unblock(tenant: string): MaybePromise<void> {
    return this.block(tenant, 0);
  }

  override(tenant: string, plan: Plan | null, options: OverrideOptions = {}): MaybePromise<void> {
    checkOptions(options, ["for"]);
    const { for: duration = Infinity } = options;
    const durationMs = toMilliseconds("for", duration, { minMs: 1, allowInfinity: true });
    if (plan === undefined) throw invalidArgument("The plan", "sizes, or null", plan);
    const { limits: all, planned, maxima } = this.parts.plans.limitsOf(tenant, plan);
    const limits = all.flatMap(({ name }, index): LimitOverride[] =>
      planned?.[index] === undefined ? [] : [[name, planned[index], maxima[index]]],
    );
    return this.changeTenant(tenant, { kind: "override", limits, durationMs });
  }

  adjust(tenant: string, load: number, options?: PlanOptions): MaybePromise<void> {
    if (!Number.isFinite(load)) throw invalidArgument("The load", "a finite number", load);
    const key = this.keyOf(tenant);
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
    const key = this.keyOf(tenant);
    return this.afterChange(key, this.parts.store?.reset(key));
  }

  forTenant(tenant = "default"): TenantLimiter<boolean> {
    toKey(tenant);
    return viewOf(this as Limiter<boolean>, tenant);
  }

  update(options: LimiterUpdate): void {
    this.configure(readUpdate(this.name, options, this.parts.settings));
  }

  override close(): MaybePromise<void> {
    this.#balances = undefined;
    return super.close();
  }

  protected override observeBalances(charge: PendingCharge, answer: StoreDecision): void {
    const { events, settings } = this.parts;
    this.#balances ??= new LowBalanceWatch(events);
    this.#balances.observe(charge, answer, settings.maxTenants);
  }
}
