import { checkChoice } from "../shared/checks.js";
import { type Complaint, conflictingOptions, invalidOption } from "../shared/errors.js";
import {
  type Algorithm,
  type AlgorithmEncoding,
  LATEST_TIME,
  type LimitShortcut,
  type LimitTable,
  STORED_SLOT,
} from "./algorithm.js";
import { LARGEST_USED } from "./amounts.js";
import { CALENDARS, DAY_MS, datesIn, type Period, periodAt } from "./calendar-periods.js";
import type { LimitSizes } from "./charge.js";
import { moveRow, resized } from "./columns.js";
import { compileByTenant, type Limit } from "./limit.js";
import type { Calendar } from "./options.js";
import { SegmentGrid } from "./segment-grid.js";

/** The usual lengths of `CALENDARS`, which headers announce and by which stores tell them apart. */
const DAYS = [1, 7, 30, 365];

/** Its `parameter` is the start day. */
interface CalendarLimit extends Limit {
  readonly calendar: Calendar;
  readonly timeZone: string;
}

function periodOf(limit: Limit, startDay: number | undefined, time: number): Period {
  const { calendar, timeZone, parameter } = limit as CalendarLimit;
  return periodAt(calendar, timeZone, startDay ?? (typeof parameter === "number" ? parameter : 1), time);
}

const USED = 0;
/** The time of the period's first charge. Earlier ones were another period's, and cannot be refunded. */
const SINCE = 1;
const ENDS_AT = 2;
/** 1 for usage that was taken over before the tenant's start day was known. */
const IS_ADOPTED = 3;
const WIDTH = 4;

/**
 * One sum for each tenant, which expires whole. A period's end is fixed by its first charge, so a new zone or
 * start day holds from the next period, and frees nothing early.
 */
class CalendarQuota implements LimitTable, LimitShortcut {
  declare readonly limit: Limit;
  readonly shortcut: LimitShortcut = this;
  cells: Float64Array = new Float64Array(0);
  /** Of the slot last measured. */
  #startDay: number | undefined;

  constructor(limit: Limit) {
    this.limit = limit;
  }

  isEmpty(slot: number, now: number): boolean {
    return this.used(slot) === 0 || now >= this.timeOfFirstExpiry(slot);
  }

  horizon(now: number): number {
    return now;
  }

  adopt(source: LimitTable, slot: number, now: number): void {
    const row = slot * WIDTH;
    if (source instanceof CalendarQuota && source.limit.windowMs === this.limit.windowMs)
      this.cells.set(source.cells.subarray(row, row + WIDTH), row);
    else {
      this.charge(slot, source.measure(slot, now), now);
      this.cells[row + IS_ADOPTED] = 1;
    }
  }

  measure(slot: number, now: number, sizes?: LimitSizes, index = 0): number {
    const { cells } = this;
    const row = slot * WIDTH;
    this.#startDay = sizes?.parameters?.[index];
    if (sizes && cells[row + IS_ADOPTED]) {
      cells[row + ENDS_AT] = periodOf(this.limit, this.#startDay, cells[row + SINCE])[1];
      cells[row + IS_ADOPTED] = 0;
    }
    if (now >= cells[row + ENDS_AT]) cells[row + USED] = 0;
    return cells[row + USED];
  }

  used(slot: number): number {
    return this.cells[slot * WIDTH + USED];
  }

  charge(slot: number, amount: number, now: number): void {
    const { cells } = this;
    const row = slot * WIDTH;
    cells[row + ENDS_AT] = this.#endOf(slot, now);
    if (cells[row + USED] === 0 || now < cells[row + SINCE]) cells[row + SINCE] = now;
    cells[row + USED] = Math.min(cells[row + USED] + amount, LARGEST_USED);
  }

  refund(slot: number, amount: number, chargedAt: number): void {
    if (chargedAt >= this.cells[slot * WIDTH + SINCE]) this.giveBack(slot, amount);
  }

  giveBack(slot: number, amount: number): void {
    this.addToNewest(slot, -Math.min(amount, this.used(slot)));
  }

  timeOfRoom(slot: number, amount: number, maximum: number, now: number): number {
    // For a line that needs several periods, the later ones count at their usual length.
    const periods = Math.ceil((amount - Math.max(0, maximum - this.used(slot))) / maximum);
    return this.#endOf(slot, now) + (periods - 1) * this.limit.windowMs;
  }

  timeOfReset(slot: number, pending: number, _maximum: number, now: number): number {
    return this.used(slot) + pending > 0 ? this.#endOf(slot, now) : now;
  }

  amounts(): number[] {
    return [];
  }

  usedIfFresh(slot: number, now: number): number {
    return this.isEmpty(slot, now) || this.cells[slot * WIDTH + IS_ADOPTED] ? NaN : this.used(slot);
  }

  isCurrent(slot: number, now: number): boolean {
    return now >= this.cells[slot * WIDTH + SINCE];
  }

  addToNewest(slot: number, amount: number): void {
    this.cells[slot * WIDTH + USED] += amount;
  }

  timeOfLevel(slot: number): number {
    return this.timeOfFirstExpiry(slot);
  }

  timeOfFirstExpiry(slot: number): number {
    return this.cells[slot * WIDTH + ENDS_AT];
  }

  resize(capacity: number): void {
    this.cells = resized(this.cells, capacity * WIDTH);
  }

  move(from: number, to: number): void {
    moveRow(this.cells, WIDTH, from, to);
  }

  #endOf(slot: number, now: number): number {
    return this.used(slot) > 0 ? this.timeOfFirstExpiry(slot) : periodOf(this.limit, this.#startDay, now)[1];
  }
}

function checkStartDay(name: string, value: unknown, complain: Complaint): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= 31) return value;
  throw complain(name, "a whole number from 1 to 31", value);
}

export const calendarQuota: Algorithm = {
  name: "calendar",
  fields: ["calendar", "timeZone", "startDay"],
  compile(prefix, { calendar: given, timeZone = "UTC", startDay = 1 }) {
    const calendar = checkChoice(`${prefix}calendar`, given, CALENDARS);
    const parameter = compileByTenant(`${prefix}startDay`, startDay, checkStartDay);
    if (calendar !== "month" && parameter !== 1)
      throw conflictingOptions(`${prefix}startDay`, `${prefix}calendar`, 'Only "month" has a start day.');
    try {
      datesIn(timeZone);
    } catch {
      throw invalidOption(`${prefix}timeZone`, 'an IANA time zone, such as "Europe/Paris"', timeZone);
    }
    const windowMs = DAYS[CALENDARS.indexOf(calendar)] * DAY_MS;
    return {
      name: calendar,
      windowMs,
      segments: 0,
      strict: false,
      penalties: undefined,
      calendar,
      timeZone,
      parameter,
    };
  },
  createTable: (limit) => new CalendarQuota(limit),
  isLasting: true,
  // Midnight falls on a quarter of an hour in every zone.
  gridOf: () => new SegmentGrid(900_000, 1),
};

/** An entry is the period's usual length, and then the amount used, the time of its first charge and its end. */
export const calendarEncoding: AlgorithmEncoding = {
  algorithm: "calendar",
  kind: "c",
  shapeOf: ({ windowMs }) => [windowMs],
  isSound: ([, used, ...times]) =>
    used >= 0 &&
    used <= LARGEST_USED &&
    times.length === 2 &&
    times.every((time) => Math.abs(time) <= LATEST_TIME),
  restore([windowMs, ...row], limit) {
    const quota = new CalendarQuota({ ...limit, algorithm: calendarQuota.name, windowMs });
    quota.cells = Float64Array.of(...row, 0);
    return quota;
  },
  save: (quota: CalendarQuota, now) => [
    quota.isEmpty(STORED_SLOT, now) ? now : quota.timeOfFirstExpiry(STORED_SLOT),
    ...quota.cells.subarray(0, IS_ADOPTED),
  ],
  redisForm: () => 4,
  // Lua knows no time zones, and the server's clock may be in the period before or after this process's.
  redisArguments: periodOf,
};
