import { LIMIT_FIELDS, SPAN_FIELDS } from "../algorithms/lookup.js";
import { MOST_LIMITS } from "../limiter/limit-list.js";
import { conflictingOptions } from "../shared/errors.js";
import { ADAPTER_READERS } from "./adapter-fields.js";
import { entriesOf, fieldsOf, isRecord, readFields } from "./fields.js";
import { type LimitData, readLimitFields, SETTING_READERS } from "./limit-fields.js";
import { readLine } from "./one-line.js";
import type { Entry, Place } from "./place.js";
import { meansOff, readBoolean, tidy } from "./scalars.js";

export interface PlacedLimit {
  readonly place: Place;
  readonly limit: LimitData;
}

/** One policy as it was written, before it takes anything from the default. */
export interface WrittenPolicy {
  readonly place: Place;
  readonly fields: LimitData;
  readonly limits?: readonly PlacedLimit[];
  readonly enabled?: boolean;
  /** For the whole limiter. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** For an adapter. */
  readonly options: Readonly<Record<string, unknown>>;
  /** By pattern. `false` exempts. */
  readonly routes: ReadonlyMap<string, WrittenPolicy | false>;
  /** They can be read only once the limits are known. */
  readonly plans?: Entry;
}

const MOST_ROUTES = 1000;
const ONLY_IN_ROUTES = ["inherit", "replace", "resize"];
const ROUTE_FIELDS = [
  ...LIMIT_FIELDS,
  "limits",
  "enabled",
  ...Object.keys(SETTING_READERS),
  ...Object.keys(ADAPTER_READERS),
];
const POLICY_FIELDS = [...ROUTE_FIELDS.filter((name) => !ONLY_IN_ROUTES.includes(name)), "routes", "plans"];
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

function readRoutes(entry: Entry | undefined): WrittenPolicy["routes"] {
  const routes = new Map<string, WrittenPolicy | false>();
  // YAML gives null for a section whose every line is commented out.
  if (entry === undefined || entry.value === null) return routes;
  for (const [key, route] of entriesOf(
    entry,
    'an object with a policy for each pattern, such as "POST /export"',
  )) {
    const pattern = tidy(key).replace(/^[a-z]+ /i, (method) => method.toUpperCase());
    if (routes.has(pattern))
      throw route.place.error("Another route has the same pattern. Keep one.", "LOADGATE_DUPLICATE_NAME");
    if (routes.size >= MOST_ROUTES) throw route.place.error(`There can be at most ${MOST_ROUTES} routes.`);
    routes.set(pattern, !meansOff(route.value) && readPolicy(route, ROUTE_FIELDS));
  }
  return routes;
}

export function readPolicy(entry: Entry, names: readonly string[] = POLICY_FIELDS): WrittenPolicy {
  const { place, value } = entry;
  const blank = { place, fields: {}, settings: {}, options: {}, routes: new Map() };
  if (meansOff(value)) return { ...blank, enabled: false };
  if (value === null)
    throw place.error('It has no value. Give limits, "off", or {} for those of the default.');
  // A bare number is read as a line, for the advice that it lacks a window.
  if (typeof value === "number") return readPolicy({ place, value: String(value) });
  if (!isRecord(value)) return { ...blank, limits: readLimits(entry) };
  const fields = fieldsOf(entry, names, LIMIT_EXPECTED);
  const [limits, enabled] = [fields.get("limits"), fields.get("enabled")];
  const rateField = ["maxLoad", ...SPAN_FIELDS].find((name) => fields.has(name));
  if (limits && rateField) {
    const { message, code } = conflictingOptions("limits", rateField, `Move "${rateField}" into the limits.`);
    throw place.error(message, code);
  }
  return {
    place,
    fields: readLimitFields(fields),
    settings: readFields(fields, SETTING_READERS),
    options: readFields(fields, ADAPTER_READERS),
    routes: readRoutes(fields.get("routes")),
    plans: fields.get("plans"),
    enabled: enabled && readBoolean(enabled),
    ...(limits && meansOff(limits.value) ? { enabled: false } : { limits: limits && readLimits(limits) }),
  };
}
