import { CALL_LIFE_MS } from "./protocol.js";

/** A failover or a restart can put a lane's receipt back once, but not twice in so few calls. */
const CALLS_BETWEEN_SETBACKS = 32;

/** Carries one call at a time, and has one receipt key in Redis that holds its last reply. */
export class Lane {
  readonly receiptKey: string;
  /** How often its channel's lanes had been written off when it was made. */
  readonly era: number;
  #written = 0;
  #callsSinceSetback = Infinity;

  constructor(receiptKey: string, era: number) {
    this.receiptKey = receiptKey;
    this.era = era;
  }

  /**
   * Notices when its calls reach different servers, which each keep their own copy of the receipt. That happens behind
   * a proxy that routes a script by its first key alone. `found` is the serial number that a call found in the receipt,
   * and `written` the one that it left, or 0.
   */
  showsSplit(found: number, written: number): boolean {
    const isSetback = found > 0 && found < this.#written;
    const isSplit = isSetback && this.#callsSinceSetback < CALLS_BETWEEN_SETBACKS;
    this.#callsSinceSetback = isSetback ? 0 : this.#callsSinceSetback + 1;
    // After a failover, calls that write nothing would keep finding the same old receipt.
    this.#written = written || found;
    return isSplit;
  }
}

/** The number of lanes bounds both the calls that wait in a client and the receipts on the server. */
export class Lanes {
  readonly #most: number;
  readonly #newReceiptKey: () => string;
  readonly #free: Lane[] = [];
  #busy = 0;
  #era = 0;
  #takenAt = 0;
  #patienceMs = CALL_LIFE_MS;

  constructor(most: number, newReceiptKey: () => string) {
    this.#most = most;
    this.#newReceiptKey = newReceiptKey;
  }

  /** Gives `undefined` when all are busy. */
  take(now: number): Lane | undefined {
    if (this.#busy >= this.#most) {
      if (now - this.#takenAt < this.#patienceMs) return undefined;
      // Some clients drop calls without settling them. Doubling keeps a long outage from piling calls up.
      this.#busy = 0;
      this.#era++;
      this.#patienceMs *= 2;
    }
    this.#busy++;
    this.#takenAt = now;
    return this.#free.pop() ?? new Lane(this.#newReceiptKey(), this.#era);
  }

  release(lane: Lane): void {
    this.#patienceMs = CALL_LIFE_MS;
    if (lane.era !== this.#era) return;
    this.#busy--;
    this.#free.push(lane);
  }
}
