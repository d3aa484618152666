import { LONGEST_TIMER_MS, type Timer } from "../shared/timers.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import type { WaitDecision } from "./types.js";

export type WaitedDecision = LimiterDecision & WaitDecision;
export type Departure = { readonly decision: WaitedDecision } | { readonly error: unknown };

export interface Waiter {
  readonly charge: PendingCharge;
  readonly signal: AbortSignal | undefined;
  /** Its place in the order of arrival. */
  readonly turn: number;
  readonly joinedAt: number;
  readonly deadline: number;
  attempts: number;
  /** The latest refusal. */
  decision: LimiterDecision;
  /** Set when it leaves the line. */
  ending: Departure | undefined;
  /** Cuts its nap short. Safe to call from any request. */
  nudge: (() => void) | undefined;
}

/** How late the first waiter, or the store, may be before somebody else acts. */
export const GRACE_MS = 1000;
// Timers and the wall clock can disagree by this much when nothing is wrong.
const CLOCK_SLACK_MS = 2;

/**
 * One tenant's waiters, and when each of them wakes.
 *
 * On Cloudflare Workers a timer dies with the request that set it, and a request can end without notice.
 * So the line has no timer: the first waiter wakes when the line is due, and the others a little later,
 * in case it never does.
 */
export class Line {
  declare readonly key: string;
  /** In order of arrival. */
  readonly waiters: Set<Waiter> = new Set();
  amount = 0;
  isServing = false;
  /** The wait may have changed since the store was last asked. */
  isStale = false;
  readonly #clock: () => number;
  #reading = 0;
  /** Time that timers slept but the clock did not show. It makes timeouts hold under a stopped clock. */
  #unseenMs = 0;
  #dueAt: number;

  constructor(key: string, clock: () => number, waitMs: number) {
    this.key = key;
    this.#clock = clock;
    this.#dueAt = this.now() + waitMs;
  }

  get first(): Waiter | undefined {
    return this.waiters.values().next().value;
  }

  get isOverdue(): boolean {
    return this.now() >= this.#dueAt + GRACE_MS;
  }

  now(): number {
    try {
      this.#reading = this.#clock();
    } catch {
      // A broken clock counts as stopped here. The next attempt hands its error to a waiter.
    }
    return this.#reading + this.#unseenMs;
  }

  join(
    charge: PendingCharge,
    decision: LimiterDecision,
    timeoutMs: number,
    signal: AbortSignal | undefined,
  ): Waiter {
    const joinedAt = this.now();
    const deadline = joinedAt + timeoutMs;
    const waiter: Waiter = {
      charge,
      signal,
      turn: LimiterDecision.turnOf(decision),
      joinedAt,
      deadline,
      attempts: 1,
      decision,
      ending: undefined,
      nudge: undefined,
    };
    this.waiters.add(waiter);
    this.amount += charge.amount;
    return waiter;
  }

  /** Moves the last waiter ahead of those whose requests arrived after its own. */
  advance({ turn }: Waiter): void {
    for (const other of [...this.waiters]) {
      if (other.turn > turn && this.waiters.delete(other)) this.waiters.add(other);
    }
  }

  leave(waiter: Waiter, ending: Departure): void {
    this.waiters.delete(waiter);
    this.amount -= waiter.charge.amount;
    waiter.ending = ending;
    waiter.nudge?.();
  }

  timeSpentBy(waiter: Waiter): number {
    return Math.max(0, this.now() - waiter.joinedAt);
  }

  serveIn(waitMs: number): void {
    this.#dueAt = this.now() + waitMs;
    this.first?.nudge?.();
  }

  isDueFor(waiter: Waiter): boolean {
    return waiter.ending === undefined && this.now() >= this.#turnOf(waiter);
  }

  /** Only a store that does not answer keeps a waiter this far past its timeout. */
  hasOverstayed(waiter: Waiter): boolean {
    return waiter.ending === undefined && this.now() >= waiter.deadline + GRACE_MS;
  }

  /** Sleeps on a timer of the caller's own, until the waiter is nudged or has something to check. */
  async nap(waiter: Waiter): Promise<void> {
    const start = this.now();
    const until = Math.min(this.#turnOf(waiter), waiter.deadline + GRACE_MS);
    const delay = Math.max(0, Math.min(until - start, LONGEST_TIMER_MS));
    let timer: Timer | undefined;
    await new Promise<void>((resolve) => {
      waiter.nudge = resolve;
      timer = setTimeout(() => {
        const early = start + delay - this.now();
        if (early > CLOCK_SLACK_MS || early >= delay) this.#unseenMs += early;
        resolve();
      }, delay);
    });
    clearTimeout(timer);
  }

  #turnOf(waiter: Waiter): number {
    return waiter === this.first ? this.#dueAt : this.#dueAt + GRACE_MS;
  }
}
