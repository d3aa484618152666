import type { Charge, LimitFine, LimitUsage, StoreDecision } from "@loadgate/core/internal";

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
} as const;
/**
 * Added to the code of an operation that has five more arguments before its own: the limits that it skips,
 * and the amount, time, generation and skipped limits of a charge to take back first.
 */
export const EXTENDED = 16;
export const REASONS: readonly StoreDecision["reason"][] = [
  "accepted",
  "over-limit",
  "never-fits",
  "blocked",
];
export const FINES: readonly LimitFine["kind"][] = ["overstep", "overhead"];

/** Stands for `Infinity` in a reply, which holds only integers. */
export const INFINITE = -1;
/** Stands for an operation's whole answer when its key holds something else than a known format. */
export const UNREADABLE = -2;

/** The script refuses a call that is older than this. Its receipt lasts longer, so no resend outlives it. */
export const CALL_LIFE_MS = 30_000;

/** Walks through a reply: the server's time, then each operation's answer in turn. */
export class Reply {
  readonly time: number;
  readonly #items: readonly unknown[];
  #at = 1;

  constructor(items: unknown) {
    this.time = Array.isArray(items) ? Number(items[0]) : Number.NaN;
    if (Number.isNaN(this.time)) {
      throw new Error(`Expected a list of integers from Redis; received ${String(items).slice(0, 60)}.`);
    }
    this.#items = items as unknown[];
  }

  /** Whether the script refused the call as too old. */
  get isEmpty(): boolean {
    return this.#items.length === 1;
  }

  next(): number {
    return Number(this.#items[this.#at++]);
  }

  #nextOrInfinity(): number {
    const number = this.next();
    return number === INFINITE ? Infinity : number;
  }

  /** `head` packs the reason, the tightest limit, the number of fines and the violated limits. */
  decision(head: number, at: number): StoreDecision {
    const isAccepted = (head & 3) === 0;
    const remaining = this.#nextOrInfinity();
    const resetInMs = this.#nextOrInfinity();
    const last = this.#nextOrInfinity();
    const fines = (head >> 6) & 31;
    return {
      reason: REASONS[head & 3],
      retryInMs: isAccepted ? 0 : last,
      tightest: (head >> 2) & 15,
      remaining,
      resetInMs,
      violated: head >> 11,
      fines: fines === 0 ? undefined : Array.from({ length: fines }, () => this.#fine()),
      at,
      generation: isAccepted ? last : 0,
    };
  }

  /** The decision, and what follows it when the charge has `rates`. */
  decisionWithRates(head: number, at: number, { mode, wantsUsed, maxima }: Charge): StoreDecision {
    const decision = this.decision(head, at);
    if (mode === "reserve" && decision.reason === "accepted") decision.retryInMs = this.next();
    if (wantsUsed && decision.reason !== "blocked") decision.used = maxima.map(() => this.next());
    return decision;
  }

  #fine(): LimitFine {
    const code = this.next();
    return { rule: code >> 1, kind: FINES[code & 1], amount: this.next() };
  }

  usage(span: number): LimitUsage {
    const used = this.next();
    const segments = new Array<number>(span).fill(0);
    for (let left = this.next(); left > 0; left--) segments[this.next()] = this.next();
    return { used, segments };
  }
}
