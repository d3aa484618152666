import type { ConcurrencyLaw } from "../../laws/concurrency/concurrency-law.js";
import { checkSignal } from "../../shared/checks.js";
import { invalidArgument } from "../../shared/errors.js";
import { LONGEST_TIMER_MS, type Timer } from "../../shared/timers.js";
import { HeldPermit } from "../disposable-permit.js";
import {
  type Applicant,
  type GrantedPermit,
  type Guard,
  type GuardRefusal,
  type PendingPermit,
  refusal,
} from "../guard.js";
import { outcomeOfError, type Permit } from "../permit.js";
import { NORMAL } from "../priority.js";
import { RefusedError } from "../refused-error.js";
import { Capacity } from "./capacity.js";
import type { Lane, Waiter } from "./lane.js";
import { Lanes } from "./lanes.js";
import {
  ACQUIRE_OPTIONS,
  checkLimit,
  readMsToDeadline,
  readPriority,
  readSemaphoreOptions,
  readTimeoutMs,
  readUnits,
  type SemaphoreSettings,
  TRY_OPTIONS,
  UNITS_PER_WEIGHT,
} from "./semaphore-options.js";
import type {
  AcquireOptions,
  PartitionStats,
  Semaphore,
  SemaphoreOptions,
  SemaphoreStats,
  TryAcquireOptions,
} from "./semaphore-types.js";

function toGranted(permit: Permit): GrantedPermit {
  return { accepted: true, release: (outcome) => permit.release(outcome) };
}

export class QueueingSemaphore implements Semaphore, Guard {
  readonly #settings: SemaphoreSettings;
  readonly #capacity: Capacity;
  readonly #lanes: Lanes;
  #heldUnits = 0;
  #queued = 0;
  #arrivals = 0;
  /** The latest reading of the clock. It never goes back. */
  #time = -Infinity;
  #isClosed = false;

  constructor(options: SemaphoreOptions) {
    this.#settings = readSemaphoreOptions(options);
    this.#capacity = new Capacity(this.#settings);
    this.#lanes = new Lanes(this.#settings.shares);
  }

  get kind(): "cap" {
    return "cap";
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Nothing is held and nobody waits. */
  get isIdle(): boolean {
    return this.#heldUnits === 0 && this.#queued === 0;
  }

  enter(
    { tier, waitMs }: Applicant,
    reasonWhenFull: GuardRefusal["reason"] = "at-capacity",
  ): GrantedPermit | GuardRefusal | PendingPermit {
    const permit = this.tryAcquire();
    if (permit) return toGranted(permit);
    if (this.#isClosed) return refusal("closed");
    if (waitMs === 0) return refusal(reasonWhenFull);
    const hangUp = new AbortController();
    const answer = this.acquire({ priority: NORMAL - tier, timeout: waitMs, signal: hangUp.signal }).then(
      toGranted,
      (error) => {
        if (error instanceof RefusedError)
          return refusal(error.reason === "closed" ? "closed" : reasonWhenFull);
        if (error === hangUp) return undefined;
        throw error;
      },
    );
    return { answer, leave: () => hangUp.abort(hangUp) };
  }

  tryAcquire(options?: TryAcquireOptions): Permit | undefined {
    const units = readUnits(options, TRY_OPTIONS);
    const lane = this.#lanes.of(options?.partition);
    if (this.#isClosed || units > this.#capacity.ceiling * UNITS_PER_WEIGHT) return undefined;
    this.#refresh();
    const blocked = this.#serve();
    return blocked === undefined && this.#fits(units) ? this.#grant(lane, units) : undefined;
  }

  acquire(options: AcquireOptions = {}): Promise<Permit> {
    return new Promise((resolve, reject) => {
      const units = readUnits(options, ACQUIRE_OPTIONS);
      const lane = this.#lanes.of(options.partition);
      const priority = readPriority(options);
      const signal = checkSignal(options.signal);
      const timeoutMs = readTimeoutMs(options);
      const msToDeadline = readMsToDeadline(options, this.#settings.now ? () => this.#tick() : Date.now);
      if (signal?.aborted) throw signal.reason;
      if (this.#isClosed) throw new RefusedError("closed");
      if (units > this.#capacity.ceiling * UNITS_PER_WEIGHT) throw new RefusedError("never-fits");
      if (msToDeadline <= 0) throw new RefusedError("timeout");
      this.#refresh();
      if (this.#serve() === undefined && this.#fits(units)) {
        resolve(this.#grant(lane, units));
        return;
      }
      const { order, ageingMs } = this.#settings;
      // All waiters age at one pace, so arrival time and priority fix their order for good.
      const rank = ageingMs === undefined ? -priority : this.#tick() - priority * ageingMs;
      const sequence = order === "lifo" ? -++this.#arrivals : ++this.#arrivals;
      const waiter: Waiter = {
        rank: order === "priority" ? rank : 0,
        sequence,
        standing: { rank, sequence },
        lane,
        units,
        signal,
        isQueued: true,
        disarm: undefined,
        resolve,
        reject,
      };
      this.#join(waiter, Math.min(timeoutMs, msToDeadline));
    });
  }

  async run<Result>(work: (permit: Permit) => Result, options?: AcquireOptions): Promise<Awaited<Result>> {
    if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
    const permit = await this.acquire(options);
    try {
      // An abort can land between the grant and this turn.
      if (options?.signal?.aborted) {
        permit.release("ignored");
        throw options.signal.reason;
      }
      const result = await work(permit);
      permit.release();
      return result;
    } catch (error) {
      permit.release(outcomeOfError(error));
      throw error;
    }
  }

  resize(limit: number | ConcurrencyLaw): void {
    this.#capacity.set(checkLimit("The limit", limit, invalidArgument));
    this.#capacity.track(this.#heldUnits / UNITS_PER_WEIGHT);
    this.#refresh();
    this.#serve();
  }

  stats(): SemaphoreStats {
    this.#refresh();
    this.#serve();
    const { limit } = this.#capacity;
    const partitions = [...this.#lanes.named].map(([name, lane]): [string, PartitionStats] => [
      name,
      { guaranteed: lane.guarantee(limit), inFlight: lane.heldUnits / UNITS_PER_WEIGHT, queued: lane.size },
    ]);
    return {
      limit,
      inFlight: this.#heldUnits / UNITS_PER_WEIGHT,
      queued: this.#queued,
      partitions: Object.fromEntries(partitions),
    };
  }

  close(): void {
    this.#isClosed = true;
    for (const waiter of this.#lanes.waiters()) {
      this.#leave(waiter);
      waiter.reject(new RefusedError("closed"));
    }
  }

  #tick(): number {
    const { now } = this.#settings;
    const time = now ? now() : performance.now();
    if (!Number.isFinite(time)) throw invalidArgument('The result of "now"', "a time in milliseconds", time);
    this.#time = Math.max(this.#time, time);
    return this.#time;
  }

  #refresh(): void {
    if (this.#capacity.law) this.#capacity.refresh(this.#tick());
  }

  #fits(units: number): boolean {
    const { limit, law } = this.#capacity;
    // A law rises only on finished work, so work heavier than its limit runs alone rather than never.
    return (
      this.#heldUnits + units <= limit * UNITS_PER_WEIGHT || (law !== undefined && this.#heldUnits === 0)
    );
  }

  /** Grants in order, and returns the waiter that the freed room is now being saved for. */
  #serve(): Waiter | undefined {
    const { limit, law } = this.#capacity;
    const limitUnits = limit * UNITS_PER_WEIGHT;
    while (this.#queued > 0 && limit > 0) {
      // One that is heavier than a fixed limit waits for `resize`, and must not hold up the rest.
      const waiter = this.#lanes.next(limit, law ? Infinity : limitUnits);
      if (waiter === undefined) break;
      // Waiters that share a signal hear of its abort one by one, and the first to leave frees the way.
      if (waiter.signal?.aborted) {
        this.#leave(waiter);
        waiter.reject(waiter.signal.reason);
        continue;
      }
      if (!this.#fits(waiter.units)) {
        // Under LIFO every light newcomer would otherwise take the room saved for a heavy waiter.
        if (this.#settings.order === "lifo" && this.#heldUnits < limitUnits) waiter.lane.pin(waiter);
        return waiter;
      }
      this.#leave(waiter);
      waiter.resolve(this.#grant(waiter.lane, waiter.units));
    }
    return undefined;
  }

  #grant(lane: Lane, units: number): Permit {
    const { law } = this.#capacity;
    const startedAt = this.#time;
    this.#hold(lane, units);
    return new HeldPermit((outcome) => {
      try {
        // A law that came by `resize` did not see this work start.
        if (law === undefined || law !== this.#capacity.law || outcome === "ignored") return;
        const now = this.#tick();
        this.#capacity.observe({
          now,
          latencyMs: now - startedAt,
          inFlight: this.#heldUnits / UNITS_PER_WEIGHT,
          dropped: outcome === "dropped",
          weight: units / UNITS_PER_WEIGHT,
        });
      } finally {
        this.#hold(lane, -units);
        this.#advance();
      }
    });
  }

  #hold(lane: Lane, units: number): void {
    lane.heldUnits += units;
    this.#heldUnits += units;
    this.#capacity.track(this.#heldUnits / UNITS_PER_WEIGHT);
  }

  /** Serves the queue even if the user's clock throws. */
  #advance(): void {
    if (this.#queued === 0) return;
    try {
      this.#refresh();
    } finally {
      this.#serve();
    }
  }

  #join(waiter: Waiter, patienceMs: number): void {
    const { maxQueue } = this.#settings;
    waiter.lane.add(waiter);
    this.#queued++;
    // It may outrank the waiter that is blocked, and fit.
    this.#serve();
    if (waiter.isQueued && patienceMs === 0) this.#dismiss(waiter, new RefusedError("timeout"));
    const victim = this.#queued > maxQueue ? this.#lanes.victim(maxQueue) : undefined;
    if (victim) this.#dismiss(victim, new RefusedError(victim === waiter ? "queue-full" : "evicted"));
    if (waiter.isQueued) this.#arm(waiter, patienceMs);
  }

  #arm(waiter: Waiter, patienceMs: number): void {
    const { signal } = waiter;
    let timer: Timer | undefined;
    const sleep = (ms: number): void => {
      timer =
        ms > LONGEST_TIMER_MS
          ? setTimeout(() => sleep(ms - LONGEST_TIMER_MS), LONGEST_TIMER_MS)
          : setTimeout(() => this.#dismiss(waiter, new RefusedError("timeout")), ms);
    };
    const onAbort = (): void => this.#dismiss(waiter, signal?.reason);
    if (patienceMs !== Infinity) sleep(Math.ceil(patienceMs));
    signal?.addEventListener("abort", onAbort);
    waiter.disarm = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    };
  }

  #dismiss(waiter: Waiter, error: unknown): void {
    // On Workers one request cannot clear another's timer, so it may fire after the waiter was served.
    if (!waiter.isQueued) return;
    this.#leave(waiter);
    waiter.reject(error);
    this.#advance();
  }

  #leave(waiter: Waiter): void {
    waiter.isQueued = false;
    waiter.lane.remove(waiter);
    waiter.disarm?.();
    this.#queued--;
  }
}

/**
 * Creates a cap on the work in flight, with a bounded queue.
 *
 * @example
 * const semaphore = createSemaphore({ limit: 10 });
 * const rows = await semaphore.run(() => database.query(text), { timeout: "2s" });
 */
export function createSemaphore(options: SemaphoreOptions): Semaphore {
  return new QueueingSemaphore(options);
}
