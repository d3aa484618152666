import { describeValue, LoadgateError, PLACE_IN_LINE_MS, type SlotReport } from "@loadgate/core/internal";
import type { Row } from "@loadgate/core/store";

// docs/maintainers/formats.md describes this format. A later one will use other keys.

/** One process's part in a key. Times are epoch milliseconds, and the last two are 0 unless it stands in line. */
type Holder = readonly [name: string, held: number, leaseEnd: number, inLineSince: number, placeEnd: number];

function isHolder(value: unknown): value is Holder {
  if (!Array.isArray(value) || value.length !== 5) return false;
  const [name, ...numbers] = value;
  return typeof name === "string" && numbers.every((number) => Number.isSafeInteger(number) && number >= 0);
}

function decode(value: string | undefined): Holder[] {
  let cause: unknown;
  try {
    const holders: unknown = JSON.parse(value ?? "[]");
    if (Array.isArray(holders) && holders.every(isHolder)) return holders;
  } catch (error) {
    cause = error;
  }
  const message = `The stored value ${describeValue(value)} is not a list of Loadgate slots. It is left as it is.`;
  throw new LoadgateError("LOADGATE_UNREADABLE_RECORD", message, { cause });
}

function othersIn(holders: readonly Holder[], own: string, now: number): Holder[] {
  return holders.filter(([name, , leaseEnd]) => name !== own && leaseEnd > now);
}

function heldBy(holders: readonly Holder[]): number {
  return holders.reduce((sum, [, held]) => sum + held, 0);
}

export function countOthers(value: string | undefined, holder: string, now: number): number {
  return heldBy(othersIn(decode(value), holder, now));
}

/** Records what a process holds, and gives the number of further slots that it gets. */
export function sync(
  value: string | undefined,
  report: SlotReport,
  now: number,
): { result: number; row: Row | undefined } {
  const { holder, limit, leaseMs, held, wanted, waits } = report;
  const holders = decode(value);
  const others = othersIn(holders, holder, now);
  const line = holders.filter(([, , leaseEnd, , placeEnd]) => Math.min(leaseEnd, placeEnd) > now);
  const ownSince = line.find(([name]) => name === holder)?.[3];
  // One slot is kept for each process that has waited longer, so a busy one cannot keep taking its own back.
  const ahead = line.filter(([name, , , since]) => name !== holder && since < (ownSince ?? Infinity)).length;
  const granted = Math.max(0, Math.min(wanted, limit - heldBy(others) - ahead - held));
  const total = held + granted;
  if (granted < wanted && waits) {
    const endOfLine = Math.max(now, ...line.map(([, , , since]) => since + 1));
    const placeEnd = now + PLACE_IN_LINE_MS;
    const since = granted === 0 ? (ownSince ?? endOfLine) : endOfLine;
    others.push([holder, total, total > 0 ? now + leaseMs : placeEnd, since, placeEnd]);
  } else if (total > 0) others.push([holder, total, now + leaseMs, 0, 0]);
  const ttlMs = Math.max(1, ...others.map(([, , leaseEnd]) => leaseEnd - now));
  const isBlank = value === undefined && others.length === 0;
  return { result: granted, row: isBlank ? undefined : { value: JSON.stringify(others), ttlMs } };
}
