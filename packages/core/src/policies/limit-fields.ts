import { CALENDARS } from "../algorithms/calendar-periods.js";
import { nameOfWindow } from "../algorithms/compile-limit.js";
import { ALGORITHM_NAMES } from "../algorithms/lookup.js";
import { PENALTY_FIELDS } from "../algorithms/penalties.js";
import type { LimiterSettings, LimitOptions, LockoutOptions, Penalties } from "../limiter/types.js";
import { withoutUnit } from "../shared/duration.js";
import { choiceOf, fieldsOf, isRecord, type Reader, type Readers, readFields, recordOf } from "./fields.js";
import { BUDGET_LAWS, readLaw } from "./laws.js";
import type { Entry } from "./place.js";
import type { Recipe } from "./recipe.js";
import {
  isUnlimited,
  meansOff,
  readBoolean,
  readDuration,
  readNumber,
  readShare,
  readText,
  readWindow,
} from "./scalars.js";
import type { PolicyLimit } from "./types.js";

/** A limit as it was read. A recipe stands for a law. */
export interface LimitData extends Omit<PolicyLimit, "maxLoad" | "law"> {
  maxLoad?: number | Recipe;
}

/** What a limit counts over, such as "1m" or "month". It is `undefined` if the limit has neither. */
export function spanOf({ window, calendar }: LimitData): string | undefined {
  return calendar ?? (window === undefined ? undefined : nameOfWindow(withoutUnit(window) as number));
}

function readPenalties(entry: Entry): Penalties {
  const fields = fieldsOf(entry, PENALTY_FIELDS, "an object such as { overstep: 0.1 }");
  return Object.fromEntries([...fields].map(([name, field]) => [name, readShare(field)]));
}

const LIMIT_READERS: Readers<Required<LimitOptions>> = {
  maxLoad: (entry) => (isRecord(entry.value) ? readLaw(entry, BUDGET_LAWS) : readNumber(entry)),
  window: readWindow,
  algorithm: choiceOf(ALGORITHM_NAMES),
  segments: readNumber,
  strict: readBoolean,
  penalties: readPenalties,
  burst: readNumber,
  initial: readNumber,
  lowBalance: readNumber,
  calendar: choiceOf(CALENDARS),
  timeZone: (entry) => readText(entry, "a time zone"),
  startDay: readNumber,
  name: (entry) => readText(entry, "a name"),
};

export function readLimitFields(fields: ReadonlyMap<string, Entry>): LimitData {
  return readFields(fields, LIMIT_READERS);
}

const readLockoutFields = recordOf<LockoutOptions>({
  for: readDuration,
  after: readNumber,
  growth: readNumber,
  max: readDuration,
  forgetAfter: readDuration,
});

/** Elsewhere "unlimited" means off, but here it could as well mean for ever. */
function readLockout(entry: Entry): unknown {
  if (isRecord(entry.value)) return readLockoutFields(entry);
  return (!meansOff(entry.value) || isUnlimited(entry.value)) && { for: readDuration(entry) };
}

const readLocalShare = recordOf({ local: readShare });
const readFallback: Reader = choiceOf(["local", "allow", "deny"]);

/** The options that belong to a whole limiter, and not to one of its limits. */
export const SETTING_READERS: Readers<Omit<LimiterSettings, "name" | "store">> = {
  onStoreError: (entry) => (isRecord(entry.value) ? readLocalShare(entry) : readFallback(entry)),
  lockout: readLockout,
  maxTenants: readNumber,
  maxWaiters: readNumber,
  maxWaitersPerTenant: readNumber,
};
