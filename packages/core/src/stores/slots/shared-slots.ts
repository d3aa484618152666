import type { SharedSemaphoreStats, SlotSource } from "../../guards/semaphore/shared-semaphore-types.js";
import type { PendingSlot } from "../../guards/semaphore/slot.js";
import { runDetached } from "../../shared/maybe-promise.js";
import { Warnings } from "../../shared/warnings.js";
import { OutageLog } from "../fallback/outage-log.js";
import { Link } from "./link.js";
import type { SlotSettings } from "./options.js";
import { Pool, type PoolOwner } from "./pool.js";
import type { SlotStore } from "./slot-store.js";

/** Keeps a pool for each key that this process holds or waits for, and no others. */
export class SharedSlots implements SlotSource, PoolOwner {
  readonly settings: SlotSettings;
  readonly link: Link;
  readonly #pools = new Map<string | undefined, Pool>();
  #holder: string | undefined = undefined;
  #isClosed = false;

  constructor(store: SlotStore, settings: SlotSettings) {
    this.settings = settings;
    const { name, onError, logger } = settings;
    const warnings = new Warnings(logger);
    const warn = (failure: unknown): void =>
      warnings.once(
        "LOADGATE_LISTENER_FAILED",
        `"onError" of the semaphore "${name}" failed. Catch its errors.`,
        failure,
      );
    const log = new OutageLog(warnings, `${store.kind}, under the semaphore "${name}",`);
    this.link = new Link(store, log, onError && ((error) => runDetached(() => onError(error), warn)));
  }

  /** Drawn at first use, so that processes restored from one start-up snapshot differ. */
  get holder(): string {
    this.#holder ??= btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(12))))
      .replaceAll("+", "-")
      .replaceAll("/", "_");
    return this.#holder;
  }

  request(key: string | undefined, priority: number, timeoutMs: number): PendingSlot {
    if (this.#isClosed) return { answer: Promise.resolve("closed"), leave: (): void => {} };
    if (this.settings.limit === 0) return { answer: Promise.resolve("never-fits"), leave: (): void => {} };
    return this.#poolOf(key).request(priority, timeoutMs);
  }

  async stats(key: string | undefined): Promise<SharedSemaphoreStats> {
    const others = await this.link.count((store, deadline) => store.countOthers(key, this.holder, deadline));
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

  onLate(key: string | undefined, tookSlots: boolean): void {
    (tookSlots ? this.#poolOf(key) : this.#pools.get(key))?.doubt(tookSlots);
  }

  onIdle(key: string | undefined): void {
    this.#pools.delete(key);
  }

  #poolOf(key: string | undefined): Pool {
    const pool = this.#pools.get(key) ?? new Pool(this, key);
    this.#pools.set(key, pool);
    return pool;
  }
}
