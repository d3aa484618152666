import type { Fine } from "../stores/store.js";
import { LARGEST_USED } from "./amounts.js";
import { type Column, moveRow, resized } from "./columns.js";
import type { PenaltyRule } from "./compile-limit.js";

const RETRY_AT = 0;
const NEXT_OVERSTEP_AT = 1;
const WIDTH = 2;

export interface Offence {
  readonly amount: number;
  readonly used: number;
  readonly maximum: number;
  readonly windowMs: number;
  readonly now: number;
}

export interface Sentence extends Omit<Fine, "rule"> {
  readonly segments: number;
}

/** Rounds down, but forgives a product such as 100 × 0.29 that falls a hair short of a whole number. */
function shareAtMost(amount: number, share: number): number {
  const nearest = Math.round(amount * share);
  return nearest / amount > share ? nearest - 1 : nearest;
}

/** No fine takes the amount used past this. */
export function ceilingOfFines(maximum: number, { cap }: PenaltyRule): number {
  return Math.min(maximum + shareAtMost(maximum, cap), LARGEST_USED);
}

/** What one limit remembers of each tenant's refusals, and the fines that follow from it. */
export class PenaltyRecord implements Column {
  // Both cells are deadlines, where 0 means none.
  #cells = new Float64Array(0);

  /** Works out the fine for a refusal, if there is one, and remembers an overstep. */
  judge(slot: number, rule: PenaltyRule, offence: Offence): Sentence | undefined {
    const { amount, used, maximum, windowMs, now } = offence;
    const room = ceilingOfFines(maximum, rule) - used;
    if (this.#isPending(slot, RETRY_AT, now)) {
      const fine = Math.min(Math.round(amount * rule.overhead), room);
      return fine > 0 ? { kind: "overhead", amount: fine, segments: rule.overheadSegments } : undefined;
    }
    const fine = Math.min(Math.round(maximum * rule.overstep), room);
    if (fine <= 0 || this.#isPending(slot, NEXT_OVERSTEP_AT, now)) return undefined;
    this.#cells[slot * WIDTH + NEXT_OVERSTEP_AT] = now + windowMs;
    return { kind: "overstep", amount: fine, segments: rule.overstepSegments };
  }

  rememberRetry(slot: number, retryAt: number): void {
    this.#cells[slot * WIDTH + RETRY_AT] = retryAt;
  }

  deadlines(slot: number): [retryAt: number, nextOverstepAt: number] {
    return [this.#cells[slot * WIDTH + RETRY_AT], this.#cells[slot * WIDTH + NEXT_OVERSTEP_AT]];
  }

  restore(slot: number, retryAt: number, nextOverstepAt: number): void {
    this.#cells[slot * WIDTH + RETRY_AT] = retryAt;
    this.#cells[slot * WIDTH + NEXT_OVERSTEP_AT] = nextOverstepAt;
  }

  isClear(slot: number, now: number): boolean {
    return !this.#isPending(slot, RETRY_AT, now) && !this.#isPending(slot, NEXT_OVERSTEP_AT, now);
  }

  resize(capacity: number): void {
    this.#cells = resized(this.#cells, capacity * WIDTH);
  }

  move(from: number, to: number): void {
    moveRow(this.#cells, WIDTH, from, to);
  }

  #isPending(slot: number, cell: number, now: number): boolean {
    const deadline = this.#cells[slot * WIDTH + cell];
    return deadline !== 0 && now < deadline;
  }
}
