import type { Pacer as RealPacer } from "./pacer.js";
import type { ShedQueue } from "./shed-queue.js";

/**
 * What `#core-pacer` gives in a bundle for Workers. There the event loop cannot be measured, and the clock stands
 * still while code runs, so the real pacer would never find the loop behind.
 */
export class Pacer implements Pick<RealPacer, keyof RealPacer> {
  utilization = 0;
  declare readonly queue: ShedQueue;

  constructor(queue: ShedQueue) {
    this.queue = queue;
  }

  lagMs(): number {
    return 0;
  }

  isParking(): boolean {
    return false;
  }

  hasDelayed(): boolean {
    return false;
  }

  parks(): boolean {
    return false;
  }

  noteEnd(): void {}

  review(): void {}
}
