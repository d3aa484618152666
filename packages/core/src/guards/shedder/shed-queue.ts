import { WaitQueue } from "../wait-queue.js";
import { CALM_MS, SAMPLES } from "./constants.js";
import type { Lane } from "./lane.js";
import { bandOf, Ranking } from "./ranking.js";
import type { ShedderSettings } from "./settings.js";
import type { ShedReason } from "./types.js";
import type { Work } from "./work.js";

export const EVENT_LOOP = "event-loop";
export const LATENCY = "latency";

/** Waits, as multiples of `maxWait`: in a burst, and under overload ahead of the cutoff's band and from there on. */
const BURST_WAIT = 5;
const LONG_WAIT = 2.5;
const SHORT_WAIT = 0.35;
/** Under overload the queue holds as many as start within the short wait, and at least this many. */
const LEAST_ROOM = 4;
/** A little more is let in than can start, or the queue would often be empty. */
const MARGIN = 1.15;
/**
 * Quick refusals only speed up clients that retry without a pause, until the event loop does nothing else. So they
 * are rationed: one in this many milliseconds, and ten more for each start.
 */
const REFUSAL_MS = 0.5;

type Refuse = (work: Work, reason: ShedReason, cause: string) => void;

/**
 * The work that waits for the event loop or for one bottleneck, best rank first.
 *
 * A burst is served in order and may wait long. A queue that has stood past `maxWait` and still grows is overloaded.
 * If a third of the arrivals get to start, the rank a third of the way through them is then the cutoff. From its band
 * on, few may wait and only briefly.
 */
export class ShedQueue extends WaitQueue<Work> {
  isOverloaded = false;
  cutoff = Infinity;
  readonly #ranking: Ranking;
  readonly #settings: ShedderSettings;
  readonly #cause: string;
  readonly #onRefused: Refuse;
  /** Work behind this rank is refused on arrival, unless the queue is empty. */
  #hopeless = Infinity;
  /** These two fade with each start, so their ratio is the share of recent arrivals that started. */
  #arrivals = 0;
  #starts = 0;
  #startedAt = 0;
  /** The mean time from one start to the next. */
  #gapMs = 0;
  #sequence = 0;
  #stoodAt = Infinity;
  /** Arrivals less starts since then. Waiters who give up shorten the queue, but are no sign of relief. */
  #excess = 0;
  #isOnTrial = false;
  /** When the last refusal was, or later by as much as refusals are ahead of their ration. */
  #refusedAt = 0;

  constructor(settings: ShedderSettings, cause: string, refuse: Refuse) {
    super();
    this.#settings = settings;
    this.#ranking = new Ranking(settings.seed);
    this.#cause = cause;
    this.#onRefused = refuse;
  }

  join(work: Work, now: number, cost: number): void {
    const rank = this.#ranking.rank(work.arrival, now, cost);
    this.#arrivals++;
    this.#excess++;
    // In a burst, equal work goes in order of arrival, so that no cohort of tenants starves.
    work.rank = this.isOverloaded ? rank : bandOf(rank);
    if (rank > this.#hopeless && this.size > 0 && this.#mayRefuse(now)) this.#refuse(work, "overloaded", now);
    else this.#enqueue(work, now);
  }

  /** Takes the next work out, to be started. */
  take(now: number): Work | undefined {
    // A slot that would stay empty is better spent on late work than on none.
    while (this.size > 1 && this.isOverloaded && this.#isLate(this.first as Work, now))
      this.#evict(this.first, "queue-timeout", now);
    const work = this.first;
    if (work === undefined) return undefined;
    this.remove(work);
    this.#excess--;
    this.#arrivals -= this.#arrivals / (4 * SAMPLES);
    this.#starts += 1 - this.#starts / (4 * SAMPLES);
    this.#refusedAt = Math.max(Math.min(now, this.#refusedAt), this.#refusedAt - 10 * REFUSAL_MS);
    this.#gapMs += (now - this.#startedAt - this.#gapMs) / Math.min(this.#starts, SAMPLES);
    this.#startedAt = now;
    return work;
  }

  /** Refuses the work whose time is up. `trialMs` is how long a trial may take, during which the queue proves nothing. */
  review(now: number, trialMs = 0): void {
    const { maxWaitMs } = this.#settings;
    let longestMs = 0;
    this.#isOnTrial = trialMs > 0;
    for (const work of this.toArray()) {
      longestMs = Math.max(longestMs, now - work.since);
      if (now - work.since < trialMs || !this.#isLate(work, now)) continue;
      this.isOverloaded ||= !this.#isOnTrial;
      this.#evict(work, "queue-timeout", now);
    }
    if (now - this.#refusedAt > CALM_MS) this.isOverloaded = false;
    const hasStood = now - this.#stoodAt >= 2 * maxWaitMs;
    if (longestMs <= maxWaitMs) this.#stoodAt = Infinity;
    else if (this.#stoodAt === Infinity || (hasStood && this.#excess <= 0))
      [this.#stoodAt, this.#excess] = [now, 0];
    else if (hasStood && !this.#isOnTrial && !this.isOverloaded)
      [this.isOverloaded, this.#refusedAt] = [true, now];
    const share = this.#starts / this.#arrivals;
    const ranks = this.isOverloaded ? this.#ranking.cutoffs(now, share, MARGIN * share) : [];
    [this.cutoff = Infinity, this.#hopeless = Infinity] = ranks;
  }

  /** Time for which the whole process stood still counts against nobody. */
  forgive(now: number, stalledMs: number): void {
    for (const work of this.toArray()) work.since = Math.min(now, work.since + stalledMs);
    this.#stoodAt = Infinity;
  }

  /** Takes out the work of one lane, or of all. */
  takeAll(lane?: Lane): Work[] {
    return this.toArray().filter((work) => (lane ?? work.lane) === work.lane && this.remove(work));
  }

  #enqueue(work: Work, now: number): void {
    const { maxQueue, maxWaitMs } = this.#settings;
    // While refusals have to wait, as in a trial, the newest goes first: its client is the likeliest to be there still.
    work.sequence = this.#mayRefuse(now) && !this.#isOnTrial ? ++this.#sequence : -++this.#sequence;
    if (this.size === 0) this.#startedAt = now;
    this.add(work);
    if (this.size > maxQueue) this.#evict(this.last, "queue-full", now);
    const room = Math.max(LEAST_ROOM, (SHORT_WAIT * maxWaitMs) / this.#gapMs);
    while (this.size > room && this.#isShed(this.last as Work, now))
      this.#evict(this.last, "overloaded", now);
  }

  #mayRefuse(now: number): boolean {
    return this.#refusedAt < now + SHORT_WAIT * this.#settings.maxWaitMs;
  }

  #isShed({ rank }: Work, now: number): boolean {
    return rank >= bandOf(this.cutoff) && this.#mayRefuse(now);
  }

  #isLate(work: Work, now: number): boolean {
    const { maxWaitMs } = this.#settings;
    const waitedMs = now - work.since;
    if (!this.#isShed(work, now)) return waitedMs > (this.isOverloaded ? LONG_WAIT : BURST_WAIT) * maxWaitMs;
    // Slow work starts seldom, so the short wait has to cover a few starts.
    return waitedMs > Math.max(SHORT_WAIT * maxWaitMs, Math.min(maxWaitMs, 3 * this.#gapMs));
  }

  #evict(work: Work | undefined, reason: ShedReason, now: number): void {
    if (work && this.remove(work)) this.#refuse(work, reason, now);
  }

  #refuse(work: Work, reason: ShedReason, now: number): void {
    // A refusal after a long wait speeds nobody up. A full queue refuses past the ration, and must run up no debt.
    const isQuick = now - work.since < LONG_WAIT * this.#settings.maxWaitMs && this.#mayRefuse(now);
    this.#refusedAt = Math.max(now, this.#refusedAt) + (isQuick ? REFUSAL_MS : 0);
    this.#onRefused(work, reason, this.#cause);
  }
}
