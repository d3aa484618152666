import type { CalendarLimitOptions } from "../../limiter/types.js";
import { type Check, expectSame } from "./trial.js";

/** Spends the quota at each boundary, and expects it back at the next one and not a millisecond sooner. */
function periods(limit: Omit<CalendarLimitOptions, "maxLoad">, ...boundaries: string[]): Check {
  return async (trial) => {
    const limiter = await trial.onStore({ ...limit, maxLoad: 10 });
    const times = boundaries.map((boundary) => Date.parse(boundary));
    for (const [index, end] of times.slice(1).entries()) {
      trial.time = times[index];
      const first = await limiter.submit("a", 10);
      expectSame(
        `The period from ${boundaries[index]} is wrong.`,
        [first.accepted, first.used, first.resetInMs],
        [true, 10, end - trial.time],
      );
      trial.time = end - 1;
      const last = await limiter.submit("a");
      expectSame(
        `The period ends before ${boundaries[index + 1]}.`,
        [last.reason, last.retryInMs],
        ["over-limit", 1],
      );
    }
  };
}

export const CALENDAR_CHECKS: Readonly<Record<string, Check>> = {
  "a calendar day has 23 hours when the clocks go forward": periods(
    { calendar: "day", timeZone: "America/New_York" },
    "2028-03-11T05:00Z",
    "2028-03-12T05:00Z",
    "2028-03-13T04:00Z",
    "2028-03-14T04:00Z",
  ),
  "a calendar day has 25 hours when the clocks go back": periods(
    { calendar: "day", timeZone: "Europe/Berlin" },
    "2028-10-27T22:00Z",
    "2028-10-28T22:00Z",
    "2028-10-29T23:00Z",
    "2028-10-30T23:00Z",
  ),
  "a calendar week starts on Monday": periods(
    { calendar: "week", timeZone: "Asia/Kathmandu" },
    "2027-12-26T18:15Z",
    "2028-01-02T18:15Z",
    "2028-01-09T18:15Z",
  ),
  "February has 29 days in a leap year": periods(
    { calendar: "month" },
    "2028-01-01",
    "2028-02-01",
    "2028-03-01",
    "2028-04-01",
  ),
  "a month from the 31st uses the last day of a shorter one": periods(
    { calendar: "month", startDay: (tenant) => (tenant === "a" ? 31 : 1) },
    "2027-12-31",
    "2028-01-31",
    "2028-02-29",
    "2028-03-31",
    "2028-04-30",
    "2028-05-31",
  ),
  "a calendar year starts on 1 January": periods(
    { calendar: "year", timeZone: "Pacific/Auckland" },
    "2026-12-31T11:00Z",
    "2027-12-31T11:00Z",
    "2028-12-31T11:00Z",
  ),

  "a calendar quota follows the store's own clock": async (trial) => {
    const limiter = await trial.onStore({ maxLoad: 10, calendar: "year", now: undefined });
    const { resetInMs } = await limiter.submit("a");
    const errorMs = Date.now() + resetInMs - Date.UTC(new Date().getUTCFullYear() + 1);
    await limiter.reset("a");
    expectSame(`The year ends ${errorMs} ms from its end.`, Math.abs(errorMs) < 600_000, true);
  },
};
