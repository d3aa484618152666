import { rejectUnknownOptions } from "../shared/unknown-options.js";
import { foldName, NAME_EXPECTED } from "./names.js";
import type { Entry } from "./place.js";
import { foldWord, meansOff, readText } from "./scalars.js";
import { decodeNested } from "./source.js";

export type Reader<Value = unknown> = (entry: Entry) => Value;

/** The type makes a new option an error until it has a reader. Clocks, dice and loggers are no configuration. */
export type Readers<Options> = {
  readonly [Field in Exclude<keyof Options, "now" | "random" | "logger">]: Reader;
};

const MOST_ITEMS = 100_000;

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

/** An object's entries under the folded forms of names that the user chose. */
export function namedEntriesOf(entry: Entry, expected: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const [key, child] of entriesOf(entry, expected)) {
    const name = foldName(key);
    if (name === undefined) throw child.place.expected(NAME_EXPECTED, key);
    addOnce(entries, name, decodeNested(child));
  }
  return entries;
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
    // These two are free text, which may well begin with a bracket.
    else addOnce(fields, name, name === "message" || name === "name" ? child : decodeNested(child));
  }
  return fields;
}

/** Reads those of the fields that have a reader, in the readers' order, so that equal policies give equal data. */
export function readFields(
  fields: ReadonlyMap<string, Entry>,
  readers: Readonly<Record<string, Reader>>,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(readers).flatMap(([name, read]) => {
      const entry = fields.get(name);
      return entry ? [[name, read(entry)]] : [];
    }),
  );
}

export function recordOf<Options>(readers: Readers<Options>): Reader<Record<string, unknown>> {
  const names = Object.keys(readers);
  return (entry) => readFields(fieldsOf(entry, names, `an object with ${names.join(", ")}`), readers);
}

/** A list, one item, or text with commas or line breaks between the items. */
export function listOf<Item>(read: Reader<Item>): Reader<Item[]> {
  return ({ place, value }) => {
    const split = typeof value === "string" ? value.split(/[,;\r\n]/).filter((item) => item.trim()) : [value];
    const items: unknown[] = Array.isArray(value) ? value : split;
    if (split.length === 0) throw place.expected("one or more items, or [] for none", value);
    if (items.length > MOST_ITEMS) throw place.expected(`at most ${MOST_ITEMS} items`, items);
    return Array.from(items, (item, index) =>
      read({ place: items === value ? place.at(index) : place, value: item }),
    );
  };
}

export function findChoice<Choice extends string>(
  choices: readonly Choice[],
  text: string,
): Choice | undefined {
  const word = foldWord(text);
  return choices.find((known) => foldWord(known) === word);
}

export function choiceOf<Choice extends string>(choices: readonly Choice[]): Reader<Choice> {
  const expected = `one of ${choices.join(", ")}`;
  return (entry) => {
    const choice = findChoice(choices, readText(entry, expected));
    if (choice === undefined) throw entry.place.expected(expected, entry.value);
    return choice;
  };
}

export function offOr<Value>(read: Reader<Value>): Reader<Value | false> {
  return (entry) => !meansOff(entry.value) && read(entry);
}
