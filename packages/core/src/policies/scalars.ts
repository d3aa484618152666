import { asDuration, type Duration, toMilliseconds } from "../shared/duration.js";
import { describeValue } from "../shared/errors.js";
import type { Entry } from "./place.js";

/** Patterns that can backtrack see no longer text, so reading takes time linear in the whole input. */
const LONGEST_TEXT = 1000;
const LONGEST_NUMBER = 40;

/** Drops byte-order marks, invisible characters, extra spaces, and the quotes that some env files leave on. */
export function tidy(text: string): string {
  const spaced = text
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/[^\S\r\n]+/g, " ")
    .trim();
  const isQuoted = spaced.length > 1 && ['""', "''", "“”", "‘’"].includes(spaced[0] + spaced.at(-1));
  return isQuoted ? spaced.slice(1, -1).trim() : spaced;
}

/** Makes `maxLoad`, `max_load` and `MAX-LOAD` one word. */
export function foldWord(word: string): string {
  return tidy(word).toLowerCase().replace(/[ _-]/g, "");
}

export function readText({ place, value }: Entry, expected: string): string {
  if (typeof value !== "string") throw place.expected(expected, value);
  if (value.length > LONGEST_TEXT) throw place.expected(`at most ${LONGEST_TEXT} characters`, value);
  return tidy(value);
}

const TRUE_WORDS = ["true", "yes", "on", "1", "enabled"];
const FALSE_WORDS = ["false", "no", "off", "0", "disabled"];
const UNLIMITED_WORDS = ["unlimited", "infinity", "inf", "∞"];

/** YAML makes a number of a name such as 42. */
export function readName(entry: Entry): string {
  return Number.isSafeInteger(entry.value) ? String(entry.value) : readText(entry, "text");
}

function wordOf(value: unknown): string {
  return typeof value === "object" ? "" : tidy(String(value)).toLowerCase();
}

export function isBoolean(value: unknown): boolean {
  return [...TRUE_WORDS, ...FALSE_WORDS].includes(wordOf(value));
}

export function readBoolean({ place, value }: Entry): boolean {
  if (isBoolean(value)) return TRUE_WORDS.includes(wordOf(value));
  throw place.expected("true or false", value);
}

export function isUnlimited(value: unknown): boolean {
  return UNLIMITED_WORDS.includes(wordOf(value));
}

/** Whether it is meant as a number, where a name or an address could stand too. */
export function isNumeric(value: unknown): boolean {
  return typeof value === "number" || /^[+-]?\d[\d _]*(?:[.,]\d+)?k?$/.test(wordOf(value));
}

/** "0" is missing because it could as well mean that nothing is allowed. */
export function meansOff(value: unknown): boolean {
  if (typeof value !== "string") return value === false;
  return ["off", "false", "no", "disabled", ...UNLIMITED_WORDS].includes(tidy(value).toLowerCase());
}

export function readNumber(entry: Entry): number {
  const { place, value } = entry;
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  const text = readText(entry, "a number").toLowerCase();
  if (UNLIMITED_WORDS.includes(text)) return Infinity;
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    const [whole, fraction] = [text.replace(/[.,]/, ""), text.replace(",", ".")];
    const plain = fraction.endsWith("0") ? Number(fraction) : `${fraction}0`;
    throw place.error(
      `${describeValue(text)} reads differently in different countries. Write ${whole} or ${plain}.`,
    );
  }
  const isGrouped = /^[1-9]\d{0,2}([ _'’,.])\d{3}(?:\1\d{3})*$/.test(text);
  if (isGrouped) return Number(text.replace(/\D/g, ""));
  const match =
    text.length <= LONGEST_NUMBER && /^\+?(\d+(?:\.\d+)?|\.\d+)(?:(e[+-]?\d{1,2})| ?(k))?$/.exec(text);
  if (!match) throw place.expected("a number, 0 or more, such as 100, 0.5 or 10k", value);
  return Number(match[1] + (match[3] ? "e3" : (match[2] ?? "")));
}

/** A number, or a percentage of 1. */
export function readShare(entry: Entry): number {
  const text = typeof entry.value === "string" ? readText(entry, "a number") : "";
  return text.endsWith("%") ? readNumber({ ...entry, value: text.slice(0, -1) }) / 100 : readNumber(entry);
}

function readSpan(entry: Entry, noun: "window" | "duration", minMs: number): number {
  const { place, value } = entry;
  const text = typeof value === "number" ? String(value) : readText(entry, `a ${noun} such as "1m"`);
  // Many limiters count in seconds, and 60 or 3600 is far more likely meant so than as milliseconds.
  if (/^\d+(?:\.\d+)?$/.test(text) && Number(text) % 1000 !== 0) {
    throw place.error(`The ${noun} ${describeValue(value)} has no unit. Write "${text}s" or "${text}ms".`);
  }
  if (/(?<![a-zA-Z])M(?![a-zA-Z])/.test(text)) {
    throw place.error(
      `In ${describeValue(text)}, "M" could be minutes or months. Write "m" for minutes, days such as "30d", or a quota such as "100/calendar month".`,
    );
  }
  const period = /month|year/i.exec(text)?.[0].toLowerCase();
  if (period && noun === "window") {
    throw place.error(
      `The window ${describeValue(text)} has no fixed length. For a quota write calendar: "${period}" in its place, or a line such as "100/calendar ${period}". Otherwise write days, such as "30d".`,
    );
  }
  if (period) {
    throw place.error(`The ${noun} ${describeValue(text)} has no fixed length. Write days, such as "30d".`);
  }
  const expected = `a ${noun} from ${minMs} ms to 100 years, such as "30s", "1m" or "1h30m"`;
  return toMilliseconds(noun, /^[a-z]+$/i.test(text) ? `1${text}` : text, {
    minMs,
    complain: () => place.expected(expected, value),
  });
}

/** A unit alone counts once, as in "10/s". */
export function readWindow(entry: Entry): Duration {
  return asDuration(readSpan(entry, "window", 1));
}

/** The option itself turns down 0 or `Infinity` where they make no sense. */
export function readDuration(entry: Entry): Duration {
  return isUnlimited(entry.value) ? Infinity : asDuration(readSpan(entry, "duration", 0));
}
