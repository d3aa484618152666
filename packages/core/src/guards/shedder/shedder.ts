import type { Sample } from "../../laws/concurrency/concurrency-law.js";
import { Emitter } from "../../shared/emitter.js";
import type { Guard } from "../guard.js";
import { CRITICAL, PRIORITIES } from "../priority.js";
import { CapacityLaw } from "./capacity-law.js";
import type { ShedDecision } from "./decision.js";
import { OverloadEpisode } from "./overload-episode.js";
import { Pacer } from "./pacer.js";
import { RANKS_PER_BAND } from "./ranking.js";
import { readShedderOptions, type ShedderSettings } from "./settings.js";
import { type Arrival, type PendingShedPermit, ShedQueue } from "./shed-queue.js";
import { Strain } from "./strain.js";
import type { ShedderEvents, ShedderOptions, ShedderStats, ShedReason } from "./types.js";
import { WorkInFlight } from "./work-in-flight.js";

// Upkeep has no timer. It runs, at most this often, when work arrives, ends or times out.
const UPKEEP_EVERY_MS = 50;
const STALE_AFTER_MS = 2000;

/**
 * Starts work at once while the service is healthy. Otherwise work waits in a `ShedQueue`, ordered by
 * `Ranking`. `CapacityLaw` caps the work in flight when latency shows a backlog, `Pacer` starts waiters
 * between turns of a saturated event loop, and `OverloadEpisode` decides who is refused on arrival once the
 * queue stays full.
 */
export class LoadShedder implements Guard {
  readonly #settings: ShedderSettings;
  readonly #events: Emitter<ShedderEvents>;
  readonly #law = new CapacityLaw();
  readonly #queue: ShedQueue;
  readonly #work: WorkInFlight;
  readonly #strain: Strain;
  readonly #episode: OverloadEpisode;
  readonly #pacer: Pacer | undefined;
  #upkeepAt = -Infinity;
  #capFeltAt = 0;
  #isAnnounced = false;
  #isClosed = false;
  #admitted = 0;
  #shed = 0;

  constructor(options: ShedderOptions, optionPrefix = "") {
    this.#settings = readShedderOptions(options, optionPrefix);
    const { now, random, eventLoop, signals, maxWaitMs, logger } = this.#settings;
    this.#events = new Emitter(["overloaded", "recovered", "admitted", "shed"], logger);
    this.#work = new WorkInFlight(now, (time, sample) => this.#afterWork(time, sample));
    this.#strain = new Strain(eventLoop, signals, logger);
    this.#episode = new OverloadEpisode(maxWaitMs, Math.floor(random() * 2 ** 31));
    this.#queue = new ShedQueue(this.#settings, this.#episode, {
      start: (arrival, time, waitedMs) => this.#start(arrival, time, waitedMs),
      refuse: (arrival, reason, waitedMs) => this.#refuse(arrival, reason, waitedMs),
      onOverflow: (time) => {
        if (this.#episode.isActive) this.#law.confirm(time);
      },
      onTimer: (time) => this.#keepUp(time),
    });
    const starter = {
      now,
      startable: () => this.#startable(),
      inFlight: () => this.#work.size,
      isOverloaded: () => this.#episode.isActive,
      isCapped: () => this.#law.limit < Infinity,
      startNext: () => this.#startNext(),
    };
    this.#pacer = eventLoop && typeof setImmediate === "function" ? new Pacer(starter) : undefined;
  }

  get kind(): "shedder" {
    return "shedder";
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Answers at once unless the work has to queue. */
  enter(arrival: Arrival): ShedDecision | PendingShedPermit {
    const now = this.#settings.now();
    this.#keepUp(now);
    if (this.#isClosed) return this.#refuse(arrival, "closed", 0);
    const isIdle = this.#queue.size === 0 && this.#work.size < this.#law.limit;
    if (isIdle && !this.#episode.isActive && !this.#mayHideBacklog(now)) return this.#start(arrival, now, 0);
    return this.#enterUnderLoad(arrival, now, isIdle);
  }

  stats(): ShedderStats {
    const now = this.#settings.now();
    this.#keepUp(now);
    const { isActive, admittedShare, threshold } = this.#episode;
    return {
      overloaded: isActive,
      causes: [...this.#strain.causes, ...(this.#law.limit < Infinity ? ["latency"] : [])],
      inFlight: this.#work.size,
      maxInFlight: this.#law.limit,
      queued: this.#queue.size,
      admittedShare,
      threshold: threshold.tier === undefined ? null : PRIORITIES[threshold.tier],
      baselineMs: this.#law.baselineMs ?? null,
      eventLoopUtilization: this.#settings.eventLoop ? this.#strain.loopUtilization : null,
      admitted: this.#admitted,
      shed: this.#shed,
    };
  }

  on<Name extends keyof ShedderEvents>(
    event: Name,
    listener: (event: ShedderEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(event, listener);
  }

  close(): void {
    this.#isClosed = true;
    this.#queue.close(this.#settings.now());
    this.#events.clear();
  }

  #mayHideBacklog(now: number): boolean {
    return this.#strain.isLoopSaturated && !this.#pacer?.isKeepingUp(now);
  }

  #enterUnderLoad({ tier, tenant }: Arrival, now: number, isIdle: boolean): ShedDecision | PendingShedPermit {
    const { intake, ranking, threshold, isActive } = this.#episode;
    const { limit } = this.#law;
    const hasFreeSlot = this.#work.size + this.#queue.size < limit;
    this.#pacer?.noteArrival();
    intake.noteArrival();
    if (!hasFreeSlot) this.#capFeltAt = now;
    const rank = ranking.rank(tier, tenant, now);
    // Critical work is refused on arrival only when critical work alone overloads the service.
    const isFiller = !threshold.admits(rank) && (tier !== CRITICAL || this.#queue.isFilledBy(CRITICAL, now));
    const wouldIdle = isIdle || (limit < Infinity && hasFreeSlot && !this.#strain.isLoopBusy);
    const mayQueue = wouldIdle || (this.#strain.isLoopBusy && this.#takesFiller());
    if (isFiller && !(mayQueue && this.#strain.share === 1))
      return this.#refuse({ tier, tenant }, "overloaded", 0);
    // Before overload is declared, ranks are rounded to their band, so that equal work is served in order of
    // arrival and no group of tenants starves.
    const pending = this.#queue.join(
      { tier, tenant, rank: isActive ? rank : rank - (rank % RANKS_PER_BAND), isFiller },
      now,
    );
    this.#dispatch();
    return pending;
  }

  #start({ tier, tenant }: Arrival, now: number, waitedMs: number): ShedDecision {
    this.#admitted++;
    const permit = this.#work.start(now, waitedMs);
    if (this.#events.listeners.admitted)
      this.#events.emit("admitted", { tenant, priority: PRIORITIES[tier], waitedMs });
    return permit;
  }

  #takesFiller(): boolean {
    const queued = this.#queue.size;
    return this.#episode.takesFiller(queued) || this.#pacer?.hasRoomAfter(queued) === true;
  }

  #refuse({ tier, tenant }: Arrival, reason: ShedReason, waitedMs: number): ShedDecision {
    this.#shed++;
    if (this.#events.listeners.shed)
      this.#events.emit("shed", { tenant, priority: PRIORITIES[tier], reason, waitedMs });
    // The deeper the overload, the longer the time that retries are spread over.
    const spreadMs = 2000 + 3000 * (1 - this.#episode.admittedShare);
    return {
      accepted: false,
      reason,
      retryInMs: Math.ceil(500 + this.#settings.random() * spreadMs),
      waitedMs,
    };
  }

  #startable(): number {
    return Math.min(this.#queue.size, this.#law.limit - this.#work.size);
  }

  #dispatch(): void {
    if (this.#pacer) this.#pacer.wake();
    else while (this.#startable() > 0) this.#startNext();
  }

  #startNext(): void {
    if (this.#startable() > 0) this.#queue.startNext(this.#settings.now());
  }

  #afterWork(now: number, sample: Sample | undefined): void {
    this.#pacer?.rate.noteEnd();
    if (sample) this.#law.observe(sample, this.#strain.isLoopBusy);
    this.#keepUp(now);
    if (this.#queue.size === 0) return;
    if (this.#pacer) this.#pacer.handOver(now);
    else this.#dispatch();
  }

  #keepUp(now: number): void {
    if (now - this.#upkeepAt >= UPKEEP_EVERY_MS) this.#upkeep(now);
  }

  #upkeep(now: number): void {
    // What was learnt before a silence must not refuse the first request after it.
    if (this.#episode.isActive && now - this.#upkeepAt > STALE_AFTER_MS && this.#queue.size === 0)
      this.#episode.end(now);
    const elapsedMs = Math.min(STALE_AFTER_MS, now - this.#upkeepAt);
    this.#upkeepAt = now;
    this.#strain.read(now);
    this.#pacer?.rate.measure(elapsedMs, this.#strain.loopUtilization);
    this.#work.dropOverdue(now);
    this.#law.review(now, this.#work.size, this.#strain.isLoopSaturated);
    this.#episode.flood.review(now, this.#shed + this.#queue.size, this.#strain.isLoopBusy);
    this.#episode.advance(now, this.#strain.share);
    if (this.#queue.size > 0) this.#dispatch();
    else if (!this.#episode.isActive) this.#law.relax(now, now - this.#capFeltAt);
    if (this.#episode.isActive === this.#isAnnounced) return;
    this.#isAnnounced = this.#episode.isActive;
    this.#events.emit(this.#isAnnounced ? "overloaded" : "recovered", this.stats());
  }
}
