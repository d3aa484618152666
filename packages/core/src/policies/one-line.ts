import { CALENDARS } from "../algorithms/calendar-periods.js";
import { algorithmWith } from "../algorithms/lookup.js";
import { describeValue } from "../shared/errors.js";
import { choiceOf } from "./fields.js";
import type { Entry, Place } from "./place.js";
import { readNumber, readText, readWindow } from "./scalars.js";
import type { PolicyLimit } from "./types.js";

const EXAMPLE = 'limits such as "100/1m, 10/s"';
/** The amount, then what parts it from the window. */
const TERM = /^([^/]+?) ?(?:\/|\b(?:per|every|in|an?) )(.+)$/i;
const SHORTHAND = /^(.+?) ?[rq]p([smhd])$/i;
const CALENDAR = /^ ?(?:1 ?)?calendar[ _-]?(.+)$/i;
const NOUN = / ?(?:r|reqs?|requests?|calls?|units?|points?|tokens?)$/i;
const BUCKET_WORD = / (burst|initial)(?: ?[=:] ?| )/i;

function readRate(place: Place, text: string): PolicyLimit {
  const term = TERM.exec(text);
  const [, amount, window] = term ?? SHORTHAND.exec(text) ?? [];
  if (amount === undefined) {
    if (!/^[\d.,]+$/.test(text)) throw place.expected(EXAMPLE, text);
    throw place.error(
      `${describeValue(text)} has no window. Write one, as in "${text}/1m", or "off" for no limit.`,
    );
  }
  const maxLoad = readNumber({ place, value: amount.replace(NOUN, "") });
  const period = CALENDAR.exec(window)?.[1];
  if (period) return { maxLoad, calendar: choiceOf(CALENDARS)({ place, value: period }) };
  return { maxLoad, window: readWindow({ place, value: term ? window : window.toLowerCase() }) };
}

function readTerm(place: Place, text: string): PolicyLimit {
  const [rate, ...extras] = text.split(BUCKET_WORD);
  const limit = readRate(place, rate);
  for (let index = 0; index < extras.length; index += 2) {
    const field = extras[index].toLowerCase() === "burst" ? "burst" : "initial";
    if (field in limit) throw place.error(`${describeValue(text)} gives "${field}" twice.`);
    limit[field] = readNumber({ place, value: extras[index + 1] });
    limit.algorithm = algorithmWith(field);
  }
  return limit;
}

/** A comma after nothing but a number is part of that number, as in "1,000/h". */
function splitAtCommas(text: string): string[] {
  const terms: string[] = [];
  let isInNumber = false;
  for (const piece of text.split(",")) {
    if (isInNumber && /^\d/.test(piece)) terms[terms.length - 1] += `,${piece}`;
    else terms.push(piece);
    isInNumber = /^ ?\d+$/.test(piece);
  }
  return terms;
}

/** In "10/s, burst 50" the comma parts no limits. */
function attachBucketWords(place: Place, terms: string[]): string[] {
  const loose = terms.slice(1).filter((term) => ` ${term}`.search(BUCKET_WORD) === 0);
  if (loose.length === 0) return terms;
  if (loose.length === terms.length - 1) return [terms.join(" ")];
  throw place.error(
    `It is unclear which limit ${describeValue(loose[0])} is for. Write it as in "10/s burst 50", with no comma.`,
  );
}

/** Reads a line such as "100/1m, 10/s", "10k per calendar month" or "10/s burst 50". */
export function readLine(entry: Entry): PolicyLimit[] {
  const terms = readText(entry, EXAMPLE)
    .split(/[;\r\n]| and /i)
    .flatMap(splitAtCommas)
    .map((term) => term.trim())
    .filter((term) => term !== "");
  if (terms.length === 0) throw entry.place.expected(EXAMPLE, entry.value);
  return attachBucketWords(entry.place, terms).map((term) => readTerm(entry.place, term));
}
