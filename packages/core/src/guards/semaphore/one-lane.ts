import { Lane, type Waiter } from "./lane.js";

/** The queue of a cap without partitions. `Lanes` is a class apart, so that `limit()` alone does not bundle it. */
export class OneLane {
  /** For work in no partition. It has no guarantee, and only borrows. */
  readonly unnamed: Lane = new Lane(0);

  next(_limit: number, heaviestUnits: number): Waiter | undefined {
    return this.unnamed.firstWithin(heaviestUnits);
  }

  /** The waiter to evict from an overfull queue. */
  victim(_maxQueue: number): Waiter | undefined {
    return this.unnamed.weakest;
  }

  waiters(): Waiter[] {
    return this.unnamed.waiters();
  }
}
