import { checkNumber } from "../shared/checks.js";
import { checkOptions } from "../shared/unknown-options.js";
import { LARGEST_USED } from "./amounts.js";
import type { LimitFine } from "./charge.js";
import { type Column, moveRow, resized } from "./columns.js";
import type { Limit, LimitPenalties } from "./limit.js";
import type { Penalties } from "./options.js";
import type { SegmentTable } from "./segment-table.js";

export const PENALTY_FIELDS = ["overstep", "overstepSpread", "overhead", "overheadSpread", "cap"] as const;
const LARGEST_FACTOR = 1_000_000;

const RETRY_AT = 0;
const NEXT_OVERSTEP_AT = 1;
const WIDTH = 2;

interface Refusal {
  readonly amount: number;
  readonly maximum: number;
  /** The segment that load is charged to now. */
  readonly current: number;
  readonly now: number;
}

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

/** Fines add to the usage only while less than this is used. */
function ceilingOfFines(maximum: number, { cap }: LimitPenalties): number {
  return Math.min(maximum + shareAtMost(maximum, cap), LARGEST_USED);
}

/**
 * A fine needs room under the cap, or older load to renew. A flood soon leaves a slot with neither. This counts
 * on `usedIfFresh` having given a number.
 */
export function mayFine(
  table: SegmentTable,
  slot: number,
  maximum: number,
  penalties: LimitPenalties,
): boolean {
  const current = Math.max(table.grid.index, table.newest(slot));
  return table.used(slot) < ceilingOfFines(maximum, penalties) || table.oldest(slot) < current;
}

/** Visits the parts of a fine that is spread evenly up to the segment `newest`, which gets the odd thousandths. */
function eachPart(
  amount: number,
  segments: number,
  newest: number,
  visit: (segment: number, part: number) => void,
): void {
  const share = Math.floor(amount / segments);
  if (amount > 0) visit(newest, amount - share * (segments - 1));
  for (let back = 1; back < segments && share > 0; back++) visit(newest - back, share);
}

/** What one limit remembers of each tenant's refusals, and the fines that follow from it. */
export class PenaltyRecord implements Column {
  // Both cells are deadlines, where 0 means none.
  #cells = new Float64Array(0);

  /** Charges the fine for a refusal, if there is one. docs/core.md has the rules. */
  fine(
    table: SegmentTable,
    slot: number,
    limit: Limit,
    refusal: Refusal,
  ): Omit<LimitFine, "rule"> | undefined {
    const { amount, maximum, current, now } = refusal;
    const penalties = limit.penalties as LimitPenalties;
    const { overstep, overstepSegments, overhead, overheadSegments } = penalties;
    const room = Math.max(0, ceilingOfFines(maximum, penalties) - table.used(slot));
    const add = (segment: number, part: number): void => table.add(slot, segment, part);
    const isEarly = this.#isPending(slot, RETRY_AT, now);
    const cell = slot * WIDTH + NEXT_OVERSTEP_AT;
    const fullOverstep = Math.round(maximum * overstep);
    let due = 0;
    if (!this.#isPending(slot, NEXT_OVERSTEP_AT, now)) due = isEarly ? 0 : Math.min(fullOverstep, room);
    else if (isEarly) {
      // Without this renewal, a fast client's fine would land beside its burst and expire with it.
      const finedIn = table.grid.indexAt(this.#cells[cell] - limit.windowMs);
      if (finedIn < table.grid.indexAt(now))
        eachPart(fullOverstep, overstepSegments, finedIn, (segment, part) => {
          due += table.take(slot, segment, part);
        });
    }
    if (due > 0) this.#cells[cell] = now + limit.windowMs;
    eachPart(due, overstepSegments, current, add);
    if (!isEarly) return due > 0 ? { kind: "overstep", amount: due } : undefined;

    const fullOverhead = Math.round(amount * overhead);
    const added = Math.min(fullOverhead, room);
    let charged = added;
    // At the cap, the fine makes old load new instead.
    while (charged < fullOverhead && table.used(slot) > 0 && table.oldest(slot) < current)
      charged += table.take(slot, table.oldest(slot), fullOverhead - charged);
    eachPart(charged, overheadSegments, current, add);
    return charged > 0 ? { kind: "overhead", amount: added } : undefined;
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
