import { toLoad } from "../algorithms/amounts.js";
import type { Rule } from "../algorithms/rules.js";
import type { Allowance, Ruling, Stamp } from "../stores/store.js";
import type { Decision, Reason } from "./types.js";

/** The limits that a tenant was decided under. Tenants share one object unless a limit has a function. */
export interface Terms extends Allowance {
  /** The identity of the limiter. */
  readonly issuer: object;
  readonly rules: readonly Rule[];
}

export interface Subject {
  readonly tenant: string;
  readonly key: string;
  readonly amount: number;
  readonly terms: Terms;
}

export const NOT_CHARGED = -1;

/** A decision that also keeps, out of sight, what `settle` and the HTTP headers need. */
export class Verdict implements Decision {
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

  static of({ terms, tenant, amount }: Omit<Subject, "key">, outcome: Ruling, charges: boolean): Verdict {
    const { reason, retryInMs, at, remaining, resetInMs } = outcome;
    const generation = charges && reason === "accepted" ? outcome.generation : NOT_CHARGED;
    const { name } = terms.rules[outcome.tightest];
    const verdict = new Verdict(terms, tenant, amount, at, generation, name, remaining, resetInMs);
    verdict.#violated = outcome.violated;
    verdict.accepted = reason === "accepted";
    verdict.reason = reason;
    verdict.retryInMs = retryInMs === Infinity ? null : retryInMs;
    if (outcome.degraded) verdict.degraded = true;
    return verdict;
  }

  /** Turns a verdict that charged nothing into a refusal by the `violated` limits. */
  static overLimit(verdict: Verdict, violated: number, retryInMs: number): Verdict {
    verdict.#violated = violated;
    return Verdict.overrule(verdict, "over-limit", retryInMs);
  }

  get tenant(): string {
    return this.#tenant;
  }

  static termsOf(verdict: Verdict): Terms {
    return verdict.#terms;
  }

  static amountOf(verdict: Verdict): number {
    return verdict.#amount;
  }

  static timeOf(verdict: Verdict): number {
    return verdict.#at;
  }

  static violatedLimits(verdict: Verdict): string[] {
    return verdict.#terms.rules
      .filter((_, index) => verdict.#violated & (1 << index))
      .map(({ name }) => name);
  }

  static violateSameLimits(a: Verdict, b: Verdict): boolean {
    return a.#violated === b.#violated && a.#terms.rules === b.#terms.rules;
  }

  /** Turns a verdict that charged nothing into a refusal for a reason of the limiter's own. */
  static overrule(verdict: Verdict, reason: Reason, retryInMs: number | null): Verdict {
    verdict.accepted = false;
    verdict.reason = reason;
    verdict.retryInMs = retryInMs;
    return verdict;
  }

  /** Hands out the charge to be corrected, the first time only. */
  static redeem(verdict: Verdict): Stamp | undefined {
    const generation = verdict.#generation;
    verdict.#generation = NOT_CHARGED;
    return generation === NOT_CHARGED ? undefined : { at: verdict.#at, generation };
  }
}
