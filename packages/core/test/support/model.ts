import type { Decision, LimitOptions, Reason, Stats } from "../../src/index.js";

// The window and penalty rules as plainly as they can be written: a log of charges that is never pruned,
// exact integers, and times found by search. It shares no code with the limiter, so it can judge it.

export interface ModelLimit extends LimitOptions {
  name: string;
  maxLoad: number;
  window: number;
  segments: number;
}

export type Outcome = Omit<Decision, "tenant">;

interface Charge {
  readonly segment: bigint;
  amount: bigint;
}

/** Shares must be multiples of 1/1024, so that no rounding hangs on a floating-point error. */
const WHOLE = 1024n;
const parts = (share: number): bigint => BigInt(share * Number(WHOLE));
const shareOf = (amount: bigint, share = 0): bigint => (amount * parts(share) + WHOLE / 2n) / WHOLE;
const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const toLoad = (amount: bigint): number => Number(amount) / 1000;

export function thousandths(load: number): bigint {
  const amount = BigInt(load.toFixed(3).replace(".", ""));
  return load > 0 && amount === 0n ? 1n : amount;
}

/** The shortest wait, up to `longest`, after which `holds` is true. It must stay true from then on. */
function shortestWait(longest: number, holds: (wait: number) => boolean): number {
  let [low, high] = [0, longest];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** One tenant's history under one limit. */
class Account {
  readonly limit: ModelLimit;
  readonly max: bigint;
  readonly #log: Charge[] = [];
  #retryAt = -Infinity;
  #overstepAt = -Infinity;

  constructor(limit: ModelLimit) {
    this.limit = limit;
    this.max = thousandths(limit.maxLoad);
  }

  #segmentAt(time: number): bigint {
    return (BigInt(time) * BigInt(this.limit.segments)) / BigInt(this.limit.window);
  }

  get #lifetime(): number {
    return this.limit.segments + (this.limit.strict ? 1 : 0);
  }

  #counts(segment: bigint, time: number): boolean {
    const { segments, window } = this.limit;
    return BigInt(time) * BigInt(segments) < (segment + BigInt(this.#lifetime)) * BigInt(window);
  }

  #sum(wanted: (segment: bigint) => boolean): bigint {
    return this.#log.reduce((sum, { segment, amount }) => (wanted(segment) ? sum + amount : sum), 0n);
  }

  used(time: number): bigint {
    return this.#sum((segment) => this.#counts(segment, time));
  }

  segments(time: number): number[] {
    const oldest = this.#segmentAt(time) - BigInt(this.#lifetime - 1);
    return Array.from({ length: this.#lifetime }, (_, index) =>
      toLoad(this.#sum((segment) => segment === oldest + BigInt(index))),
    );
  }

  remaining(time: number): bigint {
    return this.max - least(this.max, this.used(time));
  }

  waitFor(amount: bigint, time: number): number {
    return shortestWait(3 * this.limit.window, (wait) => this.used(time + wait) + amount <= this.max);
  }

  resetIn(time: number): number {
    const remaining = this.remaining(time);
    return remaining === this.max ? 0 : this.waitFor(remaining + 1n, time);
  }

  charge(amount: bigint, time: number, segmentsBack = 0): Charge {
    const charge = { segment: this.#segmentAt(time) - BigInt(segmentsBack), amount };
    this.#log.push(charge);
    return charge;
  }

  fine(amount: bigint, time: number): void {
    const { overstep, overstepSpread, overhead, overheadSpread, cap = 0.5 } = this.limit.penalties ?? {};
    const early = time < this.#retryAt;
    const mayOverstep = time >= this.#overstepAt + this.limit.window;
    const owed = early ? shareOf(amount, overhead) : mayOverstep ? shareOf(this.max, overstep) : 0n;
    const fine = least(owed, this.max + (this.max * parts(cap)) / WHOLE - this.used(time));
    if (fine > 0n) {
      const count = Math.max(
        1,
        Math.round(((early ? overheadSpread : overstepSpread) ?? 0) * this.limit.segments),
      );
      for (let back = 0; back < count; back++) this.charge(fine / BigInt(count), time, back);
      this.charge(fine % BigInt(count), time);
      if (!early) this.#overstepAt = time;
    }
    this.#retryAt = time + this.waitFor(amount, time);
  }
}

interface Tenant {
  readonly accounts: Account[];
  blockedUntil: number;
}

interface Receipt {
  readonly tenant: string;
  readonly amount: bigint;
  readonly charges: Charge[];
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
      accounts: this.#limits.map((limit) => new Account(limit)),
      blockedUntil: -Infinity,
    };
    this.#tenants.set(name, tenant);
    return tenant;
  }

  #decide(tenant: string, load: number, commit: boolean): Outcome {
    const { accounts } = this.#tenant(tenant);
    const time = this.#now();
    const amount = thousandths(load);
    // Of two limits with nothing remaining, the one deeper in debt is the tighter.
    const emptiest = (): Account => highest(accounts, (account) => account.used(time) - account.max);
    if (amount === 0n) return outcome("accepted", 0, emptiest(), time);

    const tooSmall = accounts.find((account) => amount > account.max);
    if (tooSmall) return outcome("never-fits", null, tooSmall, time);

    const slowest = (): Account => highest(accounts, (account) => account.waitFor(amount, time));
    const full = accounts.filter((account) => account.used(time) + amount > account.max);
    if (full.length > 0) {
      if (commit) for (const account of full) account.fine(amount, time);
      return outcome("over-limit", slowest().waitFor(amount, time), slowest(), time);
    }

    const charges = accounts.map((account) => account.charge(amount, time));
    const accepted = outcome("accepted", 0, emptiest(), time);
    if (commit) this.#receipts.set(accepted, { tenant, amount, charges });
    else for (const charge of charges) charge.amount = 0n;
    return accepted;
  }

  /** A block overrides what a probe says, so it charges and fines nothing. */
  #blocked(tenant: string, load: number): Outcome | undefined {
    const { accounts, blockedUntil } = this.#tenant(tenant);
    const time = this.#now();
    if (time >= blockedUntil || load === 0) return undefined;
    const { retryInMs, limit } = this.#decide(tenant, load, false);
    const [tightest] = accounts.filter((account) => account.limit.name === limit);
    const retryAt = Math.max(blockedUntil, time + (retryInMs ?? Infinity));
    return {
      accepted: false,
      reason: "blocked",
      retryInMs: retryAt === Infinity ? null : retryAt - time,
      remaining: 0,
      resetInMs: Math.max(blockedUntil - time, tightest.remaining(time) > 0n ? 0 : tightest.resetIn(time)),
      limit,
    };
  }

  submit(tenant: string, load: number): Outcome {
    const decision = this.#blocked(tenant, load) ?? this.#decide(tenant, load, true);
    if (load === 0) this.#receipts.set(decision, { tenant, amount: 0n, charges: [] });
    return decision;
  }

  probe(tenant: string, load: number): Outcome {
    return this.#blocked(tenant, load) ?? this.#decide(tenant, load, false);
  }

  settle(decision: Outcome, actualLoad: number): void {
    const receipt = this.#receipts.get(decision);
    if (!receipt) return;
    this.#receipts.delete(decision);
    const actual = thousandths(actualLoad);
    if (actual < receipt.amount) for (const charge of receipt.charges) charge.amount = actual;
    else {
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
        segments: account.segments(time),
      })),
    };
  }
}
