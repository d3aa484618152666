import { Pacer } from "#core-pacer";
import type { Guard, PendingPermit } from "../guard.js";
import { CRITICAL } from "../priority.js";
import type { Bottleneck } from "./bottleneck.js";
import { Bottlenecks } from "./bottlenecks.js";
import { CALM_MS, PATIENCE_MS, SAMPLES } from "./constants.js";
import type { Lane } from "./lane.js";
import { Lanes } from "./lanes.js";
import type { Pacer as DeclaredPacer } from "./pacer.js";
import { readShedderOptions, type ShedderSettings } from "./settings.js";
import { EVENT_LOOP, LATENCY, ShedQueue } from "./shed-queue.js";
import { Signals } from "./signals.js";
import type { ShedderOptions, ShedReason } from "./types.js";
import { type Arrival, type ShedDecision, type ShedRefusal, Work, type WorkListener } from "./work.js";

/** Upkeep runs at most this often, when work arrives or ends. It has a timer only while work waits. */
const UPKEEP_MS = 25;
const UNWATCHED = { accepted: true, isUnwatched: true, waitedMs: 0, release(): void {} } as const;

export type Total = "admitted" | "shed" | "wouldShed";
type PendingDecision = PendingPermit & { readonly answer: Promise<ShedDecision | undefined> };

/**
 * Starts work at once while the service is healthy. Otherwise work passes up to three checks: the user's `Signals`,
 * the `Pacer` if the event loop is behind, and the cap of its route's bottleneck. docs/overload.md has the whole loop.
 */
export class LoadShedder implements Guard {
  readonly kind = "shedder";
  isClosed = false;
  readonly settings: ShedderSettings;
  readonly lanes: Lanes = new Lanes();
  readonly signals: Signals;
  // Under `"moduleResolution": "node10"`, a declaration file cannot follow the package's own `imports`.
  readonly pacer: DeclaredPacer | undefined;
  readonly bottlenecks: Bottlenecks;
  readonly totals = { admitted: 0, shed: 0, wouldShed: 0 };
  /** The share of recent work that was admitted. */
  admittedShare = 1;
  #time = 0;
  #reading: number | undefined;
  #upkeepAt = -Infinity;
  #wasStalled = false;

  constructor(options: ShedderOptions, optionPrefix = "") {
    const settings = readShedderOptions(options, optionPrefix);
    const openQueue = (cause: string): ShedQueue => new ShedQueue(settings, cause, this.#refuse);
    this.settings = settings;
    this.signals = new Signals(settings);
    this.pacer = Pacer && new Pacer(settings, openQueue(EVENT_LOOP), () => this.keepUp(), this.#pass);
    this.bottlenecks = new Bottlenecks(() => openQueue(LATENCY), this.#pass);
  }

  get queues(): ShedQueue[] {
    return [this.pacer, ...this.bottlenecks.all].flatMap((each) => each?.queue ?? []);
  }

  /** Answers at once unless the work has to wait. */
  enter(arrival: Arrival): ShedDecision | PendingDecision {
    const lane = this.lanes.find(arrival, this.#time);
    // Watching work costs more than all the rest, so a route that always answers at once is only sampled.
    if (lane.skipsNext && arrival.waitMs !== undefined && !this.isClosed && !this.signals.isInUse) {
      this.count("admitted", arrival, lane, UNWATCHED);
      return UNWATCHED;
    }
    const now = this.keepUp();
    this.bottlenecks.noteArrival(now, lane);
    const work = new Work(this.#follow, arrival, lane, now);
    if (this.isClosed) return this.#refuse(work, "closed", null);
    const isRefused = this.signals.refuses(arrival, now);
    const pacer = !isRefused && this.pacer?.parks(lane, now) ? this.pacer : undefined;
    if (arrival.waitMs === 0) return this.#tryOut(work, isRefused, pacer?.lagMs(now) ?? 0);
    if (isRefused) return this.#refuse(work, "overloaded", this.signals.worst);
    if (pacer) pacer.queue.join(work, now, lane.cost);
    else this.#pass(work);
    return work.decision ?? this.#wait(work);
  }

  close(): void {
    this.isClosed = true;
    for (const work of this.queues.flatMap((queue) => queue.takeAll())) this.#refuse(work, "closed", null);
  }

  /** Gives the time, and runs the upkeep that is due. */
  keepUp(): number {
    const reading = this.settings.now();
    const elapsedMs = reading - (this.#reading ?? reading);
    // Only fake timers go back. That passes for a long stall, so that nothing from before it lasts.
    this.#time += elapsedMs < 0 ? 2 * PATIENCE_MS : elapsedMs;
    this.#reading = reading;
    if (this.#time - this.#upkeepAt >= UPKEEP_MS) this.upkeep(this.#time);
    return this.#time;
  }

  protected upkeep(now: number): void {
    const elapsedMs = now - this.#upkeepAt;
    const isStalled = elapsedMs > CALM_MS;
    this.#upkeepAt = now;
    // One stall after another is a handler that takes so long.
    if (isStalled && !this.#wasStalled) for (const queue of this.queues) queue.forgive(now, elapsedMs);
    this.#wasStalled = isStalled && this.pacer?.queue.first !== undefined;
    this.signals.review(now, elapsedMs);
    this.pacer?.review(now, isStalled);
    this.bottlenecks.review(now, isStalled);
    for (const bottleneck of this.bottlenecks.all) this.#fill(bottleneck);
  }

  /** Every decision passes here, so a subclass can report it. */
  protected count(total: Total, _arrival: Arrival, lane: Lane, given: ShedDecision): void {
    lane[total]++;
    this.totals[total]++;
    if (!this.isClosed) this.admittedShare += (Number(given.accepted) - this.admittedShare) / (4 * SAMPLES);
  }

  /** Each waiter has a timer of its own, since Workers ends a request that has nothing pending. */
  #wait(work: Work): PendingDecision {
    const timer = setInterval(() => this.keepUp(), 2 * UPKEEP_MS);
    const answer = new Promise<ShedDecision | undefined>((resolve) => {
      work.tell = (decision): void => {
        clearInterval(timer);
        resolve(decision);
      };
    });
    return { answer, leave: () => this.queues.some((queue) => queue.remove(work)) && work.tell?.(undefined) };
  }

  /** A dry run starts everything, and estimates what would have been refused. */
  #tryOut(work: Work, isRefused: boolean, lagMs: number): Work {
    if (work.arrival.tier === CRITICAL) return this.#start(work);
    const isFull = this.bottlenecks.of(work.lane)?.wouldRefuse(this.#time);
    const isBehind = lagMs > this.settings.maxWaitMs;
    const cause = isRefused ? this.signals.worst : isBehind ? EVENT_LOOP : isFull ? LATENCY : undefined;
    if (cause !== undefined) work.wouldRefuse = this.#refuse(work, "overloaded", cause);
    return this.#start(work);
  }

  /** Takes work to its route's cap, if there is one. Returns the last work that this started. */
  readonly #pass = (work: Work): Work | undefined => {
    const bottleneck = this.bottlenecks.of(work.lane);
    // A route that may not wait for this dependency at all goes first, which also brings the evidence sooner.
    bottleneck?.queue.join(work, this.#time, work.lane.membership?.isSettled ? 4 : 1);
    return bottleneck ? this.#fill(bottleneck) : this.#start(work);
  };

  #fill(bottleneck: Bottleneck | undefined): Work | undefined {
    let started: Work | undefined;
    for (let work = bottleneck?.take(this.#time); work; work = bottleneck?.take(this.#time))
      started = this.#start(work);
    return started;
  }

  #start(work: Work): Work {
    work.waitedMs = this.#time - work.since;
    work.since = this.#time;
    work.ordinal = work.lane.admitted;
    this.bottlenecks.add(work);
    this.#decide("admitted", work, work);
    return work;
  }

  readonly #refuse = (work: Work, reason: ShedReason, cause: string | null): ShedRefusal => {
    // The deeper the overload, the longer the time that retries are spread over.
    const retryInMs = Math.ceil(500 + this.settings.random() * (5000 - 3000 * this.admittedShare));
    const refusal = { accepted: false, reason, retryInMs, waitedMs: this.#time - work.since } as const;
    work.lane.shedAt = this.#time;
    work.lane.shedFor = cause;
    this.#decide(work.arrival.waitMs === 0 ? "wouldShed" : "shed", work, refusal);
    return refusal;
  };

  #decide(total: Total, work: Work, decision: ShedDecision): void {
    work.decision = decision;
    work.tell?.(decision);
    this.count(total, work.arrival, work.lane, decision);
  }

  readonly #follow: WorkListener = (work, change) => {
    const now = this.keepUp();
    if (change === "paused") this.bottlenecks.pause(now, work);
    else if (change === "resumed") this.bottlenecks.resume(now, work);
    else this.bottlenecks.end(now, work, change, this.pacer?.noteEnd(work, now) ?? false);
    this.#fill(this.bottlenecks.of(work.lane));
  };
}
