import { Meter } from "../budget/meter.js";
import type { Rule } from "../budget/rules.js";
import { WINDOW, type WindowEntry } from "./record-format.js";

/** A stored meter holds one tenant. */
export const SLOT = 0;

/** Segments mean something only in the window that numbered them, so each shape has an entry of its own. */
export function isEntryOf(rule: Rule, [, , name, windowMs, segments, strict]: WindowEntry): boolean {
  return (
    name === rule.name &&
    windowMs === rule.windowMs &&
    segments === rule.segments &&
    strict === Number(rule.strict)
  );
}

function restore(rule: Rule, entry: WindowEntry): Meter {
  const [, , , windowMs, segments, strict, heldSince, retryAt, nextOverstepAt, ...usage] = entry;
  const meter = new Meter({ ...rule, windowMs, segments, strict: strict === 1 }, heldSince);
  meter.resize(1);
  meter.record?.restore(SLOT, retryAt, nextOverstepAt);
  for (let index = 0, segment = 0; index < usage.length; index += 2) {
    segment += usage[index];
    meter.window.table.add(SLOT, segment, usage[index + 1]);
  }
  return meter;
}

/** A meter for the rule with the usage of the entry, which may be of another shape. */
export function toMeter(rule: Rule, entry: WindowEntry | undefined, now: number): Meter {
  const source = entry && restore(rule, entry);
  const meter = new Meter(rule, now, source);
  meter.resize(1);
  if (source && source.window !== meter.window) meter.window.adopt(source.window, SLOT, now);
  meter.window.expire(SLOT, now);
  return meter;
}

/** `source` is the entry that the meter was made from. The result is kept until `keepAtLeast` or later. */
export function toEntry(
  meter: Meter,
  source: WindowEntry | undefined,
  keepAtLeast: number,
  now: number,
): WindowEntry {
  const { rule, window, record } = meter;
  const { table } = window;
  // A configuration without penalties passes on the deadlines of one that has them.
  const deadlines = record?.deadlines(SLOT) ?? ([source?.[7] ?? 0, source?.[8] ?? 0] as const);
  const usage: number[] = [];
  for (
    let segment = table.oldest(SLOT), last = 0;
    table.used(SLOT) > 0 && segment <= table.newest(SLOT);
    segment++
  ) {
    const amount = table.amountIn(SLOT, segment);
    if (amount === 0) continue;
    usage.push(segment - last, amount);
    last = segment;
  }
  const keepUntil = Math.max(keepAtLeast, window.timeOfLevel(SLOT, 0, now), ...deadlines.filter(Boolean));
  const { name, windowMs, segments, strict } = rule;
  return [
    WINDOW,
    keepUntil,
    name,
    windowMs,
    segments,
    strict ? 1 : 0,
    window.horizon(now),
    ...deadlines,
    ...usage,
  ];
}
