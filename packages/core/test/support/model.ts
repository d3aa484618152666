import type { Decision, Reason, Stats } from "../../src/index.js";
import {
  type Account,
  type ModelLimit,
  openAccount,
  type Refund,
  thousandths,
  toLoad,
} from "./model-accounts.js";

// The limiter's rules as plainly as they can be written. It shares no code with the limiter, so it can judge it.

export type Outcome = Omit<Decision, "tenant"> & { readonly delayMs?: number };

interface Tenant {
  readonly accounts: Account[];
  blockedUntil: number;
}

interface Receipt {
  readonly tenant: string;
  readonly amount: bigint;
  readonly refunds: Refund[];
}

/** The first account with the highest score. */
function highest(accounts: Account[], score: (account: Account) => number | bigint): Account {
  return accounts.reduce((best, account) => (score(account) > score(best) ? account : best));
}

function outcome(reason: Reason, retryInMs: number | null, tightest: Account, time: number): Outcome {
  return {
    accepted: reason === "accepted",
    reason,
    retryInMs,
    remaining: toLoad(tightest.remaining(time)),
    resetInMs: tightest.resetIn(time),
    limit: tightest.limit.name,
    maxLoad: tightest.limit.maxLoad,
    used: toLoad(tightest.used(time)),
  };
}

export class Model {
  readonly #limits: ModelLimit[];
  readonly #now: () => number;
  readonly #tenants = new Map<string, Tenant>();
  readonly #receipts = new Map<Outcome, Receipt>();

  constructor(limits: ModelLimit[], now: () => number) {
    this.#limits = limits;
    this.#now = now;
  }

  #tenant(name: string): Tenant {
    const tenant = this.#tenants.get(name) ?? {
      accounts: this.#limits.map((limit) => openAccount(limit)),
      blockedUntil: -Infinity,
    };
    this.#tenants.set(name, tenant);
    return tenant;
  }

  #decide(tenant: string, load: number, commit: boolean, maxDelay = 0): Outcome {
    const { accounts } = this.#tenant(tenant);
    const time = this.#now();
    const amount = thousandths(load);
    // Of two limits with nothing remaining, the one deeper in debt is the tighter.
    const emptiest = (): Account => highest(accounts, (account) => account.used(time) - account.max);
    if (amount === 0n) return outcome("accepted", 0, emptiest(), time);

    const tooSmall = accounts.find((account) => amount > account.max);
    if (tooSmall) return outcome("never-fits", null, tooSmall, time);

    const slowest = (): Account => highest(accounts, (account) => account.waitFor(amount, time));
    const late = slowest();
    const delay = late.waitFor(amount, time);
    if (delay > maxDelay) {
      if (commit) for (const account of accounts) account.refused(amount, time);
      const refusal = outcome("over-limit", slowest().waitFor(amount, time), slowest(), time);
      return { ...refusal, resetInMs: Math.min(refusal.resetInMs, refusal.retryInMs ?? Infinity) };
    }

    const undo = accounts.map((account) => account.mark());
    const refunds = accounts.map((account) => account.charge(amount, time));
    const accepted = outcome("accepted", 0, delay > 0 ? late : emptiest(), time);
    if (commit) this.#receipts.set(accepted, { tenant, amount, refunds });
    else for (const restore of undo) restore();
    return accepted;
  }

  /** A block overrides what a probe says, so it charges and fines nothing. */
  #blocked(tenant: string, load: number): Outcome | undefined {
    const { accounts, blockedUntil } = this.#tenant(tenant);
    const time = this.#now();
    if (time >= blockedUntil || load === 0) return undefined;
    const { retryInMs, resetInMs, limit } = this.#decide(tenant, load, false);
    const [tightest] = accounts.filter((account) => account.limit.name === limit);
    const retryAt = Math.max(blockedUntil, time + (retryInMs ?? Infinity));
    return {
      accepted: false,
      reason: "blocked",
      retryInMs: retryAt === Infinity ? null : retryAt - time,
      remaining: 0,
      resetInMs: Math.max(blockedUntil - time, tightest.remaining(time) > 0n ? 0 : resetInMs),
      limit,
      maxLoad: tightest.limit.maxLoad,
      used: toLoad(tightest.used(time)),
    };
  }

  submit(tenant: string, load: number): Outcome {
    const decision = this.#blocked(tenant, load) ?? this.#decide(tenant, load, true);
    if (load === 0) this.#receipts.set(decision, { tenant, amount: 0n, refunds: [] });
    return decision;
  }

  reserve(tenant: string, load: number, maxDelay: number): Outcome {
    const { retryInMs } = this.probe(tenant, load);
    const decision = this.#blocked(tenant, load) ?? this.#decide(tenant, load, true, maxDelay);
    if (load === 0) this.#receipts.set(decision, { tenant, amount: 0n, refunds: [] });
    const reason = decision.reason === "over-limit" ? "wait-timeout" : decision.reason;
    return Object.assign(decision, { reason, delayMs: decision.accepted ? retryInMs : 0 });
  }

  probe(tenant: string, load: number): Outcome {
    return this.#blocked(tenant, load) ?? this.#decide(tenant, load, false);
  }

  settle(decision: Outcome, actualLoad: number): void {
    const receipt = this.#receipts.get(decision);
    if (!receipt) return;
    this.#receipts.delete(decision);
    const actual = thousandths(actualLoad);
    if (actual < receipt.amount)
      for (const refund of receipt.refunds) refund(receipt.amount - actual, this.#now());
    else if (actual > receipt.amount) {
      const { accounts } = this.#tenant(receipt.tenant);
      for (const account of accounts) account.charge(actual - receipt.amount, this.#now());
    }
  }

  block(tenant: string, duration: number): void {
    this.#tenant(tenant).blockedUntil = this.#now() + duration;
  }

  reset(tenant: string): void {
    this.#tenants.delete(tenant);
  }

  stats(tenant: string): Stats {
    const time = this.#now();
    return {
      limits: this.#tenant(tenant).accounts.map((account) => ({
        name: account.limit.name,
        maxLoad: account.limit.maxLoad,
        used: toLoad(account.used(time)),
        remaining: toLoad(account.remaining(time)),
        resetInMs: account.resetIn(time),
        segments: account.segments(time),
        ...(account.limit.algorithm === "token-bucket" && { burst: toLoad(account.max) }),
      })),
      blockedForMs: Math.max(0, this.#tenant(tenant).blockedUntil - time),
    };
  }
}
