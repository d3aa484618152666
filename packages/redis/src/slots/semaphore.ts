import { randomBytes } from "node:crypto";
import type { SharedSemaphore, SharedSemaphoreStats } from "@loadgate/core";
import {
  createSharedSemaphore,
  type PendingSlot,
  runDetached,
  type SlotSource,
  Warnings,
} from "@loadgate/core/internal";
import { Connection } from "../connection.js";
import { KeySpace, tagOf } from "../keys.js";
import { Link } from "./link.js";
import { type RedisSemaphoreOptions, readSlotOptions, type SlotSettings } from "./options.js";
import { Pool, type PoolOwner } from "./pool.js";
import { COUNT_OTHERS, OVERALL_KIND, TENANT_KIND } from "./scripts.js";

/** Keeps a pool for each key that this process holds or waits for, and no others. */
class RedisSlots implements SlotSource, PoolOwner {
  readonly settings: SlotSettings;
  readonly link: Link;
  readonly #tenantKeys: KeySpace;
  readonly #overallKey: string;
  readonly #pools = new Map<string, Pool>();
  readonly #warnings: Warnings;
  #holder: string | undefined = undefined;
  #isClosed = false;

  constructor(settings: SlotSettings) {
    const { driver, prefix, name, timeoutMs } = settings;
    this.settings = settings;
    this.#warnings = new Warnings(settings.logger);
    this.link = new Link(new Connection(driver), timeoutMs, (error) => this.#report(error));
    this.#tenantKeys = new KeySpace(prefix, TENANT_KIND, name);
    this.#overallKey = new KeySpace(prefix, OVERALL_KIND, name).keyOf("", tagOf(name));
  }

  /** Drawn at first use, so that processes restored from one start-up snapshot differ. */
  get holder(): string {
    this.#holder ??= randomBytes(12).toString("base64url");
    return this.#holder;
  }

  request(tenant: string | undefined, priority: number, timeoutMs: number): PendingSlot {
    if (this.#isClosed) return { answer: Promise.resolve("closed"), leave: (): void => {} };
    if (this.settings.limit === 0) return { answer: Promise.resolve("never-fits"), leave: (): void => {} };
    return this.#poolOf(this.#keyOf(tenant)).request(priority, timeoutMs);
  }

  async stats(tenant: string | undefined): Promise<SharedSemaphoreStats> {
    const key = this.#keyOf(tenant);
    const others = await this.link.count(COUNT_OTHERS, key, [this.holder]);
    const { held = 0, queued = 0 } = this.#pools.get(key) ?? {};
    return {
      limit: this.settings.limit,
      inFlight: held + (others ?? 0),
      queued,
      degraded: others === undefined,
    };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(Array.from(this.#pools.values(), (pool) => pool.close()));
  }

  onLate(key: string, tookSlots: boolean): void {
    (tookSlots ? this.#poolOf(key) : this.#pools.get(key))?.doubt(tookSlots);
  }

  onIdle(key: string): void {
    this.#pools.delete(key);
  }

  #keyOf(tenant: string | undefined): string {
    return tenant === undefined ? this.#overallKey : this.#tenantKeys.keyOf(tenant);
  }

  #poolOf(key: string): Pool {
    const pool = this.#pools.get(key) ?? new Pool(this, key);
    this.#pools.set(key, pool);
    return pool;
  }

  #report(error: unknown): void {
    const { name, onError } = this.settings;
    const warnings = this.#warnings;
    if (onError === undefined) {
      const message = `Redis failed the semaphore "${name}", so "onStoreError" applies.`;
      warnings.once("LOADGATE_STORE_FAILED", message, error);
      return;
    }
    runDetached(
      () => onError(error),
      (failure) =>
        warnings.once("LOADGATE_LISTENER_FAILED", `"onError" of the semaphore "${name}" failed.`, failure),
    );
  }
}

/**
 * Creates a cap on the work in flight that every process with the same `name` shares.
 *
 * @example
 * const exports = redisSemaphore({ client, name: "exports", limit: 10 });
 * await exports.run(() => exportAll(), { timeout: "5s" });
 * app.use(limit({ concurrency: { limit: exports, perTenant: true } }));
 */
export function redisSemaphore(options: RedisSemaphoreOptions): SharedSemaphore {
  return createSharedSemaphore(new RedisSlots(readSlotOptions(options)));
}
