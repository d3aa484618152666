import { toLoad } from "../algorithms/amounts.js";
import type { Rule } from "../algorithms/compile-limit.js";
import type { LimitPolicy } from "../algorithms/sizes.js";
import type { Allowance, Refund, Ruling, Stamp } from "../stores/store.js";
import type { Decision, Reason } from "./types.js";

/** The limits that a tenant was decided under. Tenants share one object unless a limit has a function. */
export interface Terms extends Allowance {
  /** The identity of the limiter. */
  readonly issuer: object;
  readonly rules: readonly Rule[];
  readonly skipped: number;
  /** Filled in by `policiesOf`. */
  policies: readonly LimitPolicy[] | undefined;
}

export interface Subject {
  readonly tenant: string;
  readonly key: string;
  readonly amount: number;
  readonly terms: Terms;
  readonly replaces?: Refund | undefined;
}

export const NOT_CHARGED = -1;

let decisionsMade = 0;

/** A decision that also keeps, out of sight, what `settle` and the HTTP headers need. */
export class LimiterDecision implements Decision {
  declare accepted: boolean;
  declare reason: Reason;
  declare retryInMs: number | null;
  declare remaining: number;
  declare resetInMs: number;
  declare limit: string;
  declare degraded?: true;
  readonly #terms: Terms;
  readonly #tenant: string;
  readonly #amount: number;
  readonly #at: number;
  #generation: number;
  /** A bit for each limit that the load did not fit. */
  #violated = 0;
  /** Its place in the order of arrival, which a clock is too coarse to tell. */
  #turn = ++decisionsMade;

  /** An acceptance. `room` is an amount. */
  constructor(
    terms: Terms,
    tenant: string,
    amount: number,
    at: number,
    generation: number,
    limit: string,
    room: number,
    resetInMs: number,
  ) {
    this.#terms = terms;
    this.#tenant = tenant;
    this.#amount = amount;
    this.#at = at;
    this.#generation = generation;
    this.accepted = true;
    this.reason = "accepted";
    this.retryInMs = 0;
    this.remaining = toLoad(room);
    this.resetInMs = resetInMs;
    this.limit = limit;
  }

  static of(
    { terms, tenant, amount }: Omit<Subject, "key">,
    outcome: Ruling,
    charges: boolean,
  ): LimiterDecision {
    const { reason, retryInMs, at, remaining, resetInMs } = outcome;
    const generation = charges && reason === "accepted" ? outcome.generation : NOT_CHARGED;
    const { name } = terms.rules[outcome.tightest];
    const decision = new LimiterDecision(terms, tenant, amount, at, generation, name, remaining, resetInMs);
    decision.#violated = outcome.violated;
    decision.accepted = reason === "accepted";
    decision.reason = reason;
    decision.retryInMs = retryInMs === Infinity ? null : retryInMs;
    if (outcome.degraded) decision.degraded = true;
    return decision;
  }

  /** Turns a decision that charged nothing into a refusal by the `violated` limits. */
  static overLimit(decision: LimiterDecision, violated: number, retryInMs: number): LimiterDecision {
    decision.#violated = violated;
    return LimiterDecision.refuse(decision, "over-limit", retryInMs);
  }

  get tenant(): string {
    return this.#tenant;
  }

  static termsOf(decision: LimiterDecision): Terms {
    return decision.#terms;
  }

  static amountOf(decision: LimiterDecision): number {
    return decision.#amount;
  }

  static loadOf(decision: LimiterDecision): number {
    return toLoad(decision.#amount);
  }

  static turnOf(decision: LimiterDecision): number {
    return decision.#turn;
  }

  /** Gives a decision the turn of an earlier one on the same request. */
  static keepTurn(decision: LimiterDecision, earlier: LimiterDecision): LimiterDecision {
    decision.#turn = earlier.#turn;
    return decision;
  }

  /** An acceptance that says the same as `earlier`, and takes over what is left of its charge. */
  static renew(earlier: LimiterDecision, amount: number, stamp: Stamp | undefined): LimiterDecision {
    const { at = earlier.#at, generation = NOT_CHARGED } = stamp ?? {};
    const { limit, remaining, resetInMs } = earlier;
    const decision = new LimiterDecision(
      earlier.#terms,
      earlier.#tenant,
      amount,
      at,
      generation,
      limit,
      0,
      resetInMs,
    );
    decision.remaining = remaining;
    if (earlier.degraded) decision.degraded = true;
    return LimiterDecision.keepTurn(decision, earlier);
  }

  static timeOf(decision: LimiterDecision): number {
    return decision.#at;
  }

  static violatedLimits(decision: LimiterDecision): string[] {
    return decision.#terms.rules
      .filter((_, index) => decision.#violated & (1 << index))
      .map(({ name }) => name);
  }

  static violateSameLimits(a: LimiterDecision, b: LimiterDecision): boolean {
    return a.#violated === b.#violated && a.#terms.rules === b.#terms.rules;
  }

  /** Turns a decision that charged nothing into a refusal for a reason of the limiter's own. */
  static refuse(decision: LimiterDecision, reason: Reason, retryInMs: number | null): LimiterDecision {
    decision.accepted = false;
    decision.reason = reason;
    decision.retryInMs = retryInMs;
    return decision;
  }

  /** Hands out the charge to be corrected, the first time only. */
  static redeem(decision: LimiterDecision): Stamp | undefined {
    const generation = decision.#generation;
    decision.#generation = NOT_CHARGED;
    return generation === NOT_CHARGED ? undefined : { at: decision.#at, generation };
  }
}
