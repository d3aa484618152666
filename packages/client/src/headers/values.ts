import { parseDurationText } from "@loadgate/core/internal";

/** Tells a wait from a point in time: 1e9 seconds is 31 years as a wait, and the year 2001 as a time. */
const FIRST_EPOCH_SECOND = 1e9;
const FIRST_EPOCH_MS = 1e12;

/** Plain decimals only: `Number` would also take "", "0x10" and "Infinity". */
export function readAmount(text = ""): number | undefined {
  return /^\d{1,30}(?:\.\d{1,30})?$/.test(text) ? Number(text) : undefined;
}

export function readSeconds(text: string | undefined): number | undefined {
  const seconds = readAmount(text);
  // Rounding to microseconds first keeps 64.57 s from becoming 64,571 ms.
  return seconds === undefined ? undefined : Math.ceil(Math.round(seconds * 1e6) / 1000);
}

/** An HTTP or ISO date. `Date.parse` alone would find a date in "-1". */
export function readDate(text = ""): number | undefined {
  if (text.length > 40 || !/\d\d:\d\d:\d\d/.test(text)) return undefined;
  const hasZone = /(?:GMT|UTC|Z|[+-]\d\d:?\d\d)$/.test(text);
  const time = Date.parse(hasZone ? text : `${text}${/\dT\d/.test(text) ? "Z" : " GMT"}`);
  return Number.isNaN(time) ? undefined : time;
}

/** Milliseconds to wait, from seconds, epoch seconds, epoch milliseconds, a date or text such as "6m0s". */
export function readWait(text: string | undefined, serverTime: number): number | undefined {
  if (text === undefined) return undefined;
  const amount = readAmount(text);
  if (amount !== undefined && amount < FIRST_EPOCH_SECOND) return readSeconds(text);
  const time = amount === undefined ? readDate(text) : amount < FIRST_EPOCH_MS ? readSeconds(text) : amount;
  if (time !== undefined) return Math.max(0, time - serverTime);
  const ms = parseDurationText(text);
  return Number.isFinite(ms) ? Math.ceil(ms) : undefined;
}
