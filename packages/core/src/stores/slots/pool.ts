import type { PendingSlot } from "../../guards/semaphore/slot.js";
import type { Timer } from "../../shared/timers.js";
import type { Link } from "./link.js";
import type { SlotSettings } from "./options.js";
import { Waiters } from "./waiters.js";

const FIRST_POLL_MS = 4;
const LONGEST_POLL_MS = 50;
const RETRY_MS = 250;
const RENEWALS_PER_LEASE = 3;

/** What all of a semaphore's pools share. */
export interface PoolOwner {
  readonly settings: SlotSettings;
  readonly link: Link;
  /** Tells this semaphore from those of other processes. */
  readonly holder: string;
  /** A call for the key ran after its deadline. `tookSlots` if it may have left some recorded. */
  onLate(key: string | undefined, tookSlots: boolean): void;
  onIdle(key: string | undefined): void;
}

/**
 * One process's permits and waiters for one key. It has one call out at a time, which carries all the
 * releases and requests since the last, so calls neither pile up nor overtake each other.
 */
export class Pool {
  readonly #owner: PoolOwner;
  readonly #key: string | undefined;
  readonly #waiters = new Waiters(() => this.#onLeave());
  #held = 0;
  /** What the store says this process holds; `undefined` while that is in doubt. */
  #recorded: number | undefined = 0;
  /** By this time, all that this process has recorded has expired by itself. */
  #recordedUntil = 0;
  #isInLine = false;
  #pollMs = FIRST_POLL_MS;
  #round: Promise<void> | undefined = undefined;
  #isStale = false;
  #timer: Timer | undefined = undefined;

  constructor(owner: PoolOwner, key: string | undefined) {
    this.#owner = owner;
    this.#key = key;
  }

  get held(): number {
    return this.#held;
  }

  get queued(): number {
    return this.#waiters.size;
  }

  request(priority: number, timeoutMs: number): PendingSlot {
    const { limit, maxQueue, limitAlone } = this.#owner.settings;
    const isUncapped = limitAlone === Infinity && this.#owner.link.isFailing;
    if (timeoutMs === 0 && this.#held >= limit && !isUncapped) {
      return { answer: Promise.resolve("timeout"), leave: (): void => {} };
    }
    const ticket = this.#waiters.join(priority, timeoutMs, limit + maxQueue);
    this.#sync();
    return ticket;
  }

  /** Puts the record right after a call that ran late. */
  doubt(tookSlots: boolean): void {
    if (tookSlots) this.#recordedUntil = performance.now() + this.#owner.settings.leaseMs;
    this.#recorded = undefined;
    this.#sync();
  }

  /** Resolves once the store has been told of every release so far, or has failed to hear. */
  async close(): Promise<void> {
    this.#waiters.refuseAll("closed");
    await this.#round;
    if (this.#recorded !== undefined && this.#isInLine) this.#sync();
    await this.#round;
  }

  #onLeave(): void {
    if (this.#waiters.size === 0) this.#sync();
  }

  #sync(): void {
    this.#isStale = true;
    // The microtask lets everything from this tick share the call.
    this.#round ??= Promise.resolve().then(() => this.#runRound());
  }

  async #runRound(): Promise<void> {
    const { settings, link, holder } = this.#owner;
    const waiters = this.#waiters;
    const held = this.#held;
    const asked = waiters.arrivals;
    const wanted = Math.max(0, Math.min(waiters.size, settings.limit - held));
    const mayStand = waiters.hasPatience;
    const takesSlots = held + wanted > 0;
    clearTimeout(this.#timer);
    this.#isStale = false;
    const { limit, leaseMs } = settings;
    const report = { holder, limit, leaseMs, held, wanted, waits: mayStand };
    const call = link.count(
      (store, deadline) => store.sync(this.#key, report, deadline),
      () => this.#owner.onLate(this.#key, takesSlots),
    );
    const granted = await call;
    if (call !== undefined && takesSlots) this.#recordedUntil = performance.now() + settings.leaseMs;
    this.#recorded = granted === undefined ? undefined : held + granted;
    this.#isInLine = granted !== undefined && granted < wanted && mayStand;
    this.#grant(granted === undefined ? this.#applyPolicy() : Math.min(granted, wanted));
    // After a failure the policy has answered for newcomers too, so that none pays two deadlines.
    waiters.disappoint(granted === undefined ? waiters.arrivals : asked, settings.maxQueue);
    this.#round = undefined;
    const isBehind = this.#isStale || this.#recorded !== this.#held || (this.#isInLine && waiters.size === 0);
    if (granted !== undefined && isBehind) this.#sync();
    else this.#rest();
  }

  /** Gives the number of slots that may be granted without the store. */
  #applyPolicy(): number {
    const { limitAlone } = this.#owner.settings;
    if (limitAlone === 0) this.#waiters.refuseAll("store-unavailable");
    return limitAlone - this.#held;
  }

  #grant(slots: number): void {
    for (let left = slots; left > 0 && this.#waiters.size > 0; left--) {
      let isHeld = true;
      this.#held++;
      this.#pollMs = FIRST_POLL_MS;
      this.#waiters.grantFirst(() => {
        if (!isHeld) return;
        isHeld = false;
        this.#held--;
        this.#sync();
      });
    }
  }

  /** Only a waiter's timer keeps the process alive. */
  #rest(): void {
    const { limit, leaseMs } = this.#owner.settings;
    const renewalMs = leaseMs / RENEWALS_PER_LEASE;
    const sync = (): void => this.#sync();
    const isInDoubt = this.#recorded === undefined;
    // A process that holds every slot learns of a free one from its own releases.
    if (this.#waiters.size > 0 && this.#held < limit) {
      this.#timer = setTimeout(sync, Math.min(this.#pollMs, renewalMs));
      this.#pollMs = Math.min(this.#pollMs * 2, LONGEST_POLL_MS);
    } else if (this.#held > 0 || (isInDoubt && performance.now() < this.#recordedUntil)) {
      this.#timer = setTimeout(sync, isInDoubt ? Math.min(RETRY_MS, renewalMs) : renewalMs);
      this.#timer.unref?.();
    } else this.#owner.onIdle(this.#key);
  }
}
