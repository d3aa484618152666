import { checkObject } from "../../shared/checks.js";
import { Emitter } from "../../shared/emitter.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import type { Timer } from "../../shared/timers.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";
import type { Sample } from "../laws/law.js";
import { PRIORITIES, tierOf } from "../priority.js";
import { type Queued, WaitQueue } from "../wait-queue.js";
import { CapacityLaw } from "./capacity-law.js";
import { OverloadEpisode } from "./overload-episode.js";
import { Pacer } from "./pacer.js";
import { RANKS_PER_BAND } from "./ranking.js";
import { readShedderOptions, type ShedderSettings } from "./settings.js";
import { Strain } from "./strain.js";
import { Ticket } from "./ticket.js";
import type {
  AdmitOptions,
  Shedder,
  ShedderEvents,
  ShedderOptions,
  ShedderStats,
  ShedReason,
} from "./types.js";
import { WorkInFlight } from "./work-in-flight.js";

export interface Applicant {
  readonly tier: number;
  readonly tenant: string;
}

/** A place in the queue. The answer is `undefined` after `leave`. */
export interface Place {
  readonly answer: Promise<Ticket | undefined>;
  leave(): void;
}

interface Waiter extends Queued, Applicant {
  readonly joinedAt: number;
  /** It is past the threshold, and was let in only because the service would otherwise idle. */
  readonly isFiller: boolean;
  timer: Timer | undefined;
  answer(ticket: Ticket | undefined): void;
}

// There is no timer for upkeep: it rides on arrivals, completions and waiters' timeouts.
const UPKEEP_EVERY_MS = 50;
const STALE_AFTER_MS = 2000;
const CRITICAL = 0;

export class LoadShedder implements Shedder {
  readonly #settings: ShedderSettings;
  readonly #events = new Emitter<ShedderEvents>(["overloaded", "recovered", "shed"]);
  readonly #law = new CapacityLaw();
  readonly #queue = new WaitQueue<Waiter>();
  readonly #work: WorkInFlight;
  readonly #strain: Strain;
  readonly #episode: OverloadEpisode;
  readonly #pacer: Pacer | undefined;
  #upkeepAt = -Infinity;
  #queueStandsSince = 0;
  #capFeltAt = 0;
  #isAnnounced = false;
  #isClosed = false;
  #sequence = 0;
  #admitted = 0;
  #shed = 0;

  constructor(options: ShedderOptions, optionPrefix = "") {
    this.#settings = readShedderOptions(options, optionPrefix);
    const { now, random, eventLoop, signals, maxWaitMs } = this.#settings;
    this.#work = new WorkInFlight(now, (time, sample) => this.#afterWork(time, sample));
    this.#strain = new Strain(eventLoop, signals);
    this.#episode = new OverloadEpisode(maxWaitMs, Math.floor(random() * 2 ** 31));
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

  async admit(options: AdmitOptions = {}): Promise<Ticket> {
    rejectUnknownOptions(checkObject("options", options), ["priority", "tenant", "signal"]);
    const { priority = "normal", tenant = "", signal } = options;
    if (typeof tenant !== "string") throw invalidArgument("The tenant", "a string", tenant);
    signal?.throwIfAborted();
    const entry = this.enter({ tier: tierOf("priority", priority, invalidOption), tenant });
    if (entry instanceof Ticket) return entry;
    signal?.addEventListener("abort", entry.leave);
    const ticket = await entry.answer;
    signal?.removeEventListener("abort", entry.leave);
    if (ticket === undefined) throw signal?.reason;
    return ticket;
  }

  /** Answers at once unless the work has to queue. */
  enter(applicant: Applicant): Ticket | Place {
    const now = this.#settings.now();
    if (now - this.#upkeepAt >= UPKEEP_EVERY_MS) this.#upkeep(now);
    if (this.#isClosed) return this.#refuse(applicant, "closed", 0);
    const isIdle = this.#queue.size === 0 && this.#work.size < this.#law.limit;
    if (isIdle && !this.#episode.isActive && !this.#strain.isLoopSaturated) {
      this.#admitted++;
      return this.#work.start(now, 0);
    }
    return this.#enterUnderLoad(applicant, now, isIdle);
  }

  stats(): ShedderStats {
    const now = this.#settings.now();
    if (now - this.#upkeepAt >= UPKEEP_EVERY_MS) this.#upkeep(now);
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
    const now = this.#settings.now();
    for (const waiter of this.#queue.toArray()) this.#turnOut(waiter, "closed", now);
    this.#events.clear();
  }

  #enterUnderLoad(applicant: Applicant, now: number, isIdle: boolean): Ticket | Place {
    const { intake, ranking, threshold } = this.#episode;
    const { limit } = this.#law;
    this.#pacer?.noteArrival();
    intake.noteArrival();
    if (this.#work.size + this.#queue.size >= limit) this.#capFeltAt = now;
    const rank = ranking.rank(applicant.tier, applicant.tenant, now);
    // In a mere burst the last cohort must not starve, so a band is then served in order of arrival.
    const place = this.#episode.isActive ? rank : rank - (rank % RANKS_PER_BAND);
    if (threshold.admits(rank) || this.#isSpared(applicant, now))
      return this.#join(applicant, place, now, false);
    const hasRoom =
      isIdle || (limit < Infinity && this.#work.size + this.#queue.size < limit && !this.#strain.isLoopBusy);
    if (hasRoom && this.#strain.share === 1) return this.#join(applicant, rank, now, true);
    return this.#refuse(applicant, "overloaded", 0);
  }

  /** Critical work is refused at the door only when critical work alone has filled the queue. */
  #isSpared({ tier }: Applicant, now: number): boolean {
    const { first } = this.#queue;
    return (
      tier === CRITICAL && !(first?.tier === CRITICAL && now - first.joinedAt > this.#settings.maxWaitMs)
    );
  }

  #join({ tier, tenant }: Applicant, rank: number, now: number, isFiller: boolean): Place {
    let answer: Waiter["answer"] = () => {};
    const promise = new Promise<Ticket | undefined>((resolve) => {
      answer = resolve;
    });
    const waiter: Waiter = {
      tier,
      tenant,
      rank,
      sequence: this.#sequence++,
      joinedAt: now,
      isFiller,
      timer: undefined,
      answer,
    };
    if (this.#queue.size === 0) this.#queueStandsSince = now;
    this.#queue.add(waiter);
    this.#watch(waiter, now);
    const { last } = this.#queue;
    if (last && this.#queue.size > this.#settings.maxQueue) this.#turnOut(last, "queue-full", now);
    this.#dispatch();
    return {
      answer: promise,
      leave: (): void => {
        if (this.#remove(waiter)) answer(undefined);
      },
    };
  }

  #patienceLeft(waiter: Waiter, now: number): number {
    return waiter.joinedAt + this.#episode.patienceMs(waiter, this.#queue.size) - now;
  }

  /** Patience changes with the state of the queue, so it is looked at again after `maxWait` at the latest. */
  #watch(waiter: Waiter, now: number): void {
    const delay = Math.ceil(Math.min(this.#patienceLeft(waiter, now), this.#settings.maxWaitMs));
    waiter.timer = setTimeout(this.#onTimeout, delay, waiter);
  }

  readonly #onTimeout = (waiter: Waiter): void => {
    const now = this.#settings.now();
    if (this.#patienceLeft(waiter, now) < 1) this.#turnOut(waiter, "queue-timeout", now);
    else this.#watch(waiter, now);
    if (now - this.#upkeepAt >= UPKEEP_EVERY_MS) this.#upkeep(now);
  };

  #remove(waiter: Waiter): boolean {
    clearTimeout(waiter.timer);
    return this.#queue.remove(waiter);
  }

  #turnOut(waiter: Waiter, reason: ShedReason, now: number): void {
    if (!this.#remove(waiter)) return;
    if (reason !== "closed" && !waiter.isFiller) {
      this.#episode.intake.noteWait(Infinity);
      this.#episode.noteOverflow(now, now - this.#queueStandsSince);
      if (this.#episode.isActive) this.#law.confirm(now);
    }
    waiter.answer(this.#refuse(waiter, reason, now - waiter.joinedAt));
  }

  #refuse({ tier, tenant }: Applicant, reason: ShedReason, waitedMs: number): Ticket {
    this.#shed++;
    if (this.#events.listeners.shed)
      this.#events.emit("shed", { tenant, priority: PRIORITIES[tier], reason, waitedMs });
    // The deeper the overload, the longer the time that retries are spread over.
    const spreadMs = 2000 + 3000 * (1 - this.#episode.admittedShare);
    return new Ticket(reason, Math.ceil(500 + this.#settings.random() * spreadMs), waitedMs);
  }

  #startable(): number {
    return Math.min(this.#queue.size, this.#law.limit - this.#work.size);
  }

  #dispatch(): void {
    if (this.#pacer) this.#pacer.wake();
    else while (this.#startable() > 0) this.#startNext();
  }

  #startNext(): void {
    const now = this.#settings.now();
    for (let waiter = this.#queue.first; waiter && this.#startable() > 0; waiter = this.#queue.first) {
      const waitedMs = now - waiter.joinedAt;
      const used = waitedMs / this.#episode.patienceMs(waiter, this.#queue.size);
      // A slot that would stay empty is better spent on a late waiter than on none.
      if (used > 1 && this.#queue.size > 1) {
        this.#turnOut(waiter, "queue-timeout", now);
        continue;
      }
      this.#remove(waiter);
      this.#admitted++;
      this.#episode.intake.noteStart(waiter.isFiller);
      if (!waiter.isFiller && !this.#episode.threshold.isClearOf(waiter.rank))
        this.#episode.intake.noteWait(used);
      waiter.answer(this.#work.start(now, waitedMs));
      return;
    }
  }

  #afterWork(now: number, sample: Sample | undefined): void {
    this.#pacer?.rate.noteEnd();
    if (sample) this.#law.observe(sample, this.#strain.isLoopBusy);
    if (now - this.#upkeepAt >= UPKEEP_EVERY_MS) this.#upkeep(now);
    if (this.#queue.size === 0) return;
    if (this.#pacer) this.#pacer.handOver(now);
    else this.#dispatch();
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
    this.#episode.advance(now, this.#strain.share);
    if (this.#queue.size > 0) this.#dispatch();
    else if (!this.#episode.isActive) this.#law.relax(now, now - this.#capFeltAt);
    if (this.#episode.isActive === this.#isAnnounced) return;
    this.#isAnnounced = this.#episode.isActive;
    this.#events.emit(this.#isAnnounced ? "overloaded" : "recovered", this.stats());
  }
}

/**
 * Creates overload protection that needs no tuning.
 *
 * @example
 * using admission = await shedder.admit({ priority: "low", tenant });
 * if (admission.accepted) await work();
 */
export function createShedder(options: ShedderOptions = {}): Shedder {
  return new LoadShedder(options);
}
