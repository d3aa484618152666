import { Pacer } from "#core-pacer";
import { Warnings } from "../../shared/warnings.js";
import type { Guard, PendingPermit } from "../guard.js";
import type { WorkOutcome } from "../permit.js";
import { CRITICAL } from "../priority.js";
import { Bottlenecks } from "./bottlenecks.js";
import { CALM_MS, SAMPLES } from "./constants.js";
import { type Bottleneck, type Lane, OVERDUE_MS } from "./lane.js";
import { Lanes } from "./lanes.js";
import type { Pacer as DeclaredPacer } from "./pacer.js";
import { readShedderOptions, type ShedderSettings } from "./settings.js";
import { EVENT_LOOP, LATENCY, type QueueOwner, ShedQueue } from "./shed-queue.js";
import { Signals } from "./signals.js";
import type { ShedderOptions, ShedReason } from "./types.js";
import { type Arrival, type ShedDecision, type ShedRefusal, Work, type WorkOwner } from "./work.js";

/** Upkeep runs at most this often, when work arrives or ends. It has a timer only while work waits. */
const UPKEEP_MS = 25;
const UNWATCHED = { accepted: true, isUnwatched: true, waitedMs: 0, release(): void {} } as const;

interface PendingShedPermit extends PendingPermit {
  readonly answer: Promise<ShedDecision | undefined>;
}

export interface ShedObserver {
  /** With a reason if the work was refused. */
  decided(arrival: Arrival, lane: Lane, waitedMs: number, reason?: ShedReason): void;
  reviewed(): void;
}

/**
 * Starts work at once while the service is healthy. Otherwise work passes up to three checks: the user's `Signals`,
 * the `Pacer` if the event loop is behind, and the cap of its route's bottleneck. docs/overload.md has the whole loop.
 */
export class LoadShedder implements Guard {
  readonly kind = "shedder";
  isClosed = false;
  declare readonly settings: ShedderSettings;
  readonly lanes: Lanes = new Lanes();
  declare readonly signals: Signals;
  // Under `"moduleResolution": "node10"`, a declaration file cannot follow the package's own `imports`.
  declare readonly pacer: DeclaredPacer;
  declare readonly bottlenecks: Bottlenecks;
  readonly totals = { admitted: 0, shed: 0, wouldShed: 0 };
  /** The share of recent work that was admitted. */
  admittedShare = 1;
  /** A shedder that only a gate uses has nobody to tell. */
  protected observer: ShedObserver | undefined;
  readonly #warnings: Warnings;
  #time = 0;
  #reading: number | undefined;
  #upkeepAt = -Infinity;
  #wasStalled = false;
  /** The longest latency among the last hundred or so. */
  #slowestMs = 0;

  constructor(options: ShedderOptions, optionPrefix = "") {
    const settings = readShedderOptions(options, optionPrefix);
    const seed = Math.floor(settings.random() * 2 ** 31);
    const openQueue = (cause: string): ShedQueue => new ShedQueue(settings, seed, this.#owner, cause);
    this.settings = settings;
    this.#warnings = new Warnings(settings.logger);
    this.signals = new Signals(settings, seed, this.#warnings);
    this.pacer = new Pacer(openQueue(EVENT_LOOP), () => this.keepUp(), this.#owner.pass);
    this.bottlenecks = new Bottlenecks(() => openQueue(LATENCY));
  }

  /** Answers at once unless the work has to wait. */
  enter(arrival: Arrival): ShedDecision | PendingShedPermit {
    const lane = this.lanes.find(arrival, this.#time);
    // Watching work costs more than all the rest, so a route that always answers at once is only sampled.
    if (lane.instants >= 4 * SAMPLES && lane.admitted % SAMPLES > 0 && this.#maySkip(arrival, lane)) {
      this.#admit(arrival, lane, 0);
      return UNWATCHED;
    }
    const now = this.keepUp();
    this.bottlenecks.noteArrival(now, lane);
    const work = new Work(this.#owner, arrival, lane, now);
    if (this.isClosed) return this.#refuse(work, "closed", null);
    const isRefused = this.signals.share > 0 && this.signals.refuses(arrival, now);
    const isParked = !isRefused && this.pacer.parks(lane, now);
    if (arrival.waitMs === 0) return this.#tryOut(work, isRefused, isParked);
    if (isRefused) return this.#refuse(work, "overloaded", this.signals.worst);
    return isParked || lane.bottleneck ? this.#wait(work, isParked) : this.#start(work);
  }

  close(): void {
    this.isClosed = true;
    for (const queue of [this.pacer.queue, ...this.bottlenecks.queues.values()]) queue.close(this.#time);
  }

  /** Gives the time, and runs the upkeep that is due. */
  keepUp(): number {
    const reading = this.settings.now();
    const elapsedMs = reading - (this.#reading ?? reading);
    // Only fake timers go back. That passes for a long stall, so that nothing from before it lasts.
    this.#time += elapsedMs < 0 ? 2 * OVERDUE_MS : elapsedMs;
    this.#reading = reading;
    if (this.#time - this.#upkeepAt >= UPKEEP_MS) this.#upkeep(this.#time);
    return this.#time;
  }

  readonly #owner: QueueOwner & WorkOwner & { pass(work: Work): Work | undefined } = {
    refuse: (work, reason, cause) => work.answer?.(this.#refuse(work, reason, cause)),
    pass: (work) => {
      const { bottleneck } = work.lane;
      this.bottlenecks.queueOf(bottleneck)?.join(work, this.#time);
      const started = bottleneck ? this.#fill(bottleneck) : this.#start(work);
      if (work.answer) work.timer ??= setTimeout(this.#tick, 2 * UPKEEP_MS, work);
      return started;
    },
    end: (work, outcome) => {
      const now = this.keepUp();
      this.pacer.noteEnd(work, now);
      if (outcome !== "ignored") {
        work.lane.noteEnd(now - work.since);
        this.#slowestMs = Math.max(now - work.since, 0.99 * this.#slowestMs);
      }
      this.#stopCounting(work, outcome);
    },
    setPaused: (work, isPaused) => {
      const now = this.keepUp();
      if (isPaused) this.#stopCounting(work, "ignored");
      else {
        work.since += now - work.pausedAt;
        this.bottlenecks.add(work);
      }
      work.pausedAt = now;
    },
  };

  /** Each waiter for a dependency has a timer of its own, since Workers ends a request that has nothing pending. */
  readonly #tick = (work: Work): void => {
    work.timer = setTimeout(this.#tick, 2 * UPKEEP_MS, work);
    this.keepUp();
  };

  #maySkip({ waitMs }: Arrival, { bottleneck }: Lane): boolean {
    return waitMs !== undefined && !bottleneck && !this.isClosed && !this.signals.isInUse;
  }

  #wait(work: Work, isParked: boolean): ShedDecision | PendingShedPermit {
    let decision: ShedDecision | undefined;
    let tell = (given: ShedDecision | undefined): void => {
      decision = given;
    };
    work.answer = (given): void => {
      clearTimeout(work.timer);
      work.answer = undefined;
      tell(given);
    };
    if (isParked) this.pacer.queue.join(work, this.#time);
    else this.#owner.pass(work);
    if (decision) return decision;
    return {
      answer: new Promise((resolve) => {
        tell = resolve;
      }),
      leave: (): void => {
        if (this.pacer.queue.leave(work) || this.bottlenecks.queueOf(work.lane.bottleneck)?.leave(work))
          work.answer?.(undefined);
      },
    };
  }

  /** Starts as much as the cap allows, and returns the last of it. */
  #fill(bottleneck: Bottleneck): Work | undefined {
    const { law } = bottleneck;
    // The bottleneck may have lapsed while a listener ran.
    const queue = this.bottlenecks.queueOf(bottleneck);
    let started: Work | undefined;
    while (queue && bottleneck.inFlight < law.limit) {
      const work = queue.take(this.#time);
      if (work === undefined) break;
      work.probe = law.noteStart(this.#time);
      if (queue.size > 0 || bottleneck.inFlight + 1 >= law.limit)
        work.inFlightAtStart = bottleneck.inFlight + 1;
      started = this.#start(work);
    }
    return started;
  }

  /** A dry run starts everything, and estimates what would have been refused. */
  #tryOut(work: Work, isRefused: boolean, isParked: boolean): Work {
    const { bottleneck } = work.lane;
    const isBehind = isParked && this.pacer.lagMs(this.#time) > this.settings.maxWaitMs;
    const isFull = bottleneck !== undefined && bottleneck.inFlight > bottleneck.dryLimit;
    const cause = isRefused ? this.signals.worst : isBehind ? EVENT_LOOP : isFull ? LATENCY : undefined;
    if (cause !== undefined && work.arrival.tier !== CRITICAL) {
      if (isFull) [bottleneck.dryLimit, bottleneck.feltAt] = [bottleneck.dryLimit + 1, this.#time];
      work.wouldRefuse = this.#refuse(work, "overloaded", cause);
    }
    return this.#start(work);
  }

  #start(work: Work): Work {
    work.waitedMs = this.#time - work.since;
    work.since = this.#time;
    this.bottlenecks.add(work);
    work.ordinal = work.lane.admitted;
    this.#admit(work.arrival, work.lane, work.waitedMs);
    work.answer?.(work);
    return work;
  }

  #admit(arrival: Arrival, lane: Lane, waitedMs: number): void {
    lane.admitted++;
    this.totals.admitted++;
    this.admittedShare += (1 - this.admittedShare) / (4 * SAMPLES);
    this.observer?.decided(arrival, lane, waitedMs);
  }

  #refuse(work: Work, reason: ShedReason, cause: string | null): ShedRefusal {
    const { lane, arrival, since } = work;
    const total = arrival.waitMs === 0 ? "wouldShed" : "shed";
    lane[total]++;
    this.totals[total]++;
    lane.shedAt = this.#time;
    lane.shedFor = reason === "closed" ? null : cause;
    if (lane.shedFor !== null) this.admittedShare -= this.admittedShare / (4 * SAMPLES);
    // The deeper the overload, the longer the time that retries are spread over.
    const retryInMs = Math.ceil(500 + this.settings.random() * (5000 - 3000 * this.admittedShare));
    const refusal = { accepted: false, reason, retryInMs, waitedMs: this.#time - since } as const;
    this.observer?.decided(arrival, lane, refusal.waitedMs, reason);
    return refusal;
  }

  #stopCounting(work: Work, outcome: WorkOutcome): void {
    this.bottlenecks.remove(this.#time, work, outcome, this.pacer.hasDelayed(work, this.#time));
    if (work.lane.bottleneck) this.#fill(work.lane.bottleneck);
  }

  #upkeep(now: number): void {
    const { settings, pacer, bottlenecks } = this;
    const elapsedMs = now - this.#upkeepAt;
    // One stall after another is a handler that takes so long.
    const stalledMs = elapsedMs > CALM_MS && !this.#wasStalled ? elapsedMs : 0;
    this.#wasStalled = elapsedMs > CALM_MS && pacer.queue.size > 0;
    this.#upkeepAt = now;
    if (elapsedMs > CALM_MS) bottlenecks.stalledAt = now;
    this.signals.read(elapsedMs);
    pacer.review(elapsedMs, settings.eventLoop, this.#warnings);
    for (const work of bottlenecks.inFlight) {
      if (now - work.since <= OVERDUE_MS) break;
      if (now - work.since > work.lane.overdueMs(this.#slowestMs))
        this.#stopCounting(work, work.isAbandoned ? "dropped" : "ignored");
    }
    pacer.queue.review(now, stalledMs);
    bottlenecks.review(now);
    for (const [bottleneck, queue] of bottlenecks.queues) {
      const { state, trial } = bottleneck.law;
      // The backlog has to drain, and the probe to end.
      const trialMs = state === "trial" && !trial.isConceded ? OVERDUE_MS + 6 * trial.foundMs : 0;
      queue.review(now, stalledMs, trialMs);
      this.#fill(bottleneck);
    }
    this.observer?.reviewed();
  }
}
