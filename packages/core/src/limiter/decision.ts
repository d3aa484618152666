import { PER_UNIT, toLoad } from "../algorithms/amounts.js";
import {
  blankDecision,
  type Charge,
  type ChargeId,
  NOT_CHARGED,
  type StoreDecision,
} from "../algorithms/charge.js";
import type { TenantLimits } from "./tenant-limits.js";
import type { Decision, Reason } from "./types.js";

/** A charge that has yet to be decided on. */
export interface PendingCharge extends Pick<Charge, "key" | "amount" | "replaces"> {
  readonly tenant: string;
  readonly sizes: TenantLimits;
}

// The engine takes no import for a constant, and dividing by a variable is many times slower.
const UNIT = PER_UNIT;

let decisionsMade = 0;

/**
 * A decision that also keeps, out of sight, what `settle` and the HTTP headers need. The accessors are static so
 * that users see only the fields of `Decision`.
 */
export class LimiterDecision implements Decision {
  // Fields that start as `undefined` hold whole numbers in place. Otherwise each number gets a box on the heap.
  accepted: boolean;
  reason: Reason;
  retryInMs: number | null;
  remaining: number;
  resetInMs: number;
  limit: string;
  maxLoad: number;
  used: number;
  declare degraded?: true;
  readonly #limits: TenantLimits;
  readonly #tenant: string;
  readonly #amount: number;
  readonly #at: number;
  #generation: number;
  /** A bit for each limit that the load did not fit. */
  readonly #violated: number;
  /** Its place in the order of arrival, which a clock is too coarse to tell. */
  #turn = ++decisionsMade;

  /** Short enough for the engine to inline into the shortcut, so what only other answers need is left to `of`. */
  constructor(
    limits: TenantLimits,
    tenant: string,
    amount: number,
    reason: Reason,
    retryInMs: number,
    tightest: number,
    remaining: number,
    resetInMs: number,
    inUse: number,
    violated: number,
    at: number,
    generation: number,
  ) {
    const accepted = reason === "accepted";
    this.#limits = limits;
    this.#tenant = tenant;
    this.#amount = amount;
    this.#at = at;
    this.#generation = accepted ? generation : NOT_CHARGED;
    this.#violated = violated;
    this.accepted = accepted;
    this.reason = reason;
    this.retryInMs = retryInMs;
    this.remaining = remaining / UNIT;
    this.resetInMs = resetInMs;
    this.limit = limits.limits[tightest].name;
    this.maxLoad = (limits.rates ?? limits.maxima)[tightest] / UNIT;
    this.used = inUse / UNIT;
  }

  static of(
    { sizes, tenant, amount }: Omit<PendingCharge, "key">,
    answer: StoreDecision,
    isProbe: boolean,
  ): LimiterDecision {
    const { reason, retryInMs, tightest, remaining, resetInMs, violated, at } = answer;
    // A store of release 0.1.0 tells only what remains, of a maximum that may be `Infinity`.
    const inUse = answer.inUse ?? (sizes.maxima[tightest] - remaining || 0);
    const generation = isProbe ? NOT_CHARGED : answer.generation;
    const decision = new LimiterDecision(
      sizes,
      tenant,
      amount,
      reason,
      retryInMs,
      tightest,
      remaining,
      resetInMs,
      inUse,
      violated,
      at,
      generation,
    );
    if (retryInMs === Infinity) decision.retryInMs = null;
    if (answer.degraded) decision.degraded = true;
    return decision;
  }

  get tenant(): string {
    return this.#tenant;
  }

  static limitsOf(decision: LimiterDecision): TenantLimits {
    return decision.#limits;
  }

  static amountOf(decision: LimiterDecision): number {
    return decision.#amount;
  }

  static loadOf(decision: LimiterDecision): number {
    return toLoad(decision.#amount);
  }

  static timeOf(decision: LimiterDecision): number {
    return decision.#at;
  }

  static turnOf(decision: LimiterDecision): number {
    return decision.#turn;
  }

  static violatedLimits(decision: LimiterDecision): string[] {
    const { limits } = decision.#limits;
    if (decision.#violated === 1) return [limits[0].name];
    return limits.filter((_, index) => decision.#violated & (1 << index)).map(({ name }) => name);
  }

  /** Gives a decision the turn of an earlier one on the same request. */
  static keepTurn(decision: LimiterDecision, earlier: LimiterDecision): LimiterDecision {
    decision.#turn = earlier.#turn;
    return decision;
  }

  /** An acceptance that says the same as `earlier`, and takes over its charge if that is given. */
  static renew(earlier: LimiterDecision, amount: number, id?: ChargeId): LimiterDecision {
    const answer = { ...blankDecision(earlier.#at), generation: NOT_CHARGED, ...id };
    const decision = LimiterDecision.of(
      { sizes: earlier.#limits, tenant: earlier.#tenant, amount },
      answer,
      false,
    );
    return LimiterDecision.keepTurn(Object.assign(decision, earlier), earlier);
  }

  /** Turns a decision that charged nothing into a refusal for a reason of the limiter's own. */
  static refuse(decision: LimiterDecision, reason: Reason, retryInMs: number | null): LimiterDecision {
    return Object.assign(decision, { accepted: false, reason, retryInMs });
  }

  /** Hands out the charge to be corrected, the first time only. */
  static redeem(decision: LimiterDecision): ChargeId | undefined {
    const generation = decision.#generation;
    decision.#generation = NOT_CHARGED;
    return generation === NOT_CHARGED ? undefined : { at: decision.#at, generation };
  }
}
