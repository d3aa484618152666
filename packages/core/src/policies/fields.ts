import { ALGORITHM_NAMES } from "../algorithms/lookup.js";
import { PENALTY_FIELDS } from "../algorithms/penalties.js";
import type { Algorithm, Penalties } from "../limiter/types.js";
import { rejectUnknownOptions } from "../shared/unknown-options.js";
import type { Entry } from "./place.js";
import { foldWord, readBoolean, readNumber, readShare, readText, readWindow } from "./scalars.js";
import type { PolicyLimit } from "./types.js";

/** A `Map` or a promise has no entries of its own, and would pass for an empty object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function entriesOf({ place, value }: Entry, expected: string): [key: string, entry: Entry][] {
  if (!isRecord(value)) throw place.expected(expected, value);
  return Object.entries(value)
    .filter(([, child]) => child !== undefined)
    .map(([key, child]) => [key, { place: place.at(key), value: child }]);
}

export function addOnce<Key>(entries: Map<Key, Entry>, key: Key, entry: Entry): void {
  const twin = entries.get(key);
  if (twin)
    throw entry.place.error(`${twin.place.path} sets the same thing. Keep one.`, "LOADGATE_DUPLICATE_NAME");
  entries.set(key, entry);
}

/** An object's fields under their proper names, however they were spelt. */
export function fieldsOf<Name extends string>(
  entry: Entry,
  names: readonly Name[],
  expected: string,
): Map<Name, Entry> {
  const fields = new Map<Name, Entry>();
  for (const [key, child] of entriesOf(entry, expected)) {
    const word = foldWord(key);
    const name = names.find((known) => known.toLowerCase() === word);
    if (name === undefined) entry.place.check(() => rejectUnknownOptions({ [key]: true }, names));
    else addOnce(fields, name, child);
  }
  return fields;
}

function readAlgorithm(entry: Entry): Algorithm {
  const expected = `one of ${ALGORITHM_NAMES.join(", ")}`;
  const word = foldWord(readText(entry, expected));
  const algorithm = ALGORITHM_NAMES.find((known) => foldWord(known) === word);
  if (algorithm === undefined) throw entry.place.expected(expected, entry.value);
  return algorithm;
}

function readPenalties(entry: Entry): Penalties {
  const fields = fieldsOf(entry, PENALTY_FIELDS, "an object such as { overstep: 0.1 }");
  return Object.fromEntries([...fields].map(([name, field]) => [name, readShare(field)]));
}

/** The type makes a new field of a limit an error here until it has a reader. */
const READERS: { readonly [Field in keyof Required<PolicyLimit>]: (entry: Entry) => PolicyLimit[Field] } = {
  maxLoad: readNumber,
  window: readWindow,
  algorithm: readAlgorithm,
  segments: readNumber,
  strict: readBoolean,
  penalties: readPenalties,
  burst: readNumber,
  initial: readNumber,
  lowBalance: readNumber,
  name: (entry) => readText(entry, "a name"),
};

export function readLimitFields(fields: Iterable<[string, Entry]>): PolicyLimit {
  const known = [...fields].filter(([name]) => Object.hasOwn(READERS, name));
  return Object.fromEntries(known.map(([name, entry]) => [name, READERS[name as keyof PolicyLimit](entry)]));
}
