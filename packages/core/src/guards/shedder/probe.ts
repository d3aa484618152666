import { SLACK_MS } from "./constants.js";

/** Quick work, such as a cache hit, holds a slot too briefly to matter to a cap, so it counts for less. */
export function weightOf(latencyMs: number): number {
  return Math.min(1, latencyMs / SLACK_MS);
}

/** The work that is started under a cap so low that it meets no queue. It is judged whole, or quick work would win. */
export class Probe {
  closesAt = Infinity;
  running = 0;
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

  /** Work joins for `openMs` from the first. */
  join(now: number, openMs: number): this | undefined {
    this.closesAt = Math.min(this.closesAt, now + openMs);
    if (now > this.closesAt) return undefined;
    this.running++;
    this.#sumOfStarts += now;
    return this;
  }

  end(startedAt: number, latencyMs: number, isSample: boolean): void {
    const weight = isSample ? weightOf(latencyMs) : 0;
    this.#weight += weight;
    this.#sum += weight * latencyMs;
    this.#sumOfSquares += weight * latencyMs ** 2;
    this.#sumOfStarts = --this.running > 0 ? this.#sumOfStarts - startedAt : 0;
  }
}
