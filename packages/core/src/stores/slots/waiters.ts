import type { PendingSlot, SlotDecision } from "../../guards/semaphore/slot.js";
import { LONGEST_TIMER_MS, type Timer } from "../../shared/timers.js";

interface Waiter {
  readonly priority: number;
  /** Counts arrivals from 1. */
  readonly number: number;
  readonly resolve: (answer: SlotDecision) => void;
  isOverdue: boolean;
  timer: Timer | undefined;
}

/** One process's applicants for a key, highest priority first. None times out before the store is asked for it. */
export class Waiters {
  readonly #list: Waiter[] = [];
  readonly #onLeave: () => void;
  #arrivals = 0;
  /** The store has answered for all arrivals up to this one. */
  #answered = 0;

  constructor(onLeave: () => void) {
    this.#onLeave = onLeave;
  }

  get size(): number {
    return this.#list.length;
  }

  get arrivals(): number {
    return this.#arrivals;
  }

  get hasPatience(): boolean {
    return this.#list.some(({ isOverdue }) => !isOverdue);
  }

  join(priority: number, timeoutMs: number, mostWaiters: number): PendingSlot {
    let resolve: Waiter["resolve"] = () => {};
    const answer = new Promise<SlotDecision>((settle) => {
      resolve = settle;
    });
    const waiter: Waiter = {
      priority,
      number: ++this.#arrivals,
      resolve,
      isOverdue: timeoutMs === 0,
      timer: undefined,
    };
    this.#list.splice(this.#list.findLastIndex((other) => other.priority >= priority) + 1, 0, waiter);
    if (timeoutMs > 0 && timeoutMs < Infinity) this.#sleep(waiter, timeoutMs);
    if (this.#list.length > mostWaiters) {
      const last = this.#list[mostWaiters];
      this.#answer(last, last === waiter ? "queue-full" : "evicted");
    }
    return { answer, leave: () => this.#leave(waiter, undefined) };
  }

  grantFirst(release: () => void): void {
    this.#answer(this.#list[0], release);
  }

  /** The store had no room for those up to arrival `asked`: turns away the ones that cannot wait. */
  disappoint(asked: number, maxQueue: number): void {
    const askedBefore = this.#answered;
    this.#answered = asked;
    let queued = 0;
    for (const waiter of this.#list.filter(({ number }) => number <= asked)) {
      if (waiter.isOverdue) this.#answer(waiter, "timeout");
      else if (++queued > maxQueue)
        this.#answer(waiter, waiter.number > askedBefore ? "queue-full" : "evicted");
    }
  }

  refuseAll(reason: "closed" | "store-unavailable"): void {
    while (this.#list.length > 0) this.#answer(this.#list[0], reason);
  }

  #sleep(waiter: Waiter, ms: number): void {
    const wake = (): void => {
      if (ms > LONGEST_TIMER_MS) this.#sleep(waiter, ms - LONGEST_TIMER_MS);
      else if (waiter.number <= this.#answered) this.#leave(waiter, "timeout");
      else waiter.isOverdue = true;
    };
    waiter.timer = setTimeout(wake, Math.min(ms, LONGEST_TIMER_MS));
  }

  #leave(waiter: Waiter, answer: SlotDecision): void {
    if (this.#answer(waiter, answer)) this.#onLeave();
  }

  #answer(waiter: Waiter, answer: SlotDecision): boolean {
    const index = this.#list.indexOf(waiter);
    if (index < 0) return false;
    this.#list.splice(index, 1);
    clearTimeout(waiter.timer);
    waiter.resolve(answer);
    return true;
  }
}
