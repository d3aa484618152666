import type { ConcurrencyLaw } from "../../laws/concurrency/concurrency-law.js";
import { type Clock, readClock } from "../../shared/clock.js";
import { LONGEST_TIMER_MS, type Timer } from "../../shared/timers.js";
import {
  type Applicant,
  type GrantedPermit,
  type Guard,
  type GuardRefusal,
  type PendingPermit,
  refusal,
} from "../guard.js";
import { NORMAL } from "../priority.js";
import { Capacity } from "./capacity.js";
import type { Lane, Waiter } from "./lane.js";
import { OneLane } from "./one-lane.js";
import { type CapSettings, DEFAULT_MAX_QUEUE, UNITS_PER_WEIGHT } from "./semaphore-options.js";
import type { SemaphoreStats } from "./semaphore-types.js";
import { type ReleaseSlot, type SlotDecision, toPendingPermit } from "./slot.js";

/** Work that found no room, and how it wants to wait. */
export interface WaitRequest {
  readonly lane: Lane;
  readonly units: number;
  /** Higher goes first. */
  readonly priority: number;
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

/**
 * A cap on the weight in flight in this process, with a bounded queue. It trusts its arguments. A gate
 * uses it directly, and `createSemaphore` puts the public API in front of it.
 */
export class LocalCap implements Guard {
  readonly kind = "cap";
  readonly #lanes: OneLane;
  isClosed = false;
  readonly #settings: CapSettings;
  readonly #clock: Clock;
  readonly #capacity: Capacity;
  #heldUnits = 0;
  #queued = 0;
  #arrivals = 0;
  /** The latest reading of the clock. */
  #time = -Infinity;

  constructor(settings: CapSettings, lanes: OneLane = new OneLane()) {
    this.#settings = settings;
    this.#clock = readClock(settings.now);
    this.#capacity = new Capacity(settings);
    this.#lanes = lanes;
  }

  /** Nothing is in flight and nobody waits. */
  get isIdle(): boolean {
    return this.#heldUnits === 0 && this.#queued === 0;
  }

  enter(
    { tier, waitMs, partition }: Applicant,
    reasonWhenFull: GuardRefusal["reason"] = "at-capacity",
  ): GrantedPermit | GuardRefusal | PendingPermit {
    if (this.isClosed) return refusal("closed");
    if (!this.canEverFit(UNITS_PER_WEIGHT)) return refusal(reasonWhenFull);
    const lane = (partition as Lane | undefined) ?? this.#lanes.unnamed;
    const release = this.take(lane, UNITS_PER_WEIGHT);
    if (release) return { accepted: true, release };
    if (waitMs === 0) return refusal(reasonWhenFull);
    let waiter: Waiter;
    const answer = new Promise<SlotDecision>((decide) => {
      waiter = this.join(
        { lane, units: UNITS_PER_WEIGHT, priority: NORMAL - tier, timeoutMs: waitMs },
        decide,
      );
    });
    return toPendingPermit({ answer, leave: () => this.#refuse(waiter, undefined) }, reasonWhenFull);
  }

  canEverFit(units: number): boolean {
    return units <= this.#capacity.ceiling * UNITS_PER_WEIGHT;
  }

  /** Takes a slot if there is room now that is not being saved for a waiter. */
  take(lane: Lane, units: number): ReleaseSlot | undefined {
    this.#refresh();
    return this.#serve() === undefined && this.#fits(units) ? this.#grant(lane, units) : undefined;
  }

  /** Queues work. `decide` is called once, possibly before this returns. */
  join({ lane, units, priority, timeoutMs, signal }: WaitRequest, decide: Waiter["decide"]): Waiter {
    const { order = "priority", ageingMs, maxQueue = DEFAULT_MAX_QUEUE } = this.#settings;
    // All waiters age at the same rate, so their order never changes and the queue needs no re-sorting.
    const rank = ageingMs === undefined ? -priority : this.now() - priority * ageingMs;
    const sequence = order === "lifo" ? -++this.#arrivals : ++this.#arrivals;
    const waiter: Waiter = {
      rank: order === "priority" ? rank : 0,
      sequence,
      evictionKey: { rank, sequence },
      lane,
      units,
      signal,
      isQueued: true,
      disarm: undefined,
      decide,
    };
    lane.add(waiter);
    this.#queued++;
    // The newcomer may outrank the waiter that blocks the queue, and be light enough to fit.
    this.#serve();
    if (timeoutMs === 0) this.#refuse(waiter, "timeout");
    const victim = this.#queued > maxQueue ? this.#lanes.victim(maxQueue) : undefined;
    if (victim) this.#refuse(victim, victim === waiter ? "queue-full" : "evicted");
    if (waiter.isQueued) this.#arm(waiter, timeoutMs);
    return waiter;
  }

  resize(limit: number | ConcurrencyLaw): void {
    this.#capacity.set(limit);
    this.#capacity.track(this.#heldUnits / UNITS_PER_WEIGHT);
    this.#refresh();
    this.#serve();
  }

  stats(): Omit<SemaphoreStats, "partitions"> {
    this.#refresh();
    this.#serve();
    return {
      limit: this.#capacity.limit,
      inFlight: this.#heldUnits / UNITS_PER_WEIGHT,
      queued: this.#queued,
    };
  }

  close(): void {
    this.isClosed = true;
    for (const waiter of this.#lanes.waiters()) {
      this.#dequeue(waiter);
      waiter.decide("closed");
    }
  }

  /** Never goes back, so that a law sees no negative latency. */
  now(): number {
    this.#time = Math.max(this.#time, this.#clock());
    return this.#time;
  }

  #refresh(): void {
    if (this.#capacity.law) this.#capacity.refresh(this.now());
  }

  #fits(units: number): boolean {
    const { limit, law } = this.#capacity;
    // A law raises its limit only when work finishes, so work heavier than the limit runs alone rather than never.
    return (
      this.#heldUnits + units <= limit * UNITS_PER_WEIGHT || (law !== undefined && this.#heldUnits === 0)
    );
  }

  /** Grants slots in order until a waiter does not fit, and returns that waiter. Free room is saved for it. */
  #serve(): Waiter | undefined {
    const { limit, law } = this.#capacity;
    const limitUnits = limit * UNITS_PER_WEIGHT;
    while (this.#queued > 0 && limit > 0) {
      // A waiter heavier than a fixed limit can run only after `resize`, and must not block the rest.
      const waiter = this.#lanes.next(limit, law ? Infinity : limitUnits);
      if (waiter === undefined) break;
      // Abort listeners run one at a time, so the first must not free a slot for a waiter on the same signal.
      if (waiter.signal?.aborted) {
        this.#dequeue(waiter);
        waiter.decide(undefined);
        continue;
      }
      if (!this.#fits(waiter.units)) {
        // Under LIFO every light newcomer would otherwise take the room saved for a heavy waiter.
        if (this.#settings.order === "lifo" && this.#heldUnits < limitUnits) waiter.lane.pin(waiter);
        return waiter;
      }
      this.#dequeue(waiter);
      waiter.decide(this.#grant(waiter.lane, waiter.units));
    }
    return undefined;
  }

  #grant(lane: Lane, units: number): ReleaseSlot {
    const { law } = this.#capacity;
    const startedAt = this.#time;
    let isReleased = false;
    this.#addInFlight(lane, units);
    return (outcome): void => {
      if (isReleased) return;
      isReleased = true;
      try {
        // A law installed by a later `resize` did not see this work start, so it gets no sample.
        if (law === undefined || law !== this.#capacity.law || outcome === "ignored") return;
        const now = this.now();
        this.#capacity.observe({
          now,
          latencyMs: now - startedAt,
          inFlight: this.#heldUnits / UNITS_PER_WEIGHT,
          dropped: outcome === "dropped",
          weight: units / UNITS_PER_WEIGHT,
        });
      } finally {
        this.#addInFlight(lane, -units);
        this.#advance();
      }
    };
  }

  #addInFlight(lane: Lane, units: number): void {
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

  #arm(waiter: Waiter, timeoutMs: number): void {
    const { signal } = waiter;
    let timer: Timer | undefined;
    const sleep = (ms: number): void => {
      timer =
        ms > LONGEST_TIMER_MS
          ? setTimeout(() => sleep(ms - LONGEST_TIMER_MS), LONGEST_TIMER_MS)
          : setTimeout(() => this.#refuse(waiter, "timeout"), ms);
    };
    const onAbort = (): void => this.#refuse(waiter, undefined);
    if (timeoutMs !== Infinity) sleep(Math.ceil(timeoutMs));
    signal?.addEventListener("abort", onAbort);
    waiter.disarm = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    };
  }

  /** There is no reason when the waiter itself gave up. */
  #refuse(waiter: Waiter, reason: Exclude<SlotDecision, ReleaseSlot>): void {
    // On Workers one request cannot clear another's timer, so it may fire after the waiter was served.
    if (!waiter.isQueued) return;
    this.#dequeue(waiter);
    waiter.decide(reason);
    this.#advance();
  }

  #dequeue(waiter: Waiter): void {
    waiter.isQueued = false;
    waiter.lane.remove(waiter);
    waiter.disarm?.();
    this.#queued--;
  }
}
