import type {
  Claim,
  Correction,
  Deadline,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Outcome,
  Query,
  Usage,
} from "@loadgate/core/internal";
import { HotTenant } from "./hot-tenant.js";
import type { Lessor } from "./lease.js";
import { LeaseTerms } from "./lease-limits.js";
import type { LeaseSettings } from "./options.js";

const PERIOD_MS = 1000;
const MOST_COUNTED_TENANTS = 50_000;

/** Wraps a ledger, so that hot tenants are decided in this process. Cold tenants pass straight through. */
export class LeasingLedger implements Ledger {
  readonly #ledger: Ledger;
  readonly #settings: LeaseSettings;
  readonly #lessor: Lessor;
  readonly #hot = new Map<string, HotTenant>();
  /** Each cold tenant's decisions in this period. */
  readonly #counts = new Map<string, number>();
  #periodStart = -Infinity;
  #callsOut = 0;
  #onQuiet: (() => void) | undefined = undefined;

  constructor(ledger: Ledger, settings: LeaseSettings, { rules, now }: Pick<LedgerOptions, "rules" | "now">) {
    this.#ledger = ledger;
    this.#settings = settings;
    this.#lessor = {
      ledger,
      now: now ?? ((): number => performance.now()),
      terms: new LeaseTerms(settings, rules),
      track: (call): void => {
        this.#callsOut++;
        void call.then(() => --this.#callsOut === 0 && this.#onQuiet?.());
      },
    };
  }

  decide(claim: Claim, deadline: Deadline): ReturnType<Ledger["decide"]> {
    const tenant = this.#hot.get(claim.key);
    return tenant === undefined ? this.#decideCold(claim, deadline) : tenant.decide(claim, deadline);
  }

  correct(correction: Correction, deadline: Deadline): ReturnType<Ledger["correct"]> {
    return (this.#hot.get(correction.key) ?? this.#ledger).correct(correction, deadline);
  }

  async read(query: Query, deadline: Deadline): Promise<Usage[]> {
    const tenant = this.#hot.get(query.key);
    if (tenant) await tenant.release();
    return this.#ledger.read(query, deadline);
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#overrule(key, () => this.#ledger.block(key, durationMs, deadline));
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#overrule(key, () => this.#ledger.reset(key, deadline));
  }

  configure(settings: LedgerSettings): void {
    const terms = new LeaseTerms(this.#settings, settings.rules);
    for (const tenant of this.#hot.values()) void tenant.release();
    this.#ledger.configure(settings);
    this.#lessor.terms = terms;
  }

  async close(): Promise<void> {
    for (const tenant of this.#hot.values()) void tenant.release();
    this.#hot.clear();
    this.#counts.clear();
    if (this.#callsOut > 0) {
      await new Promise<void>((resolve) => {
        // The limiter stops waiting at its deadline, and this timer must not hold the process after that.
        const timer = setTimeout(resolve, PERIOD_MS);
        timer.unref?.();
        this.#onQuiet = (): void => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    await this.#ledger.close();
  }

  #decideCold(claim: Claim, deadline: Deadline): Outcome | PromiseLike<Outcome> {
    if (claim.mode === "probe") return this.#ledger.decide(claim, deadline);
    const now = this.#lessor.now();
    if (Math.abs(now - this.#periodStart) >= PERIOD_MS) this.#startPeriod(now);
    if (this.#counts.size >= MOST_COUNTED_TENANTS) this.#counts.clear();
    const count = (this.#counts.get(claim.key) ?? 0) + 1;
    if (count < this.#settings.hotRate || this.#hot.size >= this.#settings.maxTenants) {
      this.#counts.set(claim.key, count);
      return this.#ledger.decide(claim, deadline);
    }
    const tenant = new HotTenant(this.#lessor, claim);
    tenant.decisions = count - 1;
    this.#hot.set(claim.key, tenant);
    return tenant.decide(claim, deadline);
  }

  /** A tenant cools at half the rate that made it hot, so one near the line does not flap. */
  #startPeriod(now: number): void {
    const fewest = (this.#settings.hotRate / 2) * (Math.abs(now - this.#periodStart) / PERIOD_MS);
    for (const [key, tenant] of this.#hot) {
      if (tenant.decisions < fewest) {
        this.#hot.delete(key);
        void tenant.release();
      }
      tenant.decisions = 0;
    }
    this.#counts.clear();
    this.#periodStart = now;
  }

  /** The second release drops whatever the store said between the first and the change. */
  async #overrule(key: string, change: () => ReturnType<Ledger["reset"]>): Promise<void> {
    void this.#hot.get(key)?.release();
    await change();
    void this.#hot.get(key)?.release();
  }
}
