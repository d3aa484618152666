import { encodingOfKind } from "../../algorithms/lookup.js";
import { digest } from "../../shared/digest.js";
import { describeValue, LoadgateError } from "../../shared/errors.js";
import { isSoundStanding } from "./standing-entries.js";

// docs/maintainers/formats.md describes this format. Every later release has to read it, so extend it only with new
// kinds of entry, which this release carries along unread.
const VERSION = 1;

/** Any entry may be dropped from `keepUntil` on. */
export type Entry = readonly [kind: string, keepUntil: number, ...fields: unknown[]];

/** An entry of a kind that an algorithm of this release reads. */
export type KnownEntry = readonly [kind: string, keepUntil: number, name: string, ...numbers: number[]];

/** All that one limiter knows of one tenant. */
export interface TenantRecord {
  readonly generation: number;
  /** `Infinity` for a block without end. */
  readonly blockedUntil: number | undefined;
  /** The last writer's entries come first. */
  readonly entries: readonly Entry[];
}

export function isKnown(entry: Entry): entry is KnownEntry {
  return encodingOfKind(entry[0]) !== undefined;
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
  const [kind, , name, ...numbers] = entry;
  const encoding = encodingOfKind(kind);
  if (encoding === undefined) return isSoundStanding(entry) ?? canBeWritten(entry);
  return (
    typeof name === "string" && numbers.every(Number.isSafeInteger) && encoding.isSound(numbers as number[])
  );
}

function parseList(text: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(text);
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

export function decodeIfSound(text: string): TenantRecord | undefined {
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
  return undefined;
}

export function decode(text: string): TenantRecord {
  const record = decodeIfSound(text);
  if (record) return record;
  const message = `The stored value ${describeValue(text)} is not a record of format ${VERSION}. It is left as it is; "reset" replaces it.`;
  throw new LoadgateError("LOADGATE_UNREADABLE_RECORD", message);
}
