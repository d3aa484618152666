import { MOST_SEGMENTS } from "../budget/rules.js";
import { BUCKET_WIDTH } from "../budget/token-bucket.js";
import { digest } from "../shared/digest.js";
import { describeValue, LoadgateError } from "../shared/errors.js";

// docs/stores.md describes this format. Every later release has to read it, so extend it only with new
// kinds of entry, which this release carries along unread.
const VERSION = 1;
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
  if (typeof name !== "string" || numbers.length !== 1 + BUCKET_WIDTH || !numbers.every(Number.isInteger))
    return false;
  const [windowMs, rate, size, owed, excused, progress] = numbers;
  return Math.min(rate, size, excused, progress) >= 0 && excused <= owed && progress < windowMs;
}

function isSoundWindow([kind, , name, ...numbers]: WindowEntry): boolean {
  if (typeof name !== "string" || numbers.length < 6 || !numbers.every(Number.isInteger)) return false;
  const [windowMs, segments, strict, , , , ...usage] = numbers;
  const distance = usage.reduce((sum, step, index) => (index > 0 && index % 2 === 0 ? sum + step : sum), 0);
  const isShape =
    windowMs >= 1 && segments >= 1 && segments <= MOST_SEGMENTS && (strict === 0 || strict === 1);
  return (
    isShape &&
    (kind === "w" || (segments === 1 && strict === 1)) &&
    usage.length % 2 === 0 &&
    usage.slice(1).every((number) => number > 0) &&
    distance < segments + strict
  );
}

function isEntry(value: unknown): value is Entry {
  if (!Array.isArray(value) || typeof value[0] !== "string" || typeof value[1] !== "number") return false;
  const entry = value as unknown as Entry;
  return !isLimit(entry) || (entry[0] === "b" ? isSoundBucket(entry) : isSoundWindow(entry));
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
    isBlock &&
    entries.every(isEntry)
  ) {
    return { generation, blockedUntil: block === true ? Infinity : (block ?? undefined), entries };
  }
  const message = `The stored value ${describeValue(text)} is not a record of format ${VERSION}. It is left as it is; "reset" replaces it.`;
  throw new LoadgateError("LOADGATE_UNREADABLE_RECORD", message);
}
