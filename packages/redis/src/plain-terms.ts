import { packNumber } from "./packing.js";
import { TIME_OFFSET } from "./protocol.js";

/** The most that a window counts. The plain path does not cut a charge down to it. */
const LARGEST_USED = 8e15;
const SERVER_TIME = packNumber(0);

/** A charge as the script's plain path takes it: the limit, the amount, the maximum and the time. */
export class PlainTerms {
  readonly #untimed: string;
  readonly #onServerTime: string;

  private constructor(untimed: string) {
    this.#untimed = untimed;
    this.#onServerTime = untimed + SERVER_TIME;
  }

  /** Gives nothing for a charge that the path could never accept. `limit` is `ScriptLimits.plain`. */
  static of(limit: string | undefined, amount: number, maximum: number): PlainTerms | undefined {
    if (limit === undefined || amount === 0 || amount > maximum || maximum > LARGEST_USED) return undefined;
    return new PlainTerms(limit + packNumber(amount) + packNumber(maximum));
  }

  packedAt(now: number | undefined): string {
    return now === undefined ? this.#onServerTime : this.#untimed + packNumber(now + TIME_OFFSET);
  }
}
