import { toKey } from "../../shared/tenant-key.js";
import type { Applicant, GrantedPermit, Guard, GuardRefusal, PendingPermit } from "../guard.js";
import type { LocalCap } from "./local-cap.js";

/** An idle tenant's semaphore is kept for what its law has learnt, until this many more tenants have come. */
const MOST_IDLE_TENANTS = 1000;

/** A cap for each tenant. A tenant's semaphore is made on its first request. */
export class TenantSemaphores implements Guard {
  readonly kind = "cap";
  isClosed = false;
  readonly #semaphores = new Map<string, LocalCap>();
  readonly #create: () => LocalCap;
  #sweepAtSize = MOST_IDLE_TENANTS;

  constructor(create: () => LocalCap) {
    this.#create = create;
  }

  enter(applicant: Applicant): GrantedPermit | GuardRefusal | PendingPermit {
    return this.#semaphoreOf(toKey(applicant.tenant) ?? "").enter(applicant, "too-many-in-flight");
  }

  values(): Iterable<LocalCap> {
    return this.#semaphores.values();
  }

  close(): void {
    this.isClosed = true;
    for (const semaphore of this.#semaphores.values()) semaphore.close();
  }

  #semaphoreOf(key: string): LocalCap {
    const known = this.#semaphores.get(key);
    if (known) return known;
    if (this.#semaphores.size >= this.#sweepAtSize) this.#forgetIdle();
    const semaphore = this.#create();
    if (this.isClosed) semaphore.close();
    this.#semaphores.set(key, semaphore);
    return semaphore;
  }

  #forgetIdle(): void {
    for (const [key, semaphore] of this.#semaphores) if (semaphore.isIdle) this.#semaphores.delete(key);
    this.#sweepAtSize = this.#semaphores.size + MOST_IDLE_TENANTS;
  }
}
