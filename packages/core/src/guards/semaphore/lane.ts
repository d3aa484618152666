import { type Queued, WaitQueue } from "../wait-queue.js";
import type { SlotDecision } from "./slot.js";

export interface Waiter extends Queued {
  rank: number;
  readonly lane: Lane;
  readonly units: number;
  /** Orders waiters for eviction from a full queue. That goes by priority even under FIFO or LIFO. */
  readonly evictionKey: EvictionKey;
  readonly signal: AbortSignal | undefined;
  isQueued: boolean;
  /** Stops its timer and its abort listener. */
  disarm: (() => void) | undefined;
  decide(decision: SlotDecision): void;
}

export interface EvictionKey extends Queued {
  waiter?: Waiter;
}

/** The waiters and the held weight of one partition. */
export class Lane {
  declare readonly share: number;
  heldUnits = 0;
  readonly #serving = new WaitQueue<Waiter>();
  readonly #eviction = new WaitQueue<EvictionKey>();

  constructor(share: number) {
    this.share = share;
  }

  get size(): number {
    return this.#serving.size;
  }

  /** The waiter to evict first. */
  get weakest(): Waiter | undefined {
    return this.#eviction.last?.waiter;
  }

  firstWithin(units: number): Waiter | undefined {
    const first = this.#serving.first;
    if (first === undefined || first.units <= units) return first;
    return this.waiters().find((waiter) => waiter.units <= units);
  }

  waiters(): Waiter[] {
    return this.#serving.toArray();
  }

  add(waiter: Waiter): void {
    waiter.evictionKey.waiter = waiter;
    this.#serving.add(waiter);
    this.#eviction.add(waiter.evictionKey);
  }

  remove(waiter: Waiter): void {
    this.#serving.remove(waiter);
    this.#eviction.remove(waiter.evictionKey);
  }

  /** Puts a waiter ahead of everyone who comes later. */
  pin(waiter: Waiter): void {
    this.#serving.remove(waiter);
    waiter.rank = -Infinity;
    this.#serving.add(waiter);
  }
}
