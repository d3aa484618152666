import { toMaximum } from "../algorithms/amounts.js";
import type { Plan } from "../limiter/types.js";
import { describeValue, invalidOption } from "../shared/errors.js";
import { addOnce, isRecord, namedEntriesOf } from "./fields.js";
import { type LimitData, spanOf } from "./limit-fields.js";
import { foldName } from "./names.js";
import { readLine } from "./one-line.js";
import type { Entry } from "./place.js";
import { isNumeric, isUnlimited, readNumber } from "./scalars.js";

type NamedLimit = LimitData & { readonly name: string };

const MOST_PLANS = 1000;

/** Each size of a plan, with the name or the span of the limit that it is for. */
function sizesIn(entry: Entry, limits: readonly NamedLimit[]): [string, Entry][] {
  const { place, value } = entry;
  if (isRecord(value)) return [...namedEntriesOf(entry, "a size for each limit")];
  if (isUnlimited(value) || (isNumeric(value) && limits.length === 1))
    return limits.map(({ name }) => [name, entry]);
  if (typeof value !== "string" || isNumeric(value))
    throw place.expected('a line such as "50/s, 1000/h", or a size for each limit by its name', value);
  return readLine(entry).map((limit) => {
    if (limit.algorithm) throw place.error('A plan gives only "maxLoad", not "burst" or "initial".');
    return [spanOf(limit) as string, { place, value: limit.maxLoad }];
  });
}

function readPlan(entry: Entry, limits: readonly NamedLimit[]): Plan {
  const sizes = new Map<string, Entry>();
  for (const [key, size] of sizesIn(entry, limits)) {
    const byName = limits.filter(({ name }) => name === key || foldName(name) === key);
    const found = byName.length > 0 ? byName : limits.filter((limit) => spanOf(limit) === key);
    if (found.length !== 1) {
      const known = limits.map((limit) => `${describeValue(limit.name)} (${spanOf(limit)})`).join(", ");
      throw size.place.error(`${describeValue(key)} must be the name or the window of one limit: ${known}.`);
    }
    addOnce(sizes, found[0].name, size);
  }
  const entries = Array.from(sizes, ([name, size]) => {
    const maxLoad = readNumber(size);
    size.place.check(() => toMaximum("maxLoad", maxLoad, invalidOption));
    return [name, maxLoad];
  });
  return Object.freeze(Object.fromEntries(entries));
}

export function readPlans(entry: Entry | undefined, limits: readonly NamedLimit[]): Map<string, Plan> {
  // YAML gives null for a section whose every line is commented out.
  if (entry === undefined || entry.value === null) return new Map();
  const plans = namedEntriesOf(entry, "an object with the sizes of each plan");
  if (plans.size > MOST_PLANS) throw entry.place.error(`There can be at most ${MOST_PLANS} plans.`);
  return new Map(Array.from(plans, ([name, plan]) => [name, readPlan(plan, limits)]));
}
