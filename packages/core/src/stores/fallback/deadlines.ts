import type { Timer } from "../../shared/timers.js";
import type { Deadline } from "../store.js";

const PARTS = 4;
/** However often a deadline is renewed, it ends after this many steps, which is about twenty timeouts. */
const MOST_STEPS = 80;

/**
 * A deadline runs as a chain of timers, and each counts only for its own length however late it fires. So a
 * stall of the event loop uses up one step at most, and sockets are read between steps. The last step is
 * there to read a reply that came during a stall in the one before.
 */
function stepsOf(timeoutMs: number): number[] {
  if (timeoutMs === Infinity) return [];
  const part = Math.floor((timeoutMs - 1) / PARTS);
  const parts = new Array<number>(PARTS - 1).fill(part);
  return [...parts, timeoutMs - 1 - part * parts.length, 1].filter((ms) => ms > 0);
}

/** Calls that began together, and share one timer for as long as any of them is out. */
export class Cohort implements Deadline {
  expired = false;
  readonly #steps: readonly number[];
  #listeners: (() => void)[] = [];
  #pending = 0;
  #timer: Timer | undefined;
  #nextStep = 0;
  #stepsTaken = 0;

  constructor(steps: readonly number[]) {
    this.#steps = steps;
  }

  /** `onExpiry` may also run for a call that has left, if another has not. */
  join(onExpiry: () => void): void {
    this.#listeners.push(onExpiry);
    if (this.#pending++ > 0 || this.#steps.length === 0) return;
    this.renew();
    this.#wait();
  }

  leave(): void {
    if (--this.#pending > 0) return;
    clearTimeout(this.#timer);
    this.#listeners = [];
  }

  renew(): void {
    this.#nextStep = 0;
  }

  #wait(): void {
    this.#timer = setTimeout(
      () => {
        if (this.#nextStep < this.#steps.length && ++this.#stepsTaken < MOST_STEPS) this.#wait();
        else this.#expire();
      },
      this.#steps[this.#nextStep++],
    );
  }

  #expire(): void {
    this.expired = true;
    for (const listener of this.#listeners.splice(0)) listener();
  }
}

/**
 * Hands out the cohort of the calls being made now. It takes no more after the next microtask, because on
 * Cloudflare Workers a timer dies with the request that set it, and so cannot serve another.
 */
export class Deadlines {
  readonly #steps: readonly number[];
  #current: Cohort | undefined;
  readonly #seal = (): void => {
    this.#current = undefined;
  };

  constructor(timeoutMs: number) {
    this.#steps = stepsOf(timeoutMs);
  }

  current(): Cohort {
    if (this.#current === undefined) {
      this.#current = new Cohort(this.#steps);
      Promise.resolve().then(this.#seal);
    }
    return this.#current;
  }
}
