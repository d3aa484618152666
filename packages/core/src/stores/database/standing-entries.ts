// A tenant's lockouts and override as entries of its record. docs/maintainers/formats.md describes them.
import { LATEST_TIME } from "../../algorithms/algorithm.js";
import { LARGEST_MAXIMUM } from "../../algorithms/amounts.js";
import type { LimitOverride } from "../../algorithms/charge.js";
import { PAST } from "../../algorithms/lockout-standing.js";
import { Standing } from "../../algorithms/standing.js";

type Entry = readonly [kind: string, keepUntil: number, ...fields: unknown[]];

const REFUSALS = "r";
const LOCKOUT = "l";
const OVERRIDE = "o";

export function isStandingEntry([kind]: Entry): boolean {
  return kind === REFUSALS || kind === LOCKOUT || kind === OVERRIDE;
}

/** JSON writes `Infinity` as `null`. */
function isStoredAmount(value: unknown): boolean {
  return (
    value === null || (Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LARGEST_MAXIMUM)
  );
}

function isStoredOverride(limit: unknown): boolean {
  return (
    Array.isArray(limit) &&
    limit.length === 3 &&
    typeof limit[0] === "string" &&
    limit.slice(1).every(isStoredAmount)
  );
}

/** Gives `undefined` for an entry of another kind. */
export function isSoundStanding(entry: Entry): boolean | undefined {
  if (!isStandingEntry(entry)) return undefined;
  const [kind, until, ...fields] = entry;
  if (!Number.isSafeInteger(until)) return false;
  if (kind === OVERRIDE) return fields.every(isStoredOverride);
  return fields.length === (kind === LOCKOUT ? 2 : 1) && fields.every(Number.isSafeInteger);
}

export function readStanding(record?: {
  blockedUntil: number | undefined;
  entries: readonly Entry[];
}): Standing {
  const standing = new Standing();
  standing.blockedUntil = record?.blockedUntil ?? PAST;
  for (const entry of record?.entries ?? []) {
    if (!isStandingEntry(entry)) continue;
    const [kind, until, ...fields] = entry;
    if (kind === REFUSALS) [standing.refusalsUntil, standing.refusals] = [until, ...(fields as number[])];
    else if (kind === LOCKOUT)
      [standing.lockoutUntil, standing.lockedAt, standing.lockoutMs] = [until, ...(fields as number[])];
    else {
      standing.overrideUntil = until >= LATEST_TIME ? Infinity : until;
      standing.override = (fields as LimitOverride[]).map(([name, rate, maximum]) => [
        name,
        rate ?? Infinity,
        maximum ?? Infinity,
      ]);
    }
  }
  return standing;
}

export function standingEntries(standing: Standing, now: number): Entry[] {
  const entries: Entry[] = [
    [REFUSALS, standing.refusalsUntil, standing.refusals],
    [LOCKOUT, standing.lockoutUntil, standing.lockedAt, standing.lockoutMs],
    [OVERRIDE, Math.min(standing.overrideUntil, LATEST_TIME), ...standing.override],
  ];
  return entries.filter((entry) => entry[1] > now);
}
