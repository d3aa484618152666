import { LIMIT_FIELDS } from "../algorithms/lookup.js";
import { MOST_LIMITS } from "../limiter/limit-list.js";
import { conflictingOptions } from "../shared/errors.js";
import { fieldsOf, isRecord, readLimitFields } from "./fields.js";
import { readLine } from "./one-line.js";
import type { Entry, Place } from "./place.js";
import { meansOff, readBoolean } from "./scalars.js";
import type { PolicyLimit } from "./types.js";

export interface PlacedLimit {
  readonly place: Place;
  readonly limit: PolicyLimit;
}

/** One policy as it was written, before it takes anything from the default. */
export interface WrittenPolicy {
  readonly place: Place;
  readonly fields: PolicyLimit;
  readonly limits?: readonly PlacedLimit[];
  readonly enabled?: boolean;
}

const LIMIT_EXPECTED = 'a line such as "100/1m", or an object with maxLoad and window';

function readListItem(entry: Entry): PlacedLimit[] {
  const limits =
    typeof entry.value === "string"
      ? readLine(entry)
      : [readLimitFields(fieldsOf(entry, [...LIMIT_FIELDS, "name"], LIMIT_EXPECTED))];
  return limits.map((limit) => ({ place: entry.place, limit }));
}

function readLimits({ place, value }: Entry): PlacedLimit[] {
  const checkCount = (list: readonly unknown[]): void => {
    if (list.length === 0 || list.length > MOST_LIMITS)
      throw place.expected(`1 to ${MOST_LIMITS} limits`, list);
  };
  if (Array.isArray(value)) checkCount(value);
  const items = Array.isArray(value)
    ? Array.from(value, (item, index): Entry => ({ place: place.at(index), value: item }))
    : [{ place, value }];
  const limits = items.flatMap(readListItem);
  checkCount(limits);
  return limits;
}

export function readPolicy(entry: Entry): WrittenPolicy {
  const { place, value } = entry;
  if (meansOff(value)) return { place, fields: {}, enabled: false };
  if (value === null)
    throw place.error('It has no value. Give limits, "off", or {} for those of the default.');
  // A bare number is read as a line, for the advice that it lacks a window.
  if (typeof value === "number") return readPolicy({ place, value: String(value) });
  if (!isRecord(value)) return { place, fields: {}, limits: readLimits(entry) };
  const fields = fieldsOf(entry, [...LIMIT_FIELDS, "limits", "enabled"], LIMIT_EXPECTED);
  const [limits, enabled] = [fields.get("limits"), fields.get("enabled")];
  const rateField = (["maxLoad", "window"] as const).find((name) => fields.has(name));
  if (limits && rateField) {
    const { message, code } = conflictingOptions("limits", rateField, `Move "${rateField}" into the limits.`);
    throw place.error(message, code);
  }
  return {
    place,
    fields: readLimitFields(fields),
    enabled: enabled && readBoolean(enabled),
    ...(limits && meansOff(limits.value) ? { enabled: false } : { limits: limits && readLimits(limits) }),
  };
}
