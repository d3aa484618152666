import { createSemaphore, RefusedError, type Semaphore } from "@loadgate/core";
import { follow, setAlarm } from "../patience.js";
import type { Feedback } from "./feedback.js";
import { Pace } from "./pace.js";
import type { PacerSettings } from "./settings.js";
import type { PacerStats } from "./types.js";

export interface WaitSettings {
  readonly priority: number;
  readonly endsAt: number;
  readonly signal: AbortSignal | undefined;
}

/** Queues the calls of one key, and lets each go when the pace allows. */
export class CallQueue {
  readonly #pace: Pace;
  /**
   * Used only for its bounded priority queue. Its limit is 0, and is raised for a moment to release one
   * waiter.
   */
  readonly #semaphore: Semaphore;
  /** The numbers of the calls that have been released but whose `await` has not resumed yet, in order. */
  readonly #admitted: number[] = [];
  /**
   * Each waiter's deadline, by the controller that refuses it. A pause past the deadline refuses it at
   * once.
   */
  readonly #deadlines = new Map<AbortController, number>();
  #cancelAlarm: (() => void) | undefined;

  constructor(settings: PacerSettings) {
    this.#pace = new Pace(settings);
    this.#semaphore = createSemaphore({ limit: 0, max: Infinity, maxQueue: settings.maxQueue });
  }

  get isIdle(): boolean {
    return this.#pace.inFlight === 0 && this.#queued === 0;
  }

  get isHeld(): boolean {
    return this.#pace.heldUntil > performance.now();
  }

  get #queued(): number {
    return this.#semaphore.stats().queued;
  }

  /** Resolves to the number of the call, which must then be passed to `leave`. */
  async enter({ priority, endsAt, signal }: WaitSettings): Promise<number> {
    signal?.throwIfAborted();
    const now = performance.now();
    if (Math.max(now, this.#pace.heldUntil) >= endsAt) throw new RefusedError("timeout");
    if (this.#queued === 0 && this.#pace.dueAt(now) <= now) return this.#pace.start(now);
    const refusal = new AbortController();
    if (endsAt !== Infinity) this.#deadlines.set(refusal, endsAt);
    const cancelTimeout = setAlarm(endsAt, () => refusal.abort(new RefusedError("timeout")));
    try {
      const permit = this.#semaphore.acquire({ priority, signal: follow(signal, refusal) });
      this.#advance();
      (await permit).release();
      return this.#admitted.shift() as number;
    } finally {
      cancelTimeout();
      this.#deadlines.delete(refusal);
      if (this.#queued === 0) this.#cancelAlarm?.();
    }
  }

  leave(call: number, feedback: Feedback | undefined): void {
    const now = performance.now();
    this.#pace.end(call, now, feedback);
    const { heldUntil } = this.#pace;
    if (heldUntil > now) {
      for (const [refusal, endsAt] of this.#deadlines) {
        if (heldUntil >= endsAt) refusal.abort(new RefusedError("timeout"));
      }
    }
    this.#advance();
  }

  /** Takes the answer to a call that came here without waiting in this queue. */
  hear(feedback: Feedback): void {
    this.leave(this.#pace.start(performance.now()), feedback);
  }

  stats(): PacerStats {
    return { ...this.#pace.stats(performance.now()), queued: this.#queued };
  }

  #advance(): void {
    this.#cancelAlarm?.();
    while (this.#queued > 0) {
      const now = performance.now();
      const dueAt = this.#pace.dueAt(now);
      if (dueAt > now) {
        this.#cancelAlarm = setAlarm(dueAt, () => this.#advance());
        return;
      }
      const through = this.#admitted.length;
      this.#semaphore.resize(through + 1);
      this.#semaphore.resize(0);
      // Nobody comes through if every waiter turns out to be aborted.
      if (this.#semaphore.stats().inFlight > through) this.#admitted.push(this.#pace.start(now));
    }
  }
}
