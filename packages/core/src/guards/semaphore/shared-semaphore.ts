import { checkSignal } from "../../shared/checks.js";
import { invalidArgument } from "../../shared/errors.js";
import { toKey } from "../../shared/tenant-key.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { DisposablePermit } from "../disposable-permit.js";
import type { Applicant, Guard, PendingPermit } from "../guard.js";
import type { Permit } from "../permit.js";
import { NORMAL } from "../priority.js";
import { RefusedError } from "../refused-error.js";
import { readPriority, readTimeoutMs } from "./semaphore-options.js";
import type {
  SharedAcquireOptions,
  SharedSemaphore,
  SharedSemaphoreStats,
  SharedTryAcquireOptions,
  SlotSource,
} from "./shared-semaphore-types.js";
import { toPendingPermit } from "./slot.js";

function keyOf(tenant: string | undefined): string | undefined {
  if (tenant === undefined) return undefined;
  const key = toKey(tenant);
  if (key === undefined) throw invalidArgument("The tenant's size", "at most 16 KiB", tenant.length);
  return key;
}

function enterSlots(source: SlotSource, key: string | undefined, { tier, waitMs }: Applicant): PendingPermit {
  const reasonWhenFull = key === undefined ? "at-capacity" : "too-many-in-flight";
  return toPendingPermit(source.request(key, NORMAL - tier, waitMs), reasonWhenFull);
}

/** A shared semaphore's slots for each tenant. They are a separate cap from its overall slots. */
export class SharedTenantSlots implements Guard {
  readonly kind = "cap";
  readonly #semaphore: Guard;
  readonly #source: SlotSource;

  constructor(semaphore: Guard, source: SlotSource) {
    this.#semaphore = semaphore;
    this.#source = source;
  }

  get isClosed(): boolean {
    return this.#semaphore.isClosed;
  }

  enter(applicant: Applicant): PendingPermit {
    return enterSlots(this.#source, toKey(applicant.tenant) ?? "", applicant);
  }

  close(): unknown {
    return this.#semaphore.close();
  }
}

/** Checks arguments, and turns a store's slots into permits. Every permit has to wait for the store. */
export class StoreSemaphore implements SharedSemaphore, Guard {
  readonly #source: SlotSource;
  readonly #perTenant: Guard;
  #isClosed = false;

  constructor(source: SlotSource) {
    this.#source = source;
    this.#perTenant = new SharedTenantSlots(this, source);
  }

  get kind(): "cap" {
    return "cap";
  }

  get perTenant(): Guard {
    return this.#perTenant;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  enter(applicant: Applicant): PendingPermit {
    return enterSlots(this.#source, undefined, applicant);
  }

  async tryAcquire(options: SharedTryAcquireOptions = {}): Promise<Permit | undefined> {
    checkOptions(options, ["tenant"]);
    const decision = await this.#source.request(keyOf(options.tenant), 0, 0).answer;
    return typeof decision === "function" ? new DisposablePermit(decision) : undefined;
  }

  async acquire(options: SharedAcquireOptions = {}): Promise<Permit> {
    checkOptions(options, ["tenant", "priority", "timeout", "signal"]);
    const key = keyOf(options.tenant);
    const priority = readPriority(options);
    const timeoutMs = readTimeoutMs(options);
    const signal = checkSignal(options.signal);
    if (signal?.aborted) throw signal.reason;
    const pending = this.#source.request(key, priority, timeoutMs);
    const leave = (): void => pending.leave();
    signal?.addEventListener("abort", leave);
    const decision = await pending.answer;
    signal?.removeEventListener("abort", leave);
    if (typeof decision === "function") return new DisposablePermit(decision);
    throw decision === undefined ? signal?.reason : new RefusedError(decision);
  }

  async run<Result>(
    work: (permit: Permit) => Result,
    options?: SharedAcquireOptions,
  ): Promise<Awaited<Result>> {
    if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
    const permit = await this.acquire(options);
    try {
      // An abort can land after the permit was granted but before this line runs.
      if (options?.signal?.aborted) throw options.signal.reason;
      return await work(permit);
    } finally {
      permit.release();
    }
  }

  async stats(tenant?: string): Promise<SharedSemaphoreStats> {
    return this.#source.stats(keyOf(tenant));
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#source.close();
  }
}

/** Makes a semaphore that every adapter's `concurrency` option takes. */
export function createSharedSemaphore(source: SlotSource): SharedSemaphore {
  return new StoreSemaphore(source);
}
