import { WaitQueue } from "../wait-queue.js";
import { CALM_MS, SAMPLES } from "./constants.js";
import type { Lane } from "./lane.js";
import { bandOf, Ranking, withCost } from "./ranking.js";
import type { ShedderSettings } from "./settings.js";
import type { ShedReason } from "./types.js";
import type { Work } from "./work.js";

export const EVENT_LOOP = "event-loop";
export const LATENCY = "latency";

/** Waits, as multiples of `maxWait`: in a burst, and under overload ahead of the cutoff and at it. */
const BURST_WAIT = 5;
const LONG_WAIT = 2.5;
const SHORT_WAIT = 0.35;
/** Under overload the queue holds as many as start within the short wait, and at least this many. */
const LEAST_ROOM = 4;
const LEAST_CPU_MS = 0.1;
/**
 * Quick refusals only speed up clients that retry without a pause, until the event loop does nothing else. So they
 * are rationed: one in this many milliseconds, and ten more for each start.
 */
const REFUSAL_MS = 0.5;

export interface QueueOwner {
  refuse(work: Work, reason: ShedReason, cause: string): void;
  /** The work has no reason to wait here any more. */
  pass(work: Work): void;
}

/**
 * The work that waits for the event loop or for one bottleneck, best rank first.
 *
 * A burst is served in order and may wait long. A queue that has stood past `maxWait` and still grows is overloaded.
 * The worst band of ranks that still gets to start is then the cutoff: from there on few may wait, and not for long.
 */
export class ShedQueue {
  isOverloaded = false;
  readonly #waiters = new WaitQueue<Work>();
  readonly #ranking: Ranking;
  readonly #settings: ShedderSettings;
  readonly #owner: QueueOwner;
  readonly #cause: string;
  /** The ranks of the latest starts: more of them than a run of important work, which comes by chance. */
  #started: number[] = [];
  #cutoff = 0;
  /** Work past this rank is refused on arrival. It moves towards ranks that start, and ranks that wait in vain. */
  #hopeless = 0;
  #startedAt = 0;
  /** The mean time from one start to the next. */
  #gapMs = 0;
  #sequence = 0;
  #stoodAt = Infinity;
  #stoodSize = 0;
  /** When the last refusal was, or later by as much as refusals are ahead of their allowance. */
  #refusedAt = 0;

  constructor(settings: ShedderSettings, seed: number, owner: QueueOwner, cause: string) {
    this.#settings = settings;
    this.#ranking = new Ranking(seed);
    this.#owner = owner;
    this.#cause = cause;
  }

  get size(): number {
    return this.#waiters.size;
  }

  get first(): Work | undefined {
    return this.#waiters.first;
  }

  /** The first rank of the band that is partly shed. */
  get cutoff(): number {
    return this.isOverloaded ? this.#cutoff : Infinity;
  }

  join(work: Work, now: number): void {
    const rank = this.#withCost(this.#ranking.rank(work.arrival, now), work);
    // In a burst, equal work goes in order of arrival, so that no cohort of tenants starves.
    work.rank = this.isOverloaded ? rank : bandOf(rank);
    // While refusals have to wait, the newest goes first, since its client is the likeliest to be there still.
    work.sequence = this.#mayRefuse(now) ? ++this.#sequence : -++this.#sequence;
    if (this.size === 0) this.#startedAt = now;
    this.#waiters.add(work);
    if (this.size > this.#settings.maxQueue) this.#refuse(this.#waiters.last as Work, "queue-full", now);
    const room = Math.max(LEAST_ROOM, (SHORT_WAIT * this.#settings.maxWaitMs) / this.#gapMs);
    // A dependency has a queue of its own to keep it busy. The event loop has only this one.
    const spare = this.#cause === LATENCY ? 1 : LEAST_ROOM;
    if (this.size > 4 * room) this.#tighten(this.#waiters.last as Work, now);
    for (let last = this.#waiters.last; last && last.rank >= this.cutoff; last = this.#waiters.last) {
      if (this.size <= (last.rank > this.#hopeless ? spare : room) || !this.#mayRefuse(now)) return;
      this.#refuse(last, "overloaded", now);
    }
  }

  leave(work: Work): boolean {
    return this.#waiters.remove(work);
  }

  /** Takes the next work out, to be started. */
  take(now: number): Work | undefined {
    // A slot that would stay empty is better spent on late work than on none.
    while (this.size > 1 && this.isOverloaded && this.#isLate(this.#waiters.first as Work, now))
      this.#refuse(this.#waiters.first as Work, "queue-timeout", now);
    const work = this.#waiters.first;
    if (work === undefined) return undefined;
    this.leave(work);
    if (this.#started.push(work.rank) > SAMPLES ** 2) this.#started.shift();
    this.#cutoff = bandOf(Math.max(...this.#started));
    this.#hopeless += Math.max(0, Math.ceil((work.rank - this.#hopeless) / (2 * SAMPLES)));
    this.#refusedAt = Math.max(Math.min(now, this.#refusedAt), this.#refusedAt - 10 * REFUSAL_MS);
    this.#gapMs += (now - this.#startedAt - this.#gapMs) / Math.min(this.#started.length, SAMPLES);
    this.#startedAt = now;
    return work;
  }

  /**
   * Refuses the work whose time is up. `stalledMs` is time for which the whole process stood still, which counts
   * against nobody. `trialMs` is how long a trial may take, during which the queue proves nothing.
   */
  review(now: number, stalledMs: number, trialMs = 0): void {
    const { maxWaitMs } = this.#settings;
    let longestMs = 0;
    for (const work of this.#waiters.toArray()) {
      work.since = Math.min(now, work.since + stalledMs);
      longestMs = Math.max(longestMs, now - work.since);
      // What its route costs may have become known only now.
      const rank = this.#withCost(work.rank, work);
      if (rank !== work.rank && this.leave(work)) this.#waiters.add(Object.assign(work, { rank }));
      if (now - work.since < trialMs || !this.#isLate(work, now)) continue;
      this.isOverloaded ||= trialMs === 0;
      this.#refuse(work, "queue-timeout", now);
    }
    if (now - this.#refusedAt > CALM_MS) this.isOverloaded = false;
    const hasStood = now - this.#stoodAt >= 2 * maxWaitMs;
    if (longestMs <= maxWaitMs || stalledMs > 0) this.#stoodAt = Infinity;
    else if (this.#stoodAt === Infinity || (hasStood && this.size <= this.#stoodSize))
      [this.#stoodAt, this.#stoodSize] = [now, this.size];
    else if (hasStood && trialMs === 0 && !this.isOverloaded)
      [this.isOverloaded, this.#refusedAt] = [true, now];
  }

  /** Lets go of the work of a lane that has moved. */
  passOn(lane: Lane): void {
    for (const work of this.#waiters.toArray())
      if (work.lane === lane && this.leave(work)) this.#owner.pass(work);
  }

  close(now: number): void {
    for (const work of this.#waiters.toArray()) this.#refuse(work, "closed", now);
  }

  /** A route that may not wait for this dependency at all goes first, which also brings the evidence sooner. */
  #withCost(rank: number, { lane }: Work): number {
    if (this.#cause === EVENT_LOOP) return withCost(rank, lane.rankedCpuMs / LEAST_CPU_MS);
    return withCost(rank, lane.isSettled ? 4 : 1);
  }

  #mayRefuse(now: number): boolean {
    return this.#refusedAt < now + SHORT_WAIT * this.#settings.maxWaitMs;
  }

  #isLate({ rank, since }: Work, now: number): boolean {
    const { maxWaitMs } = this.#settings;
    if (!this.isOverloaded) return now - since > BURST_WAIT * maxWaitMs;
    if (rank < this.#cutoff || !this.#mayRefuse(now)) return now - since > LONG_WAIT * maxWaitMs;
    // Slow work starts seldom, so the short wait has to cover a few starts.
    return now - since > Math.max(SHORT_WAIT * maxWaitMs, Math.min(maxWaitMs, 3 * this.#gapMs));
  }

  /** If work ahead of the cutoff piles up or waits in vain, the starts that set the cutoff are out of date. */
  #tighten({ rank }: Work, now: number): void {
    if (rank >= this.#cutoff || !this.#mayRefuse(now)) return;
    this.#cutoff = bandOf(rank);
    this.#started = this.#started.map((started) => Math.min(started, rank));
  }

  #refuse(work: Work, reason: ShedReason, now: number): void {
    if (!this.leave(work)) return;
    this.#hopeless = Math.max(this.#cutoff, this.#hopeless - Math.max(0, (this.#hopeless - work.rank) / 4));
    this.#tighten(work, now);
    // A refusal after a long wait speeds nobody up. A full queue refuses past the ration, and must run up no debt.
    const isQuick = now - work.since < LONG_WAIT * this.#settings.maxWaitMs && this.#mayRefuse(now);
    this.#refusedAt = Math.max(now, this.#refusedAt) + (isQuick ? REFUSAL_MS : 0);
    this.#owner.refuse(work, reason, this.#cause);
  }
}
