import { CALL_LIFE_MS } from "./protocol.js";

/**
 * A lane carries one call at a time, and has one receipt key in Redis that holds its last reply. So the
 * number of lanes bounds both the calls that wait in a client and the receipts on the server.
 */
export class Lanes {
  readonly #most: number;
  readonly #newReceiptKey: () => string;
  readonly #free: string[] = [];
  readonly #busy = new Set<string>();
  #takenAt = 0;
  #patienceMs = CALL_LIFE_MS;

  constructor(most: number, newReceiptKey: () => string) {
    this.#most = most;
    this.#newReceiptKey = newReceiptKey;
  }

  /** Gives the lane's receipt key, or `undefined` when all are busy. */
  take(now: number): string | undefined {
    if (this.#busy.size >= this.#most) {
      if (now - this.#takenAt < this.#patienceMs) return undefined;
      // Some clients drop calls without settling them. Doubling keeps a long outage from piling calls up.
      this.#busy.clear();
      this.#patienceMs *= 2;
    }
    const lane = this.#free.pop() ?? this.#newReceiptKey();
    this.#busy.add(lane);
    this.#takenAt = now;
    return lane;
  }

  release(lane: string): void {
    this.#patienceMs = CALL_LIFE_MS;
    if (this.#busy.delete(lane)) this.#free.push(lane);
  }
}
