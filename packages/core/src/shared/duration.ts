import { type Complaint, invalidOption } from "./errors.js";
import { type Logger, Warnings } from "./warnings.js";

/** Milliseconds, or text such as `"500ms"`, `"1.5h"`, `"1m30s"`, `"1 minute"` or `"30d"`. */
export type Duration = number | string;

const UNITS: readonly (readonly [spellings: RegExp, ms: number])[] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
  [/^(w|weeks?)$/, 604_800_000],
];
const LONGEST_TEXT = 100;
export const CENTURY_MS: number = 36_525 * 86_400_000;

/** `NaN` for text that is no duration. */
export function parseDurationText(text: string): number {
  // Elsewhere "1M" is a month, so it must not pass for a minute.
  if (text.length > LONGEST_TEXT || /M(?![a-zA-Z])/.test(text)) return Number.NaN;
  const trimmed = text.trim().toLowerCase();
  if (/^\d+$/.test(trimmed)) return Number(trimmed);
  const term = /(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/y;
  let total = 0;
  do {
    const match = term.exec(trimmed);
    const unit = match && UNITS.find(([spellings]) => spellings.test(match[2]));
    if (!match || !unit) return Number.NaN;
    total += Number(match[1]) * unit[1];
  } while (term.lastIndex < trimmed.length);
  return total;
}

export interface DurationRange {
  readonly minMs?: number;
  readonly allowInfinity?: boolean;
  readonly complain?: Complaint;
  /** A bare number below this was probably meant as seconds. With 0, any number is believed. */
  readonly doubtBelowMs?: number;
  readonly logger?: Logger | undefined;
}

/** Values of `doubtBelowMs`: for a window or a lockout, for a request's wait, and for anything else. */
export const LEAST_SPAN_MS = 1000;
export const LEAST_WAIT_MS = 100;
const LEAST_MS = 10;

/** Whole quarters of an hour in seconds, such as 3600 or 86400, are odd as milliseconds. */
function looksLikeSeconds(ms: number, belowMs: number): boolean {
  return ms > 0 && (ms < belowMs || (belowMs >= LEAST_WAIT_MS && ms % 900 === 0 && ms % 500 > 0));
}

/** Milliseconds that are known to be such, in a form that draws no warning. */
export function asDuration(ms: number): Duration {
  return looksLikeSeconds(ms, LEAST_SPAN_MS) ? `${ms}ms` : ms;
}

/** Undoes `asDuration`, and leaves any other value as it is. */
export function withoutUnit<Value>(value: Value): Value | number {
  return typeof value === "string" && /^\d+ms$/.test(value) ? Number.parseInt(value, 10) : value;
}

/** Reads a duration as whole milliseconds. */
export function toMilliseconds(name: string, value: unknown, range: DurationRange = {}): number {
  const { minMs = 0, allowInfinity = false, complain = invalidOption, doubtBelowMs = LEAST_MS } = range;
  const ms = typeof value === "string" ? parseDurationText(value) : value;
  if (typeof ms === "number" && ms >= minMs && ms <= CENTURY_MS) {
    if (Number(value) === ms && looksLikeSeconds(ms, value === ms ? doubtBelowMs : LEAST_SPAN_MS))
      new Warnings(range.logger).once(
        "LOADGATE_NO_UNIT",
        `"${name}" has no unit, so it counts as milliseconds. Give one, as in "60s" or "60ms".`,
      );
    return Math.round(ms);
  }
  if (ms === Infinity && allowInfinity) return ms;
  const expected = `a duration from ${minMs} ms to 100 years, as milliseconds or text such as "30s" or "1h30m"`;
  throw complain(name, expected, value);
}

/** Reads a duration option, of 1 ms or more, as whole milliseconds. */
export function readDuration(name: string, value: unknown): number {
  return toMilliseconds(name, value, { minMs: 1 });
}
