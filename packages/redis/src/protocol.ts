import { Buffer } from "node:buffer";
import type { Charge, Limit, LimitFine, LimitUsage, StoreDecision } from "@loadgate/core/internal";

// What the script and this package say to each other. Each release sends its own script, so unlike the
// stored format this may change freely.

export const OPERATIONS = {
  submit: 1,
  wait: 2,
  reserve: 3,
  force: 4,
  probe: 5,
  correct: 6,
  read: 7,
  block: 8,
  reset: 9,
  forgive: 10,
  override: 11,
  "give-back": 12,
} as const;
/**
 * Added to the code of an operation that has seven more arguments before its own: the limits that it skips; the
 * amount, time, generation and skipped limits of a charge to take back first; its lockout; and each limit's
 * `redisArguments`.
 */
export const EXTENDED = 16;
export const REASONS: readonly StoreDecision["reason"][] = [
  "accepted",
  "over-limit",
  "never-fits",
  "blocked",
];
export const FINES: readonly LimitFine["kind"][] = ["overstep", "overhead"];

/** Bits of a decision's head. The first two say that more numbers follow its fines. */
export const FLAGS = { HAS_IN_USE: 134_217_728, HAS_SIZES: 268_435_456, IS_LOCKED_OUT: 536_870_912 } as const;

/** Stands for `Infinity` in a reply, which holds only integers. */
export const INFINITE = -1;
/** Stands for an operation's whole answer when its key holds something else than a known format. */
export const UNREADABLE = -2;
/**
 * A head of this or less accepts a plain charge, and is lower by the amount that remains. One more number follows: the
 * generation, plus `GENERATIONS` for each segment until the oldest charge expires.
 */
export const PLAIN_ANSWER = -3;
export const GENERATIONS = 4_294_967_296;

/** Added to the key's index in a plain charge whose terms differ from those of the one before. */
export const NEW_TERMS = 64;
/** Added to the time of a plain charge, so that it is above 0, which stands for the server's. */
export const TIME_OFFSET: number = 2 ** 47;

/** The script refuses a call that is older than this. Its receipt lasts longer, so no resend outlives it. */
export const CALL_LIFE_MS = 30_000;

/**
 * Walks through a reply: the server's time, news of the receipt, then each operation's answer in turn. It is a list of
 * integers, or the same as doubles for a client that takes bytes.
 */
export class Reply {
  readonly time: number;
  /** The serial number in the receipt that the call found, or 0. */
  readonly lastSerial: number;
  /** Whether the call left a receipt of its own. */
  readonly hasWritten: boolean;
  readonly #items: readonly unknown[] | Buffer;
  #at = 0;

  constructor(items: unknown) {
    this.#items = Array.isArray(items) || items instanceof Buffer ? items : [];
    this.time = this.next();
    if (Number.isNaN(this.time)) {
      throw new Error(`Expected a list of integers from Redis; received ${String(items).slice(0, 60)}.`);
    }
    const receipt = this.next();
    this.lastSerial = Math.floor(receipt / 2);
    this.hasWritten = receipt % 2 === 1;
  }

  /** Whether the script refused the call as too old. */
  get isEmpty(): boolean {
    return this.#items.length === 2;
  }

  /** Gives `NaN` past the end. */
  next(): number {
    const items = this.#items;
    const at = this.#at++;
    if (!(items instanceof Buffer)) return Number(items[at]);
    // Redis cuts off any fraction in a list, and has no negative zero there.
    return 8 * at + 8 <= items.length ? Math.trunc(items.readDoubleLE(8 * at)) + 0 : Number.NaN;
  }

  #nextOrInfinity(): number {
    const number = this.next();
    return number === INFINITE ? Infinity : number;
  }

  /** `head` packs the reason, the tightest limit, the number of fines, the violated limits and the flags. */
  decision(head: number, at: number, { mode, wantsUsed, maxima, rates }: Charge): StoreDecision {
    const isAccepted = (head & 3) === 0;
    const remaining = this.#nextOrInfinity();
    const resetInMs = this.#nextOrInfinity();
    const last = this.#nextOrInfinity();
    const fines = (head >> 6) & 31;
    const decision: StoreDecision = {
      reason: REASONS[head & 3],
      retryInMs: isAccepted ? 0 : last,
      tightest: (head >> 2) & 15,
      remaining,
      resetInMs,
      violated: (head >> 11) & 0xffff,
      fines: fines === 0 ? undefined : Array.from({ length: fines }, () => this.#fine()),
      inUse: head & FLAGS.HAS_IN_USE ? this.next() : undefined,
      at,
      generation: isAccepted ? last : 0,
    };
    if (decision.reason === "blocked") decision.blockedMs = this.#nextOrInfinity();
    if (head & FLAGS.IS_LOCKED_OUT) decision.isLockedOut = true;
    if (head & FLAGS.HAS_SIZES) {
      const next = (): number => this.#nextOrInfinity();
      decision.sizes = { maxima: maxima.map(next), rates: rates?.map(next) };
    }
    decision.inUse ??= (decision.sizes?.maxima ?? maxima)[decision.tightest] - remaining;
    if (mode === "reserve" && isAccepted) decision.retryInMs = this.next();
    if (wantsUsed && decision.reason !== "blocked") decision.used = maxima.map(() => this.next());
    return decision;
  }

  /** Reads the answer that `PLAIN_ANSWER` describes. */
  plainDecision(head: number, at: number, maximum: number, { windowMs, segments }: Limit): StoreDecision {
    const packed = this.next();
    const remaining = PLAIN_ANSWER - head;
    const segmentMs = windowMs / segments;
    return {
      reason: "accepted",
      retryInMs: 0,
      tightest: 0,
      remaining,
      resetInMs: (Math.floor(at / segmentMs) + Math.floor(packed / GENERATIONS)) * segmentMs - at,
      violated: 0,
      fines: undefined,
      inUse: maximum - remaining,
      at,
      generation: packed % GENERATIONS,
    };
  }

  #fine(): LimitFine {
    const code = this.next();
    return { rule: code >> 1, kind: FINES[code & 1], amount: this.next() };
  }

  /** Takes the number of segments that count under each limit. */
  usages(spans: readonly number[]): LimitUsage[] {
    const blockedMs = this.#nextOrInfinity();
    return spans.map((span) => {
      const [maximum, rate, resetInMs, used] = [
        this.#nextOrInfinity(),
        this.#nextOrInfinity(),
        this.next(),
        this.next(),
      ];
      const segments = new Array<number>(span).fill(0);
      for (let left = this.next(); left > 0; left--) segments[this.next()] = this.next();
      return { used, segments, maximum, rate, resetInMs, blockedMs };
    });
  }
}
