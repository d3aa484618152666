const JUDGED_OVER_MS = 1000;
/** Reading and refusing this many takes a tenth of a core or more. */
const FLOOD_PER_SECOND = 3000;
const SLOWED_SHARE = 0.7;
const TRY_EVERY_MS = 30_000;

/**
 * Clients that retry without pause send faster the sooner they are refused. Before a quick handler, where a
 * refusal costs about as much as an answer, they can fill the loop with refusals for good. Making them wait ends
 * that. It does nothing for a flood that keeps its own pace, so it is tried, and kept only if the flood slows.
 */
export class RetryFlood {
  /** Work past the threshold should wait, rather than be refused at once. */
  isHeldBack = false;
  #judgedAt = -Infinity;
  #unserved = 0;
  #triedAt = -Infinity;
  #floodRate = 0;

  /** `unserved` counts all work so far that was refused or still waits. */
  review(now: number, unserved: number, isLoopBusy: boolean): void {
    if (now - this.#judgedAt < JUDGED_OVER_MS) return;
    const rate = (1000 * (unserved - this.#unserved)) / (now - this.#judgedAt);
    this.#judgedAt = now;
    this.#unserved = unserved;
    // A try that began while the flood was still swelling says nothing.
    if (now - this.#triedAt < TRY_EVERY_MS && rate < 2 * this.#floodRate) {
      if (rate > SLOWED_SHARE * this.#floodRate) this.isHeldBack = false;
      return;
    }
    this.isHeldBack = isLoopBusy && rate >= FLOOD_PER_SECOND;
    if (!this.isHeldBack) return;
    this.#triedAt = now;
    this.#floodRate = rate;
  }
}
