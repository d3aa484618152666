import { checkBoolean, checkInteger } from "../shared/checks.js";
import { CENTURY_MS } from "../shared/duration.js";
import {
  type Algorithm,
  type AlgorithmEncoding,
  LARGEST_SKEW_MS,
  LATEST_TIME,
  type LimitEntry,
  type LimitShortcut,
  type LimitTable,
  STORED_SLOT,
} from "./algorithm.js";
import { LARGEST_USED } from "./amounts.js";
import type { LimitFine } from "./charge.js";
import { type Limit, readWindow } from "./limit.js";
import { compilePenalties, PenaltyRecord } from "./penalties.js";
import { SegmentGrid } from "./segment-grid.js";
import { SegmentTable } from "./segment-table.js";

const MOST_SEGMENTS = 100_000;

function gridOf({ windowMs, segments }: Limit): SegmentGrid {
  return new SegmentGrid(windowMs, segments);
}

function hasSameShape(a: Limit, b: Limit): boolean {
  return (
    a.algorithm === b.algorithm &&
    a.windowMs === b.windowMs &&
    a.segments === b.segments &&
    a.strict === b.strict
  );
}

/** The weighted sliding window: load stays in the segment that it came in, and expires with it. */
export class SlidingWindow implements LimitTable {
  declare readonly limit: Limit;
  readonly table: SegmentTable;
  declare readonly record: PenaltyRecord | undefined;
  declare readonly shortcut: LimitShortcut | undefined;

  constructor(limit: Limit, now: number, earlier?: LimitTable) {
    const window = earlier instanceof SlidingWindow ? earlier : undefined;
    this.limit = limit;
    this.table =
      window && hasSameShape(limit, window.limit)
        ? window.table
        : new SegmentTable(
            gridOf(limit),
            limit.segments + Number(limit.strict),
            earlier?.horizon(now) ?? now,
          );
    this.record = limit.penalties && (window?.record ?? new PenaltyRecord());
    this.shortcut = this.table;
  }

  /** Drops the segments that no longer count, and returns the amount still used. */
  measure(slot: number, now: number): number {
    const { table } = this;
    const first = table.firstAt(now);
    if (table.oldest(slot) < first && table.used(slot) > 0) {
      table.dropBefore(slot, first);
      table.heldSince = table.grid.startOf(first);
    }
    return table.used(slot);
  }

  used(slot: number): number {
    return this.table.used(slot);
  }

  horizon(now: number): number {
    const { table } = this;
    return Math.max(table.heldSince, table.grid.startOf(table.firstAt(now)));
  }

  isEmpty(slot: number, now: number): boolean {
    const { table } = this;
    const hasExpired = table.used(slot) === 0 || table.newest(slot) < table.firstAt(now);
    return hasExpired && (this.record?.isClear(slot, now) ?? true);
  }

  charge(slot: number, amount: number, now: number): void {
    const { table } = this;
    if (now < table.heldSince) table.heldSince = now;
    const counted = Math.min(amount, LARGEST_USED - table.used(slot));
    if (counted > 0) table.add(slot, this.currentSegment(slot, now), counted);
  }

  fine(slot: number, amount: number, maximum: number, now: number): Omit<LimitFine, "rule"> | undefined {
    const current = this.currentSegment(slot, now);
    return this.record?.fine(this.table, slot, this.limit, { amount, maximum, current, now });
  }

  rewind(slot: number, now: number): boolean {
    const { table } = this;
    if (table.used(slot) === 0 || table.grid.startOf(table.newest(slot)) <= now + LARGEST_SKEW_MS)
      return false;
    const current = table.grid.indexAt(now);
    let moved = 0;
    while (table.used(slot) > 0 && table.newest(slot) > current)
      moved += table.take(slot, table.newest(slot), Infinity);
    this.charge(slot, moved, now);
    return true;
  }

  rememberRetry(slot: number, retryAt: number): void {
    this.record?.rememberRetry(slot, retryAt);
  }

  refund(slot: number, amount: number, chargedAt: number, now: number): void {
    if (chargedAt < this.horizon(now)) return;
    const { table } = this;
    // The charge is in a later segment only if the clock stepped back or the window was changed.
    let segment = Math.max(table.grid.indexAt(chargedAt), table.oldest(slot));
    for (let left = amount; left > 0 && segment <= table.newest(slot); segment++) {
      left -= table.take(slot, segment, left);
    }
  }

  giveBack(slot: number, amount: number, _now: number): void {
    const { table } = this;
    for (let left = amount; left > 0 && table.used(slot) > 0; )
      left -= table.take(slot, table.newest(slot), left);
    // Nothing is left of any fine, and the retry time last given no longer holds.
    if (table.used(slot) === 0) this.record?.move(slot, slot);
  }

  timeOfRoom(slot: number, amount: number, maximum: number, now: number): number {
    if (amount <= maximum) return this.table.timeOfLevel(slot, maximum - amount, now);
    const { grid, span } = this.table;
    const fullWindows = Math.ceil(amount / maximum) - 1;
    const firstPart = this.table.timeOfLevel(slot, maximum * (fullWindows + 1) - amount, now);
    return grid.startOf(grid.indexAt(firstPart) + fullWindows * span);
  }

  timeOfReset(slot: number, pending: number, maximum: number, now: number): number {
    const { table } = this;
    const used = table.used(slot);
    if (used === 0) return pending > 0 ? table.grid.startOf(table.grid.indexAt(now) + table.span) : now;
    if (used <= maximum) return table.timeOfFirstExpiry(slot);
    return this.table.timeOfLevel(slot, maximum - 1, now);
  }

  amounts(slot: number, now: number): number[] {
    const { table } = this;
    const first = this.currentSegment(slot, now) - table.span + 1;
    return Array.from({ length: table.span }, (_, offset) => table.amountIn(slot, first + offset));
  }

  /** Each amount goes to the latest time it can have had. */
  adopt(source: LimitTable, slot: number, now: number): void {
    const { table } = this;
    const from = source instanceof SlidingWindow ? source.table : undefined;
    if (from === table) return;
    const used = source.measure(slot, now);
    if (used === 0) return;
    if (from === undefined) {
      this.charge(slot, used, now);
      return;
    }
    for (let segment = from.oldest(slot); segment <= from.newest(slot); segment++) {
      const amount = from.amountIn(slot, segment);
      if (amount === 0) continue;
      const target = table.grid.indexAt(Math.min(now, from.grid.startOf(segment + 1) - 1));
      if (target >= table.firstAt(now)) table.add(slot, target, amount);
    }
  }

  resize(capacity: number): void {
    this.table.resize(capacity);
    this.record?.resize(capacity);
  }

  move(from: number, to: number): void {
    this.table.move(from, to);
    this.record?.move(from, to);
  }

  /** While the clock is a little behind, charges stay in the newest segment, so nothing is freed early. */
  protected currentSegment(slot: number, now: number): number {
    const { table } = this;
    const segment = table.grid.indexAt(now);
    return segment < table.newest(slot) && table.used(slot) > 0 ? table.newest(slot) : segment;
  }
}

// An entry is the window, segments and `strict`; the oldest refundable time; the two deadlines of penalties;
// and then pairs of a segment and its amount. Each segment after the first is a distance from the one before.
const KIND = "w";

export function shapeOfWindow({ windowMs, segments, strict }: Limit): number[] {
  return [windowMs, segments, Number(strict)];
}

export function isSoundWindow(numbers: readonly number[]): boolean {
  const [windowMs, segments, strict, , , , ...usage] = numbers;
  const distance = usage.reduce((sum, step, index) => (index > 0 && index % 2 === 0 ? sum + step : sum), 0);
  const used = usage.reduce((sum, amount, index) => (index % 2 === 1 ? sum + amount : sum), 0);
  // Past the safe integers, a walk over the segments would never advance.
  const farthest = Math.abs(usage[0] ?? 0) + 2 * (segments + 1);
  const isShape =
    windowMs >= 1 &&
    windowMs <= CENTURY_MS &&
    segments >= 1 &&
    segments <= MOST_SEGMENTS &&
    (strict === 0 || strict === 1);
  return (
    numbers.length >= 6 &&
    isShape &&
    usage.length % 2 === 0 &&
    usage.slice(1).every((number) => number > 0) &&
    distance < segments + strict &&
    used <= LARGEST_USED &&
    Number.isSafeInteger(farthest) &&
    (farthest * windowMs) / segments <= LATEST_TIME
  );
}

export function restoreWindow(algorithm: Algorithm, numbers: readonly number[], limit: Limit): LimitTable {
  const [windowMs, segments, strict, heldSince, retryAt, nextOverstepAt, ...usage] = numbers;
  const stored = { ...limit, algorithm: algorithm.name, windowMs, segments, strict: strict === 1 };
  const window = algorithm.createTable(stored, heldSince) as SlidingWindow;
  window.resize(1);
  window.record?.restore(STORED_SLOT, retryAt, nextOverstepAt);
  for (let index = 0, segment = 0; index < usage.length; index += 2) {
    segment += usage[index];
    window.table.add(STORED_SLOT, segment, usage[index + 1]);
  }
  return window;
}

export function saveWindow(window: SlidingWindow, now: number, source?: LimitEntry): [number, ...number[]] {
  const { table, record } = window;
  // A configuration without penalties passes on the deadlines of one that has them.
  const deadlines =
    record?.deadlines(STORED_SLOT) ?? (source?.kind === KIND ? source.numbers.slice(4, 6) : [0, 0]);
  const usage: number[] = [];
  const newest = table.used(STORED_SLOT) > 0 ? table.newest(STORED_SLOT) : -Infinity;
  for (let segment = table.oldest(STORED_SLOT), last = 0; segment <= newest; segment++) {
    const amount = table.amountIn(STORED_SLOT, segment);
    if (amount === 0) continue;
    usage.push(segment - last, amount);
    last = segment;
  }
  const keepUntil = Math.max(table.timeOfLevel(STORED_SLOT, 0, now), ...deadlines.filter(Boolean));
  return [keepUntil, window.horizon(now), ...deadlines, ...usage];
}

export const windowEncoding: AlgorithmEncoding = {
  algorithm: "sliding-window",
  kind: KIND,
  shapeOf: shapeOfWindow,
  isSound: isSoundWindow,
  restore: (numbers, limit) => restoreWindow(slidingWindow, numbers, limit),
  save: saveWindow,
  redisForm: ({ strict }) => (strict ? 1 : 0),
};

export const slidingWindow: Algorithm = {
  name: "sliding-window",
  fields: ["window", "segments", "strict", "penalties"],
  compile(prefix, options) {
    const windowMs = readWindow(prefix, options);
    const { segments: wanted = 20, strict = false, penalties = {} } = options;
    // Both bounds keep segment arithmetic exact. Segments under a microsecond would expire alike anyway.
    const most = Math.min(MOST_SEGMENTS, Math.floor(Number.MAX_SAFE_INTEGER / windowMs));
    const segments = Math.min(checkInteger(`${prefix}segments`, wanted, 1, most), windowMs * 1000);
    return {
      windowMs,
      segments,
      strict: checkBoolean(`${prefix}strict`, strict),
      penalties: compilePenalties(`${prefix}penalties`, penalties, segments),
    };
  },
  createTable: (limit, now, earlier) => new SlidingWindow(limit, now, earlier),
  gridOf,
};
