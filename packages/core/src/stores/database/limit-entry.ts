import type { Rule } from "../../algorithms/compile-limit.js";
import { LimitState } from "../../algorithms/limit-state.js";
import type { SlidingWindow } from "../../algorithms/sliding-window.js";
import { TokenBucket } from "../../algorithms/token-bucket.js";
import { type BucketEntry, KINDS, type LimitEntry, type WindowEntry } from "./record-format.js";

/** A stored state holds one tenant. */
export const SLOT = 0;

/** Segments mean something only in the window that numbered them, so each shape has an entry of its own. */
export function isEntryOf(rule: Rule, [kind, , name, windowMs, segments, strict]: LimitEntry): boolean {
  return (
    kind === KINDS[rule.algorithm] &&
    name === rule.name &&
    windowMs === rule.windowMs &&
    (kind === "b" || (segments === rule.segments && strict === Number(rule.strict)))
  );
}

function restoreBucket(rule: Rule, [, , , windowMs, ...row]: BucketEntry): LimitState {
  const state = new LimitState({ ...rule, algorithm: "token-bucket", windowMs }, 0);
  state.resize(1);
  (state.counter as TokenBucket).restore(SLOT, row);
  return state;
}

function restoreWindow(rule: Rule, entry: WindowEntry): LimitState {
  const [kind, , , windowMs, segments, strict, heldSince, retryAt, nextOverstepAt, ...usage] = entry;
  const algorithm = kind === "w" ? "sliding-window" : "approximate-window";
  const state = new LimitState({ ...rule, algorithm, windowMs, segments, strict: strict === 1 }, heldSince);
  state.resize(1);
  state.record?.restore(SLOT, retryAt, nextOverstepAt);
  for (let index = 0, segment = 0; index < usage.length; index += 2) {
    segment += usage[index];
    (state.counter as SlidingWindow).table.add(SLOT, segment, usage[index + 1]);
  }
  return state;
}

/** The state of the rule, with the usage of the entry, which may be of another shape. */
export function toState(rule: Rule, entry: LimitEntry | undefined, now: number): LimitState {
  const source = entry && (entry[0] === "b" ? restoreBucket(rule, entry) : restoreWindow(rule, entry));
  const state = new LimitState(rule, now, source);
  state.resize(1);
  if (source && source.counter !== state.counter) state.counter.adopt(source.counter, SLOT, now);
  state.counter.measure(SLOT, now);
  return state;
}

/** `source` is the entry that the state was made from. The result is kept until `keepAtLeast` or later. */
export function toEntry(
  state: LimitState,
  source: LimitEntry | undefined,
  keepAtLeast: number,
  now: number,
): LimitEntry {
  const { rule, counter } = state;
  if (!(counter instanceof TokenBucket)) {
    return toWindowEntry(state, source?.[0] === "w" ? source : undefined, keepAtLeast, now);
  }
  return ["b", Math.max(keepAtLeast, counter.forgetAt(SLOT)), rule.name, rule.windowMs, ...counter.row(SLOT)];
}

function toWindowEntry(
  state: LimitState,
  source: WindowEntry | undefined,
  keepAtLeast: number,
  now: number,
): WindowEntry {
  const { rule, record } = state;
  const window = state.counter as SlidingWindow;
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
    rule.algorithm === "sliding-window" ? "w" : "a",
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
