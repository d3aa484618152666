import { addOnce, entriesOf, fieldsOf } from "./fields.js";
import { inherit, type Policy } from "./inheritance.js";
import { foldName, NAME_EXPECTED } from "./names.js";
import { type Entry, Place } from "./place.js";
import { readPolicy } from "./policy.js";
import { decodeNested, decodeSource } from "./source.js";

export const DEFAULT = "default";
export const MOST_RESOURCES = 1000;

/** The default and each resource, under their folded names. */
export type PolicyTable = ReadonlyMap<string, Policy>;

export function readTable(defaultEntry: Entry, resources: readonly [string, Entry][]): PolicyTable {
  const entries = new Map([[DEFAULT, defaultEntry]]);
  for (const [key, entry] of resources) {
    const name = foldName(key);
    if (name === undefined) throw entry.place.expected(NAME_EXPECTED, key);
    if (entries.size > MOST_RESOURCES)
      throw entry.place.error(`There can be at most ${MOST_RESOURCES} resources.`);
    addOnce(entries, name, entry);
  }
  const base = inherit(readPolicy(decodeNested(defaultEntry)));
  return new Map(
    [...entries].map(([name, entry]) => [
      name,
      name === DEFAULT ? base : inherit(readPolicy(decodeNested(entry)), base),
    ]),
  );
}

export function readConfig(source: unknown): PolicyTable {
  const place = new Place("");
  const value = decodeSource({ place, value: source });
  if (typeof value === "string") return readTable({ place, value }, []);
  const fields = fieldsOf(
    { place, value },
    [DEFAULT, "resources"],
    'an object such as { default: "100/1m" }',
  );
  const [defaultEntry, resources] = [fields.get(DEFAULT), fields.get("resources")];
  if (!defaultEntry) throw place.error('"default" is missing. Give limits such as "100/1m", or "off".');
  // YAML gives null for a section whose every line is commented out.
  const isEmpty = resources === undefined || resources.value === null;
  return readTable(
    defaultEntry,
    isEmpty ? [] : entriesOf(resources, "an object with a policy for each name"),
  );
}
