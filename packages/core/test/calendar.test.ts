import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { type CalendarLimitOptions, createLimiter, type LimiterOptions, memoryStore } from "../src/index.js";
import { onClock, used } from "./support/clock.js";
import { failureOf } from "./support/failure.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

function at(
  date: string | number,
  options: Omit<CalendarLimitOptions, "maxLoad">,
): ReturnType<typeof onClock> {
  return onClock({ maxLoad: 10, ...options, logger: { warn: () => {} } }, new Date(date).getTime());
}

test.each([
  ["midnight is skipped", "America/Santiago", "2023-09-02T12:00Z", "2023-09-03T04:00Z"],
  ["the hour before midnight is repeated", "America/Santiago", "2023-04-01T12:00Z", "2023-04-02T04:00Z"],
  ["midnight is repeated", "America/Havana", "2023-11-04T12:00Z", "2023-11-05T04:00Z"],
  ["clocks move by half an hour", "Australia/Lord_Howe", "2023-10-01T00:00Z", "2023-10-01T13:00Z"],
  ["the next date is skipped", "Pacific/Apia", "2011-12-29T20:00Z", "2011-12-30T10:00Z"],
  ["the zone is 14 hours ahead", "Pacific/Kiritimati", "2023-12-31T10:00Z", "2024-01-01T10:00Z"],
  ["it is 1969", "UTC", "1969-12-31T10:00Z", "1970-01-01T00:00Z"],
])("a day ends on time where %s", (_, timeZone, now, end) => {
  expect(at(now, { calendar: "day", timeZone }).limiter.submit("a").resetInMs).toBe(
    Date.parse(end) - Date.parse(now),
  );
});

test("in any zone, a month ends at the first moment of its start day or of a short month's last day", async () => {
  const zones = fc.constantFrom(...Intl.supportedValuesOf("timeZone"));
  const times = fc.integer({ min: Date.UTC(2020, 0), max: Date.UTC(2040, 0) });
  await fc.assert(
    fc.property(zones, times, fc.integer({ min: 1, max: 31 }), (timeZone, now, startDay) => {
      const end = now + at(now, { calendar: "month", timeZone, startDay }).limiter.submit("a").resetInMs;
      const { format } = new Intl.DateTimeFormat("en-CA", { timeZone });
      const [year, month, day] = format(end).split("-").map(Number);
      expect(day).toBe(Math.min(startDay, new Date(Date.UTC(year, month, 0)).getUTCDate()));
      expect(format(end - 1)).not.toBe(format(end));
      // No start day lies between, as one would after a whole month.
      const [, lastMonth, today] = format(now).split("-").map(Number);
      expect(
        end > now &&
          (lastMonth === month || (today >= Math.min(startDay, 28) && (lastMonth % 12) + 1 === month)),
      ).toBe(true);
    }),
    { seed: 13, numRuns: 200 },
  );
});

test("a refund goes to the period that was charged, and debt ends with its period", () => {
  const { limiter, clock } = at("2028-01-31T23:00Z", { calendar: "month" });
  const [late, heavy] = [limiter.submit("a", 4), limiter.submit("a", 1)];
  limiter.settle(heavy, 500);
  expect(limiter.submit("a")).toMatchObject({ used: 504, retryInMs: HOUR });
  clock.time += HOUR;
  limiter.submit("a", 3);
  limiter.settle(late, 0);
  expect(used(limiter, "a")).toEqual([3]);
});

test("a new start day holds from the next period, and a clock that steps back frees nothing", () => {
  let day = 10;
  const { limiter, clock } = at("2028-01-12", { calendar: "month", startDay: () => day });
  limiter.submit("a", 10);
  day = 15;
  expect(limiter.submit("a").retryInMs).toBe(29 * DAY);
  clock.time -= 5 * DAY;
  expect(limiter.submit("a").retryInMs).toBe(34 * DAY);
  clock.time += 34 * DAY;
  expect(limiter.submit("a").resetInMs).toBe(5 * DAY);
});

test("an update between a window and a calendar keeps usage", () => {
  const { limiter } = at("2028-01-12", { calendar: "month", timeZone: "Asia/Tokyo" });
  limiter.submit("a", 4);
  limiter.update({ window: "1h", segments: 1 });
  expect(limiter.submit("a")).toMatchObject({ used: 5, resetInMs: HOUR });
  limiter.update({ calendar: "month", startDay: () => 20 });
  expect(limiter.submit("a")).toMatchObject({ used: 6, resetInMs: 8 * DAY });
});

test.each<[object, string]>([
  [{ calendar: "day", timeZone: "Mars/Olympus" }, '"timeZone" must be an IANA time zone'],
  [{ calendar: "month", startDay: 0 }, '"startDay" must be a whole number from 1 to 31; received 0'],
  [{ calendar: "month", startDay: 32 }, "received 32"],
  [{ calendar: "week", startDay: 3 }, 'Only "month" has a start day'],
  [{ calendar: "hour" }, 'one of "day", "week", "month", "year"'],
  [{ calendar: "day", window: "1d" }, 'give "calendar" in place of "window"'],
  [{ window: "1d", timeZone: "UTC" }, 'give "calendar" in place of "window"'],
  [{ calendar: "day", penalties: { overstep: 1 } }, 'give "window" in place of "calendar"'],
  ...["1 month", "1M", "month", "1 year", "3mo"].map((window): [object, string] => [
    { window },
    'take "calendar"',
  ]),
])("%j throws at start-up", (options, cause) => {
  expect(failureOf(() => createLimiter({ maxLoad: 1, ...options } as LimiterOptions)).message).toContain(
    cause,
  );
});

test("a start day that a callback gets wrong throws, and charges nothing", () => {
  let day = 0;
  const { limiter } = at("2028-01-12", { calendar: "month", startDay: () => day });
  expect(() => limiter.submit("a")).toThrow('The result of "startDay" must be a whole number from 1 to 31');
  day = 1;
  expect(used(limiter, "a")).toEqual([0]);
});

test("without a store it warns once that a restart forgets it", () => {
  const logger = { warn: vi.fn() };
  createLimiter({ maxLoad: 1, calendar: "day", logger, store: memoryStore() });
  const limiter = createLimiter({ maxLoad: 1, window: "1d", logger });
  expect(logger.warn).not.toHaveBeenCalled();
  for (const calendar of ["day", "month"] as const) limiter.update({ calendar });
  createLimiter({ maxLoad: 1, calendar: "day", logger }).submit("a");
  const warning = [{ code: "LOADGATE_QUOTA_IN_MEMORY" }, expect.stringContaining("A restart forgets")];
  expect(logger.warn.mock.calls).toEqual([warning]);
});

test("a day that takes the place of a month keeps its zone, and drops its start day", () => {
  const now = (): number => Date.parse("2028-02-10T14:00Z");
  const month = { maxLoad: 10, calendar: "month", timeZone: "Asia/Tokyo", startDay: 15 } as const;
  const limiter = createLimiter({ ...month, now, logger: { warn: () => {} } });
  expect(() => limiter.update({ calendar: "day", startDay: 15 })).toThrow('Only "month" has a start day');
  limiter.update({ calendar: "day" });
  expect(limiter.submit("a").resetInMs).toBe(HOUR);
});
