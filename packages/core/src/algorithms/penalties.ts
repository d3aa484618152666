import { checkNumber } from "../shared/checks.js";
import { checkOptions } from "../shared/unknown-options.js";
import { LARGEST_USED } from "./amounts.js";
import type { LimitFine } from "./charge.js";
import { type Column, moveRow, resized } from "./columns.js";
import type { LimitPenalties } from "./limit.js";
import type { Penalties } from "./options.js";

export const PENALTY_FIELDS = ["overstep", "overstepSpread", "overhead", "overheadSpread", "cap"] as const;
const LARGEST_FACTOR = 1_000_000;

const RETRY_AT = 0;
const NEXT_OVERSTEP_AT = 1;
const WIDTH = 2;

interface Refusal {
  readonly amount: number;
  readonly used: number;
  readonly maximum: number;
  readonly windowMs: number;
  readonly now: number;
}

/** A fine, and the number of segments to spread it over. */
type SpreadFine = Omit<LimitFine, "rule"> & { readonly segments: number };

export function compilePenalties(
  path: string,
  options: Penalties,
  segments: number,
): LimitPenalties | undefined {
  checkOptions(options, PENALTY_FIELDS, `${path}.`);
  const { overstep = 0, overstepSpread = 0, overhead = 0, overheadSpread = 0, cap = 0.5 } = options;
  const spreadOver = (field: string, spread: number): number =>
    Math.max(1, Math.round(checkNumber(`${path}.${field}`, spread, 0, 1) * segments));
  const penalties: LimitPenalties = {
    overstep: checkNumber(`${path}.overstep`, overstep, 0, LARGEST_FACTOR),
    overstepSegments: spreadOver("overstepSpread", overstepSpread),
    overhead: checkNumber(`${path}.overhead`, overhead, 0, LARGEST_FACTOR),
    overheadSegments: spreadOver("overheadSpread", overheadSpread),
    cap: checkNumber(`${path}.cap`, cap, 0, LARGEST_FACTOR),
  };
  return overstep > 0 || overhead > 0 ? penalties : undefined;
}

/** Rounds down, but forgives a product such as 100 × 0.29 that falls a hair short of a whole number. */
function shareAtMost(amount: number, share: number): number {
  const nearest = Math.round(amount * share);
  return nearest / amount > share ? nearest - 1 : nearest;
}

/** No fine takes the amount used past this. */
export function ceilingOfFines(maximum: number, { cap }: LimitPenalties): number {
  return Math.min(maximum + shareAtMost(maximum, cap), LARGEST_USED);
}

/** What one limit remembers of each tenant's refusals, and the fines that follow from it. */
export class PenaltyRecord implements Column {
  // Both cells are deadlines, where 0 means none.
  #cells = new Float64Array(0);

  /** Works out the fine for a refusal, if there is one, and remembers an overstep. */
  judge(slot: number, penalties: LimitPenalties, refusal: Refusal): SpreadFine | undefined {
    const { amount, used, maximum, windowMs, now } = refusal;
    const room = ceilingOfFines(maximum, penalties) - used;
    if (this.#isPending(slot, RETRY_AT, now)) {
      const fine = Math.min(Math.round(amount * penalties.overhead), room);
      return fine > 0 ? { kind: "overhead", amount: fine, segments: penalties.overheadSegments } : undefined;
    }
    const fine = Math.min(Math.round(maximum * penalties.overstep), room);
    if (fine <= 0 || this.#isPending(slot, NEXT_OVERSTEP_AT, now)) return undefined;
    this.#cells[slot * WIDTH + NEXT_OVERSTEP_AT] = now + windowMs;
    return { kind: "overstep", amount: fine, segments: penalties.overstepSegments };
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
