import { goesBefore } from "../wait-queue.js";
import { Lane, type Waiter } from "./lane.js";
import type { OneLane } from "./one-lane.js";
import { UNITS_PER_WEIGHT } from "./semaphore-options.js";

/** The slots reserved for a partition: at least one if it has a share, however small the limit. */
export function guaranteeOf({ share }: Lane, limit: number): number {
  if (share === 0 || limit === 0) return 0;
  // The nudge keeps 0.29 × 100 from rounding down to 28.
  return Math.max(1, Math.floor(share * limit + 1e-9));
}

/** Chooses among partitions: whom to serve next, and whom to evict. */
export class Lanes implements OneLane {
  readonly named = new Map<string, Lane>();
  /** For work in no partition. It has no guarantee, and only borrows. */
  readonly unnamed: Lane = new Lane(0);
  readonly #all: Lane[] = [this.unnamed];

  constructor(shares: Iterable<[string, number]> = []) {
    for (const [name, share] of shares) this.named.set(name, new Lane(share));
    this.#all.push(...this.named.values());
  }

  /** A waiter within its guarantee goes before any borrower, whatever their priorities. */
  next(limit: number, heaviestUnits: number): Waiter | undefined {
    let best: Waiter | undefined;
    let isBestOwed = false;
    for (const lane of this.#all) {
      const waiter = lane.firstWithin(heaviestUnits);
      if (waiter === undefined) continue;
      const isOwed = lane.heldUnits + waiter.units <= guaranteeOf(lane, limit) * UNITS_PER_WEIGHT;
      if (best === undefined || (isOwed === isBestOwed ? goesBefore(waiter, best) : isOwed)) {
        best = waiter;
        isBestOwed = isOwed;
      }
    }
    return best;
  }

  /**
   * The waiter to evict from an overfull queue. It comes from a partition that exceeds its share of the
   * queue, and as shares total at most 1 there always is one.
   */
  victim(maxQueue: number): Waiter | undefined {
    let worst: Waiter | undefined;
    for (const lane of this.#all) {
      const waiter = lane.size > lane.share * maxQueue + 1e-9 ? lane.weakest : undefined;
      if (waiter && (worst === undefined || goesBefore(worst.evictionKey, waiter.evictionKey)))
        worst = waiter;
    }
    return worst;
  }

  waiters(): Waiter[] {
    return this.#all.flatMap((lane) => lane.waiters());
  }
}
