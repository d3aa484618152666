import type {
  Charge,
  ChargeChange,
  LimitUsage,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "../../algorithms/charge.js";
import type { Deadline, OpenStore, OpenStoreOptions, StoreSettings } from "../store.js";
import { HotTenant } from "./hot-tenant.js";
import type { Lessor } from "./lease.js";
import { LeaseLimits } from "./lease-limits.js";
import type { LeaseSettings } from "./options.js";

const PERIOD_MS = 1000;
const MOST_COUNTED_TENANTS = 50_000;

/** Wraps a store, so that hot tenants are decided in this process. Cold tenants pass straight through. */
export class LeasingStore implements OpenStore {
  readonly #store: OpenStore;
  readonly #settings: LeaseSettings;
  readonly #lessor: Lessor;
  readonly #hot = new Map<string, HotTenant>();
  /** Each cold tenant's decisions in this period. */
  readonly #counts = new Map<string, number>();
  #periodStart = -Infinity;
  #callsOut = 0;
  #onQuiet: (() => void) | undefined = undefined;

  constructor(
    store: OpenStore,
    settings: LeaseSettings,
    { limits, now }: Pick<OpenStoreOptions, "limits" | "now">,
  ) {
    this.#store = store;
    this.#settings = settings;
    this.#lessor = {
      store,
      now: now ?? ((): number => performance.now()),
      limits: new LeaseLimits(settings, limits),
      track: (call): void => {
        this.#callsOut++;
        void call.then(() => --this.#callsOut === 0 && this.#onQuiet?.());
      },
    };
  }

  decide(charge: Charge, deadline: Deadline): ReturnType<OpenStore["decide"]> {
    const tenant = this.#hot.get(charge.key);
    return tenant === undefined ? this.#decideCold(charge, deadline) : tenant.decide(charge, deadline);
  }

  correct(correction: ChargeChange, deadline: Deadline): ReturnType<OpenStore["correct"]> {
    return (this.#hot.get(correction.key) ?? this.#store).correct(correction, deadline);
  }

  async read(query: TenantSizes, deadline: Deadline): Promise<LimitUsage[]> {
    const tenant = this.#hot.get(query.key);
    if (tenant) await tenant.release();
    return this.#store.read(query, deadline);
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#dropSlicesAround(key, () => this.#store.block(key, durationMs, deadline));
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#dropSlicesAround(key, () => this.#store.reset(key, deadline));
  }

  change(key: string, change: TenantChange, deadline: Deadline): Promise<void> {
    return this.#dropSlicesAround(key, () => this.#store.change?.(key, change, deadline));
  }

  configure(settings: StoreSettings): void {
    const limits = new LeaseLimits(this.#settings, settings.limits);
    for (const tenant of this.#hot.values()) void tenant.release();
    this.#store.configure(settings);
    this.#lessor.limits = limits;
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
    await this.#store.close();
  }

  shardOf(key: string): number | undefined {
    return this.#store.shardOf?.(key);
  }

  #decideCold(charge: Charge, deadline: Deadline): StoreDecision | PromiseLike<StoreDecision> {
    if (charge.mode === "probe") return this.#store.decide(charge, deadline);
    const now = this.#lessor.now();
    if (Math.abs(now - this.#periodStart) >= PERIOD_MS) this.#startPeriod(now);
    if (this.#counts.size >= MOST_COUNTED_TENANTS) this.#counts.clear();
    const count = (this.#counts.get(charge.key) ?? 0) + 1;
    if (count < this.#settings.hotRate || this.#hot.size >= this.#settings.maxTenants) {
      this.#counts.set(charge.key, count);
      return this.#store.decide(charge, deadline);
    }
    const tenant = new HotTenant(this.#lessor, charge);
    tenant.decisions = count - 1;
    this.#hot.set(charge.key, tenant);
    return tenant.decide(charge, deadline);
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
  async #dropSlicesAround(key: string, change: () => ReturnType<OpenStore["reset"]>): Promise<void> {
    void this.#hot.get(key)?.release();
    await change();
    void this.#hot.get(key)?.release();
  }
}
