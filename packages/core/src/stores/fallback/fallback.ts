import type { Rule } from "../../algorithms/compile-limit.js";
import { isBucket } from "../../algorithms/sizes.js";
import { NOT_CHARGED } from "../../limiter/decision.js";
import { MemoryLedger } from "../memory/open-memory-store.js";
import type { Allowance, Claim, Correction, LedgerOptions, LedgerSettings, Ruling, Stamp } from "../store.js";
import { TRIAL_EVERY_MS } from "./breaker.js";
import type { Policy } from "./policy.js";

/** Local generations lie below `NOT_CHARGED` and a store's above, so a stamp says where its charge is. */
function mirrored(generation: number): number {
  return NOT_CHARGED - 1 - generation;
}

function mirror<Stamped extends Stamp>(stamped: Stamped | undefined): Stamped | undefined {
  return stamped && { ...stamped, generation: mirrored(stamped.generation) };
}

export function isLocal({ generation }: Stamp): boolean {
  return generation < NOT_CHARGED;
}

function hasSameLimits(a: readonly Rule[], b: readonly Rule[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ name, algorithm }, index) => name === b[index].name && algorithm === b[index].algorithm)
  );
}

/**
 * The store may know a tenant that is new here, so every bucket starts full. And each maximum becomes a
 * function, so that the ledger ranks and refills by the share in each claim, never by the whole budget.
 */
function localRules(rules: readonly Rule[]): Rule[] {
  return rules.map(({ maximum, ...rule }) => ({
    ...rule,
    maximum: typeof maximum === "number" ? (): number => maximum : maximum,
    initial: undefined,
  }));
}

/** Decides in place of a store, as `onStoreError` says. */
export class Fallback {
  readonly #policy: Policy;
  #options: LedgerOptions;
  /** Outlives an outage, so that a store that comes and goes does not hand out a fresh budget each time. */
  #ledger: MemoryLedger | undefined;
  #usedAt = 0;

  constructor(policy: Policy, options: LedgerOptions) {
    this.#policy = policy;
    this.#options = { ...options, rules: localRules(options.rules) };
  }

  /** `rules` are those that the claim was made under, which an update may have replaced since. */
  decide(claim: Claim, rules: readonly Rule[]): Ruling {
    const policy = this.#policy;
    const isCurrent = hasSameLimits(rules, this.#options.rules);
    const ledger = isCurrent
      ? this.#open()
      : new MemoryLedger({ ...this.#options, rules: localRules(rules) });
    if (typeof policy === "number" && isCurrent) {
      // A charge that the store holds is out of reach, as it would be for a refund.
      const replaces = claim.replaces && isLocal(claim.replaces) ? mirror(claim.replaces) : undefined;
      const outcome = ledger.decide({ ...claim, ...this.#shares(claim, claim.amount, policy), replaces });
      return { ...outcome, generation: mirrored(outcome.generation), degraded: true };
    }
    // This ledger is empty, so it refuses only what no store would accept.
    const outcome = ledger.decide({ ...claim, mode: "probe", ahead: 0, replaces: undefined });
    const ruling: Ruling = { ...outcome, generation: NOT_CHARGED, degraded: true };
    if (claim.mode === "force") return { ...ruling, reason: "accepted", retryInMs: 0, violated: 0 };
    if (policy !== "deny" || ruling.reason !== "accepted" || claim.amount === 0) return ruling;
    const waitMs = TRIAL_EVERY_MS;
    return { ...ruling, reason: "store-unavailable", retryInMs: waitMs, remaining: 0, resetInMs: waitMs };
  }

  correct(correction: Correction): Stamp | undefined {
    const shares = this.#shares(correction, 0, Number(this.#policy));
    return mirror(
      this.#open().correct({ ...correction, ...shares, generation: mirrored(correction.generation) }),
    );
  }

  /** Counts debt that the store failed to take, or metered work would be free throughout an outage. */
  keepDebt(correction: Correction, rules: readonly Rule[]): Stamp | undefined {
    const counts = typeof this.#policy === "number" && hasSameLimits(rules, this.#options.rules);
    return counts && correction.change > 0 ? this.correct(correction) : undefined;
  }

  reset(key: string): void {
    this.#ledger?.reset(key);
  }

  configure(settings: LedgerSettings): void {
    this.#options = { ...this.#options, ...settings, rules: localRules(settings.rules) };
    this.#ledger?.configure(this.#options);
  }

  /** Frees the usage of a past outage once none of it can count. A strict limit holds up to two windows. */
  tidy(): void {
    if (this.#ledger === undefined) return;
    const idleMs = performance.now() - this.#usedAt;
    const { rules } = this.#options;
    if (!rules.every(({ windowMs }) => idleMs > 2 * windowMs)) return;
    // A bucket can take any number of windows to fill.
    if (!rules.some(isBucket) || this.#ledger.drain()) this.close();
  }

  close(): void {
    this.#ledger = undefined;
  }

  #open(): MemoryLedger {
    this.#usedAt = performance.now();
    this.#ledger ??= new MemoryLedger(this.#options);
    return this.#ledger;
  }

  /** A load that fits the whole budget can pass alone, so that it is never told that it cannot fit. */
  #shares({ maxima, rates }: Allowance, amount: number, share: number): Allowance {
    const cut = (whole: number, least: number): number =>
      Math.max(Math.round(whole * share), Math.min(least, whole));
    return {
      maxima: maxima.map((maximum) => cut(maximum, amount)),
      rates: rates?.map((rate) => cut(rate, 1)),
    };
  }
}
