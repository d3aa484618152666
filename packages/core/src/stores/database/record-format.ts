import { LARGEST_MAXIMUM, LARGEST_USED } from "../../algorithms/amounts.js";
import { MOST_SEGMENTS } from "../../algorithms/compile-limit.js";
import { BUCKET_WIDTH } from "../../algorithms/token-bucket.js";
import { digest } from "../../shared/digest.js";
import { CENTURY_MS } from "../../shared/duration.js";
import { describeValue, LoadgateError } from "../../shared/errors.js";

// docs/stores.md describes this format. Every later release has to read it, so extend it only with new
// kinds of entry, which this release carries along unread.
const VERSION = 1;
/** The range of a `Date`. Within it, a time plus any wait is still exact. */
const LATEST_TIME = 8.64e15;
export const KINDS = { "sliding-window": "w", "approximate-window": "a", "token-bucket": "b" } as const;

/** Any entry may be dropped from `keepUntil` on. */
export type Entry = readonly [kind: string, keepUntil: number, ...fields: unknown[]];

export type WindowEntry = readonly [
  kind: "w" | "a",
  keepUntil: number,
  name: string,
  windowMs: number,
  segments: number,
  strict: 0 | 1,
  heldSince: number,
  retryAt: number,
  nextOverstepAt: number,
  /** Pairs of a segment and its amount. Each segment after the first is a distance from the one before. */
  ...usage: number[],
];

export type BucketEntry = readonly [
  kind: "b",
  keepUntil: number,
  name: string,
  windowMs: number,
  ...row: number[],
];

export type LimitEntry = WindowEntry | BucketEntry;

/** All that one limiter knows of one tenant. */
export interface TenantRecord {
  readonly generation: number;
  /** `Infinity` for a block without end. */
  readonly blockedUntil: number | undefined;
  /** The last writer's entries come first. */
  readonly entries: readonly Entry[];
}

export function isLimit(entry: Entry): entry is LimitEntry {
  return entry[0] === "w" || entry[0] === "a" || entry[0] === "b";
}

/** Odd text becomes a digest, since databases differ over NUL, trailing spaces and Unicode. */
export function recordKey(limiter: string, tenant: string): string {
  const part = (text: string, plain: RegExp): string => (plain.test(text) ? text : `%${digest(text)}`);
  return `${part(limiter, /^[\w.-]{1,64}$/)}:${part(tenant, /^[\w.:/|~#@-]{0,64}$/)}`;
}

export function encode({ generation, blockedUntil, entries }: TenantRecord): string {
  return JSON.stringify([
    VERSION,
    generation,
    blockedUntil === Infinity || (blockedUntil ?? null),
    ...entries,
  ]);
}

function isSoundBucket([, , name, ...numbers]: BucketEntry): boolean {
  if (typeof name !== "string" || numbers.length !== 1 + BUCKET_WIDTH || !numbers.every(Number.isSafeInteger))
    return false;
  const [windowMs, rate, size, owed, excused, progress, at] = numbers;
  return (
    Math.min(rate, size, excused, progress) >= 0 &&
    rate <= LARGEST_MAXIMUM &&
    excused <= owed &&
    Math.max(size, owed) <= LARGEST_USED &&
    progress < windowMs &&
    windowMs <= CENTURY_MS &&
    Math.abs(at) <= LATEST_TIME
  );
}

function isSoundWindow([kind, , name, ...numbers]: WindowEntry): boolean {
  if (typeof name !== "string" || numbers.length < 6 || !numbers.every(Number.isSafeInteger)) return false;
  const [windowMs, segments, strict, , , , ...usage] = numbers;
  const distance = usage.reduce((sum, step, index) => (index > 0 && index % 2 === 0 ? sum + step : sum), 0);
  const used = usage.reduce((sum, amount, index) => (index % 2 === 1 ? sum + amount : sum), 0);
  // Past the safe integers, a walk over the segments would never advance.
  const farthest = Math.abs(usage[0] ?? 0) + 2 * (segments + 1);
  const isShape =
    windowMs >= 1 &&
    windowMs <= CENTURY_MS &&
    segments >= 1 &&
    segments <= MOST_SEGMENTS &&
    (strict === 0 || strict === 1);
  return (
    isShape &&
    (kind === "w" || (segments === 1 && strict === 1)) &&
    usage.length % 2 === 0 &&
    usage.slice(1).every((number) => number > 0) &&
    distance < segments + strict &&
    used <= LARGEST_USED &&
    Number.isSafeInteger(farthest) &&
    (farthest * windowMs) / segments <= LATEST_TIME
  );
}

/** `JSON.parse` reads deeper nesting than `JSON.stringify` has the stack for. */
function canBeWritten(entry: Entry): boolean {
  try {
    JSON.stringify(entry);
    return true;
  } catch {
    return false;
  }
}

function isEntry(value: unknown): value is Entry {
  if (!Array.isArray(value) || typeof value[0] !== "string" || !Number.isFinite(value[1])) return false;
  const entry = value as unknown as Entry;
  if (!isLimit(entry)) return canBeWritten(entry);
  return entry[0] === "b" ? isSoundBucket(entry) : isSoundWindow(entry);
}

function parseList(text: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(text);
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

export function decode(text: string): TenantRecord {
  const [version, generation, block, ...entries] = parseList(text);
  const isBlock = block === null || block === true || typeof block === "number";
  if (
    version === VERSION &&
    typeof generation === "number" &&
    generation >= 0 &&
    generation < Infinity &&
    isBlock &&
    entries.every(isEntry)
  ) {
    return { generation, blockedUntil: block === true ? Infinity : (block ?? undefined), entries };
  }
  const message = `The stored value ${describeValue(text)} is not a record of format ${VERSION}. It is left as it is; "reset" replaces it.`;
  throw new LoadgateError("LOADGATE_UNREADABLE_RECORD", message);
}
