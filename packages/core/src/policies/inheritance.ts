import {
  fieldsForeignTo,
  fieldsForeignToPeriod,
  fieldsForeignToSpan,
  SPAN_FIELDS,
} from "../algorithms/lookup.js";
import { type LimitData, spanOf } from "./limit-fields.js";
import type { PlacedLimit, WrittenPolicy } from "./policy.js";

/** A policy with all that it takes from the default. */
export interface Policy extends WrittenPolicy {
  readonly limits: readonly PlacedLimit[];
  readonly enabled: boolean;
  /** The name of an adapter option that it sets itself. */
  readonly ownOption: string | undefined;
}

/** These make sense only beside the `maxLoad` that they were written for. */
const SIZED_FIELDS: readonly string[] = ["burst", "initial", "lowBalance"];
/** What a default that is simply "off" counts in. */
const UNLIMITED: LimitData = { maxLoad: Infinity, window: 60_000 };

function without(limit: LimitData, names: readonly string[]): LimitData {
  return Object.fromEntries(Object.entries(limit).filter(([name]) => !names.includes(name)));
}

/** Inherited fields that do not suit the algorithm are dropped. The policy's own stay, and are errors. */
function override(inherited: LimitData, own: LimitData): LimitData {
  const foreign = [
    ...fieldsForeignToSpan(own),
    ...fieldsForeignToPeriod(own),
    ...(own.algorithm === undefined ? [] : fieldsForeignTo(own.algorithm)),
  ];
  const kept = without(inherited, [...foreign, ...(own.maxLoad === undefined ? [] : SIZED_FIELDS)]);
  const penalties = kept.penalties && own.penalties && { penalties: { ...kept.penalties, ...own.penalties } };
  return { ...kept, ...own, ...penalties };
}

/** Where windows and quotas stand together, `strict` is for the former, `timeZone` for the latter, and `startDay` for a month. */
function fieldsFor(limit: LimitData, all: readonly PlacedLimit[], fields: LimitData): LimitData {
  const isMixed = all.some((other) => !other.limit.calendar !== !limit.calendar);
  const hasMonth = all.some((other) => other.limit.calendar === "month");
  return without(fields, [
    ...(isMixed ? fieldsForeignToSpan(limit) : []),
    ...(hasMonth ? fieldsForeignToPeriod(limit) : []),
  ]);
}

function limitsOf(
  { place, fields, limits, enabled }: WrittenPolicy,
  base: Policy | undefined,
): PlacedLimit[] {
  const tuning = without(base?.fields ?? {}, ["maxLoad", ...SPAN_FIELDS]);
  if (limits) {
    return limits.map((own) => ({
      ...own,
      limit: override(tuning, { ...fieldsFor(own.limit, limits, fields), ...own.limit }),
    }));
  }
  const given = [fields.maxLoad, spanOf(fields)].filter((field) => field !== undefined).length;
  if (given === 0 && !base && enabled === false) return [{ place, limit: { ...UNLIMITED, ...fields } }];
  if (given === 2 || !base) return [{ place, limit: override(tuning, fields) }];
  if (given === 1 && base.limits.length > 1) {
    throw place.error('What it inherits from has several limits, so give both "maxLoad" and "window".');
  }
  if (given === 1 && base.limits[0].limit.maxLoad === Infinity && !base.enabled) {
    throw place.error('The default is off, so give both "maxLoad" and "window".');
  }
  return base.limits.map(({ limit }) => ({
    place,
    limit: override(limit, fieldsFor(limit, base.limits, fields)),
  }));
}

/** `base` is the default, or absent for the default itself. */
export function inherit(written: WrittenPolicy, base?: Policy): Policy {
  const hasOwnRate = (written.limits ?? written.fields.maxLoad ?? spanOf(written.fields)) !== undefined;
  const enabled = written.enabled ?? (hasOwnRate || (base?.enabled ?? true));
  return {
    ...written,
    limits: limitsOf(written, base),
    enabled,
    plans: written.plans ?? (hasOwnRate ? undefined : base?.plans),
    settings: { ...base?.settings, ...written.settings },
    options: { ...base?.options, ...written.options },
    ownOption: written.routes.size > 0 ? "routes" : Object.keys(written.options)[0],
  };
}

/** The budget of a route's own, if it has one. With `inherit` or `replace` its policy is to it what the default is to a resource. */
export function inheritInRoute(route: WrittenPolicy, parent: Policy): Policy | undefined {
  if (route.options.inherit || route.options.replace) return inherit(route, parent);
  const namesBudget = route.limits || Object.keys({ ...route.fields, ...route.settings }).length > 0;
  return namesBudget ? inherit(route) : undefined;
}

/** Keeps the windows, and so the usage, for when the policy is switched on again. */
export function unlimited(limit: LimitData): LimitData {
  return { ...without(limit, SIZED_FIELDS), maxLoad: Infinity };
}
