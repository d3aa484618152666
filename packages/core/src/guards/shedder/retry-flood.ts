const JUDGED_OVER_MS = 1000;
/** Reading and refusing this many takes a tenth of a core or more. */
const FLOOD_PER_SECOND = 3000;
const SLOWED_SHARE = 0.7;
const TRY_EVERY_MS = 30_000;

/**
 * Clients that retry without a pause send faster the sooner they are refused. Where a refusal costs about
 * as much as a real answer, they can keep the event loop full of refusals for ever. Queueing them before
 * the refusal slows them down. It does not slow traffic that arrives at a fixed rate, so it is tried, and
 * kept only if the rate falls.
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
