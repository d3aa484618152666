import type { Timer } from "../../shared/timers.js";
import type { Applicant, PendingPermit } from "../guard.js";
import { type Queued, WaitQueue } from "../wait-queue.js";
import type { ShedDecision } from "./decision.js";
import type { OverloadEpisode } from "./overload-episode.js";
import type { ShedderSettings } from "./settings.js";
import type { ShedReason } from "./types.js";

/** The shedder bounds its own queue, and treats reads and writes alike. */
export type Arrival = Pick<Applicant, "tier" | "tenant">;

/** Work in the queue. */
export interface PendingShedPermit extends PendingPermit {
  readonly answer: Promise<ShedDecision | undefined>;
}

export interface Candidate extends Arrival {
  readonly rank: number;
  /** The threshold would refuse it. It is queued only because the service would otherwise be idle. */
  readonly isFiller: boolean;
}

interface Waiter extends Queued, Candidate {
  readonly joinedAt: number;
  timer: Timer | undefined;
  answer(given: ShedDecision | undefined): void;
}

/** What the queue needs of its shedder. */
export interface QueueOwner {
  start(arrival: Arrival, now: number, waitedMs: number): ShedDecision;
  refuse(arrival: Arrival, reason: ShedReason, waitedMs: number): ShedDecision;
  /** Work that passed the threshold was refused, because it timed out or the queue was full. */
  onOverflow(now: number): void;
  onTimer(now: number): void;
}

/** The shedder's waiters, bounded in number and in time. */
export class ShedQueue {
  readonly #waiters = new WaitQueue<Waiter>();
  readonly #settings: ShedderSettings;
  readonly #episode: OverloadEpisode;
  readonly #owner: QueueOwner;
  #standsSince = 0;
  #sequence = 0;

  constructor(settings: ShedderSettings, episode: OverloadEpisode, owner: QueueOwner) {
    this.#settings = settings;
    this.#episode = episode;
    this.#owner = owner;
  }

  get size(): number {
    return this.#waiters.size;
  }

  /** Whether work of this tier is at the front and has waited too long, so that the tier alone is too much. */
  isFilledBy(tier: number, now: number): boolean {
    const { first } = this.#waiters;
    return first?.tier === tier && now - first.joinedAt > this.#settings.maxWaitMs;
  }

  join({ tier, tenant, rank, isFiller }: Candidate, now: number): PendingShedPermit {
    let answer: Waiter["answer"] = () => {};
    const promise = new Promise<ShedDecision | undefined>((resolve) => {
      answer = resolve;
    });
    const sequence = this.#sequence++;
    const waiter: Waiter = {
      tier,
      tenant,
      rank,
      isFiller,
      sequence,
      joinedAt: now,
      timer: undefined,
      answer,
    };
    if (this.size === 0) this.#standsSince = now;
    this.#waiters.add(waiter);
    this.#watch(waiter, now);
    const { last } = this.#waiters;
    if (last && this.size > this.#settings.maxQueue) this.#refuse(last, "queue-full", now);
    return {
      answer: promise,
      leave: (): void => {
        if (this.#remove(waiter)) answer(undefined);
      },
    };
  }

  startNext(now: number): void {
    const { intake, threshold } = this.#episode;
    for (let waiter = this.#waiters.first; waiter; waiter = this.#waiters.first) {
      const waitedMs = now - waiter.joinedAt;
      const used = waitedMs / this.#episode.patienceMs(waiter, this.size);
      // A slot that would stay empty is better spent on a late waiter than on none.
      if (used > 1 && this.size > 1) {
        this.#refuse(waiter, "queue-timeout", now);
        continue;
      }
      this.#remove(waiter);
      intake.noteStart(waiter.isFiller);
      if (!waiter.isFiller && !threshold.isClearOf(waiter.rank)) intake.noteWait(used);
      waiter.answer(this.#owner.start(waiter, now, waitedMs));
      return;
    }
  }

  close(now: number): void {
    for (const waiter of this.#waiters.toArray()) this.#refuse(waiter, "closed", now);
  }

  #patienceLeft(waiter: Waiter, now: number): number {
    return waiter.joinedAt + this.#episode.patienceMs(waiter, this.size) - now;
  }

  /**
   * A waiter's allowed time changes with the state of the queue, so it is checked at least every `maxWait`.
   */
  #watch(waiter: Waiter, now: number): void {
    const delay = Math.ceil(Math.min(this.#patienceLeft(waiter, now), this.#settings.maxWaitMs));
    waiter.timer = setTimeout(this.#onTimeout, delay, waiter);
  }

  readonly #onTimeout = (waiter: Waiter): void => {
    const now = this.#settings.now();
    if (this.#patienceLeft(waiter, now) < 1) this.#refuse(waiter, "queue-timeout", now);
    else this.#watch(waiter, now);
    this.#owner.onTimer(now);
  };

  #remove(waiter: Waiter): boolean {
    clearTimeout(waiter.timer);
    return this.#waiters.remove(waiter);
  }

  #refuse(waiter: Waiter, reason: ShedReason, now: number): void {
    if (!this.#remove(waiter)) return;
    if (reason !== "closed" && !waiter.isFiller) {
      this.#episode.noteOverflow(now, now - this.#standsSince);
      this.#owner.onOverflow(now);
    }
    waiter.answer(this.#owner.refuse(waiter, reason, now - waiter.joinedAt));
  }
}
