import { SAMPLES, SLACK_MS } from "./constants.js";

/** A probe runs the dependency at this share of what it can do, so that its queue is empty. */
export const PROBE_SHARE = 0.85;

/** Quick work, such as a cache hit, holds a slot too briefly to matter to a cap, so it counts for less. */
export function weightOf(latencyMs: number): number {
  return Math.min(1, latencyMs / SLACK_MS);
}

/** The latency of the work that started within a span of time. It is judged whole, or quick work would win. */
export class Probe {
  joined = 0;
  running = 0;
  #closesAt = Infinity;
  #sumOfStarts = 0;
  #weight = 0;
  #sum = 0;
  #sumOfSquares = 0;

  /** Work that still runs counts as if it ended now. `NaN` without any. */
  meanMs(now: number): number {
    return (this.#sum + this.running * now - this.#sumOfStarts) / (this.#weight + this.running);
  }

  spreadMs(now: number): number {
    return Math.sqrt(Math.max(0, this.#sumOfSquares / this.#weight - this.meanMs(now) ** 2));
  }

  isOver(now: number): boolean {
    return this.running === 0 && this.#isClosed(now);
  }

  /** Work joins for `openMs` from the first, and until there is enough of it to be no chance. */
  join(now: number, openMs: number): this | undefined {
    this.#closesAt = Math.min(this.#closesAt, now + openMs);
    if (this.#isClosed(now)) return undefined;
    this.joined++;
    this.running++;
    this.#sumOfStarts += now;
    return this;
  }

  end(startedAt: number, latencyMs: number, isSample: boolean): void {
    if (isSample) this.add(latencyMs);
    this.#sumOfStarts = --this.running > 0 ? this.#sumOfStarts - startedAt : 0;
  }

  add(latencyMs: number): void {
    const weight = weightOf(latencyMs);
    this.#weight += weight;
    this.#sum += weight * latencyMs;
    this.#sumOfSquares += weight * latencyMs ** 2;
  }

  #isClosed(now: number): boolean {
    return now > this.#closesAt && this.joined >= SAMPLES / 4;
  }
}
