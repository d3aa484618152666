import type { Calendar } from "./options.js";

export const CALENDARS: readonly Calendar[] = ["day", "week", "month", "year"];
export const DAY_MS = 86_400_000;

/** When a period starts, when it ends, and when the next one ends. */
export type Period = readonly [start: number, end: number, nextEnd: number];

/** The period last asked for, by calendar, start day and zone. Asking `Intl` takes a thousand decisions' time. */
const latest = new Map<string, Period>();

/** Gives a function from a time to its date in the zone, as days since 1970. Throws for an unknown zone. */
export function datesIn(timeZone: string): (time: number) => number {
  const { format } = new Intl.DateTimeFormat("en-US", { timeZone, day: "numeric" });
  return (time) => {
    // No zone is more than a day from UTC, so the day of the month tells which date it is.
    const dayOfMonth = Number(format(time));
    const utc = Math.floor(time / DAY_MS);
    return [utc - 1, utc + 1].find((date) => new Date(date * DAY_MS).getUTCDate() === dayOfMonth) ?? utc;
  };
}

/** The first date of the period that is `ahead` of the one in whose day, week, month or year `date` lies. */
function firstDate(calendar: Calendar, startDay: number, date: number, ahead: number): number {
  if (calendar === "day") return date + ahead;
  // The count of days starts on a Thursday.
  if (calendar === "week") return (Math.floor((date + 3) / 7) + ahead) * 7 - 3;
  const utc = new Date(date * DAY_MS);
  const year = utc.getUTCFullYear();
  const month = calendar === "year" ? 12 * ahead : utc.getUTCMonth() + ahead;
  // Day 0 of the next month is the last day of this one.
  return Math.min(Date.UTC(year, month, startDay), Date.UTC(year, month + 1, 0)) / DAY_MS;
}

export function periodAt(calendar: Calendar, timeZone: string, startDay: number, time: number): Period {
  const key = calendar + startDay + timeZone;
  const known = latest.get(key);
  if (known && time >= known[0] && time < known[1]) return known;
  const dateAt = datesIn(timeZone);
  const today = dateAt(time);
  // A search finds the first moment of a date also where a change of the clocks skips or repeats midnight.
  const startOf = (ahead: number): number => {
    const date = firstDate(calendar, startDay, today, ahead);
    let start = (date + 1) * DAY_MS;
    for (let step = 2 ** 27; step >= 1; step /= 2) if (dateAt(start - step) >= date) start -= step;
    return start;
  };
  const first = startOf(0) > time ? -1 : 0;
  const period: Period = [startOf(first), startOf(first + 1), startOf(first + 2)];
  latest.set(key, period);
  return period;
}
