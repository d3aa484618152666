import { type LimitTable, STORED_SLOT } from "../../algorithms/algorithm.js";
import type { Limit } from "../../algorithms/limit.js";
import { algorithmOf, encodingOf, encodingOfKind } from "../../algorithms/lookup.js";
import type { KnownEntry } from "./record-format.js";

/** Segments mean something only in the window that numbered them, so each shape has an entry of its own. */
export function isEntryOf(limit: Limit, [kind, , name, ...numbers]: KnownEntry): boolean {
  const encoding = encodingOf(limit);
  return (
    kind === encoding.kind &&
    name === limit.name &&
    encoding.shapeOf(limit).every((number, index) => number === numbers[index])
  );
}

/** The limit's table, with the usage of the entry, which may be of another shape or algorithm. */
export function toTable(limit: Limit, entry: KnownEntry | undefined, now: number): LimitTable {
  const source = entry && encodingOfKind(entry[0])?.restore(entry.slice(3) as number[], limit);
  const table = algorithmOf(limit).createTable(limit, now, source);
  table.resize(1);
  if (source) table.adopt(source, STORED_SLOT, now);
  table.measure(STORED_SLOT, now);
  return table;
}

/** `source` is the entry that the table was made from. The result is kept until `keepAtLeast` or later. */
export function toEntry(
  table: LimitTable,
  source: KnownEntry | undefined,
  keepAtLeast: number,
  now: number,
): KnownEntry {
  const { limit } = table;
  const encoding = encodingOf(limit);
  const from = source && { kind: source[0], numbers: source.slice(3) as number[] };
  const [keepUntil, ...numbers] = encoding.save(table, now, from);
  return [
    encoding.kind,
    Math.max(keepAtLeast, keepUntil),
    limit.name,
    ...encoding.shapeOf(limit),
    ...numbers,
  ];
}
