import type { Dice } from "../../packages/core/src/stores/testing/dice.ts";
import type { Target } from "./target.ts";

export const ODD_CHARACTERS = [
  ..."\0\t\n\r \"'\\%,;=.-\u00a0\u0130\u200b\ufeff\u0663",
  "\ud800",
  "\u{1f600}",
];
const ODD_WORDS = ["__proto__", "constructor", "toString", "null", "true", "NaN", "Infinity", "[]", "{}"];
const ODD_NUMBERS = [
  ...[0, 1, 2, -1, 0.5, 255, 256, 2 ** 31, 2 ** 32, 1e15, 2 ** 53 - 1, 2 ** 53, -(2 ** 53), 1e21].map(String),
  ...["-0", "007", "0x10", "1e308", "1e999", "-1e999", "5e-324", "9".repeat(30), "9".repeat(400)],
];

function replaceOne(text: string, pattern: RegExp, dice: Dice, replace: (found: string) => string): string {
  const match = dice.pick([...text.matchAll(pattern)]);
  if (!match) return text;
  return text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length);
}

/** One small change, so that most of the input stays well-formed and the parser gets far. */
export function mutateText(text: string, dice: Dice, { tokens, samples }: Target): string {
  const from = dice.below(text.length + 1);
  const to = from + dice.below(Math.min(12, text.length - from) + 1);
  const splice = (insert: string, end = from): string => text.slice(0, from) + insert + text.slice(end);
  const other = dice.pick(samples);
  return dice.pick([
    () => splice(dice.pick(tokens)),
    () => splice(dice.pick(tokens), to),
    () => splice(dice.pick(ODD_CHARACTERS)),
    () => splice("", to),
    () => splice(text.slice(from, to).repeat(1 + dice.below(40))),
    () => splice(other.slice(dice.below(other.length)), text.length),
    () => replaceOne(text, /[a-z]+/gi, dice, () => dice.pick(dice.pick([tokens, ODD_WORDS]))),
    () => replaceOne(text, /\d+/g, dice, () => dice.pick(ODD_NUMBERS)),
    () => replaceOne(text, /\d+/g, dice, () => dice.pick(ODD_NUMBERS)),
    () => replaceOne(text, /\d+/g, dice, (digits) => String(Number(digits) + dice.below(21) - 10)),
  ])();
}

/** For bytes held as Latin-1. Most changes keep the length, or the framing would stop every one of them. */
export function mutateBytes(bytes: string, dice: Dice): string {
  const at = dice.below(bytes.length);
  const overwrite = (patch: string): string => bytes.slice(0, at) + patch + bytes.slice(at + patch.length);
  const run = (byte: string): string => byte.repeat(Math.min(1 + dice.below(7), bytes.length - at));
  return dice.pick([
    () => overwrite(String.fromCharCode(bytes.charCodeAt(at) ^ (1 << dice.below(8)))),
    () => overwrite(String.fromCharCode(dice.below(256))),
    () => overwrite(String.fromCharCode(dice.below(5))),
    () => overwrite(run("\0")),
    () => overwrite(run("\xff")),
    () => dice.pick([bytes.slice(0, at), bytes + bytes.slice(at), bytes + bytes.slice(5)]),
  ])();
}
