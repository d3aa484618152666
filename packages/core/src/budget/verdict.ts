import { toLoad } from "./amounts.js";
import type { Rule } from "./rules.js";
import type { Allowance, Ruling, Stamp } from "./store.js";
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
  readonly #subject: Subject;
  readonly #at: number;
  readonly #violated: number;
  #generation: number;

  constructor(subject: Subject, outcome: Ruling, charges: boolean) {
    this.#subject = subject;
    this.#at = outcome.at;
    this.#violated = outcome.violated;
    this.accepted = outcome.reason === "accepted";
    this.reason = outcome.reason;
    this.retryInMs = outcome.retryInMs === Infinity ? null : outcome.retryInMs;
    this.remaining = toLoad(outcome.remaining);
    this.resetInMs = outcome.resetInMs;
    this.limit = subject.terms.rules[outcome.tightest].name;
    this.#generation = charges && this.accepted ? outcome.generation : NOT_CHARGED;
    if (outcome.degraded) this.degraded = true;
  }

  get tenant(): string {
    return this.#subject.tenant;
  }

  static subjectOf(verdict: Verdict): Subject {
    return verdict.#subject;
  }

  static timeOf(verdict: Verdict): number {
    return verdict.#at;
  }

  static violatedLimits(verdict: Verdict): string[] {
    const { rules } = verdict.#subject.terms;
    if (verdict.#violated === 1) return [rules[0].name];
    return rules.filter((_, index) => verdict.#violated & (1 << index)).map(({ name }) => name);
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
