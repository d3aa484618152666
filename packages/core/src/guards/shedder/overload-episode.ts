import { CRITICAL } from "../priority.js";
import { IntakeControl } from "./intake-control.js";
import { Ranking } from "./ranking.js";
import { RetryFlood } from "./retry-flood.js";
import { Threshold } from "./threshold.js";

/** A queue this short is chance, even in a service so slow that it takes a while to clear. */
const SHORT_QUEUE = 16;
const LONG_WAIT_FACTOR = 5;
/**
 * Work ranked well above the threshold waits longer, since nothing starts for a while after the cap is cut.
 */
const CLEAR_WAIT_FACTOR = 2;
const OVERLOAD_WAIT_SHARE = 0.35;
const CALM_FOR_MS = 500;
const BRIEF_WAIT_SHARE = 0.05;
const FLOOD_SHARE = 0.04;

/** Says when a queue has become overload, and then who may still join it and for how long. */
export class OverloadEpisode {
  isActive = false;
  readonly intake: IntakeControl = new IntakeControl();
  readonly threshold: Threshold = new Threshold();
  readonly flood: RetryFlood = new RetryFlood();
  readonly ranking: Ranking;
  readonly #maxWaitMs: number;
  #allowedShare = 1;
  #troubledAt = -Infinity;

  constructor(maxWaitMs: number, seed: number) {
    this.#maxWaitMs = maxWaitMs;
    this.ranking = new Ranking(seed);
  }

  get admittedShare(): number {
    return Math.min(this.intake.share, this.#allowedShare);
  }

  /** How long a waiter may stay: long enough to ride out a burst, but short once waiting cannot help. */
  patienceMs({ tier, rank }: { readonly tier: number; readonly rank: number }, queued: number): number {
    if (tier === CRITICAL && this.threshold.tier !== CRITICAL) return LONG_WAIT_FACTOR * this.#maxWaitMs;
    if (!this.isActive) return (queued <= SHORT_QUEUE ? LONG_WAIT_FACTOR : 1) * this.#maxWaitMs;
    if (this.threshold.isClearOf(rank) || this.flood.isHeldBack) {
      return Math.min(
        LONG_WAIT_FACTOR * this.#maxWaitMs,
        Math.max(CLEAR_WAIT_FACTOR * this.#maxWaitMs, SHORT_QUEUE * this.intake.gapMs),
      );
    }
    return Math.min(this.#maxWaitMs, Math.max(OVERLOAD_WAIT_SHARE * this.#maxWaitMs, 3 * this.intake.gapMs));
  }

  /**
   * Whether a busy loop queues work past the threshold instead of refusing it at once. Clients that retry
   * without pause would otherwise keep the loop full of refusals, and the overload would never end. So work may
   * join a queue that is about to clear, and in a flood it waits for its turn or its refusal, which slows them.
   */
  takesFiller(queued: number): boolean {
    if (this.flood.isHeldBack) return true;
    return (
      queued * this.intake.gapMs < BRIEF_WAIT_SHARE * this.#maxWaitMs || this.intake.servedShare < FLOOD_SHARE
    );
  }

  /** A waiter was refused by a queue that has not been empty for `standingMs`. */
  noteOverflow(now: number, standingMs: number): void {
    this.intake.noteWait(Infinity);
    this.#troubledAt = now;
    if (standingMs >= 1.5 * this.#maxWaitMs) this.isActive = true;
  }

  /** `allowedShare` is the share of work that the user's signals allow. */
  advance(now: number, allowedShare: number): void {
    this.#allowedShare = allowedShare;
    if (allowedShare < 1) this.isActive = true;
    if (this.intake.step(now, this.isActive) || allowedShare < 1)
      this.threshold.moveTo(this.admittedShare, Math.min(this.intake.steadyShare, allowedShare));
    if (!this.isActive) return;
    if (this.admittedShare < 1) this.#troubledAt = now;
    else if (now - this.#troubledAt >= CALM_FOR_MS) this.end(now);
  }

  end(now: number): void {
    this.isActive = false;
    this.intake.reset(now);
    this.threshold.reset();
  }
}
