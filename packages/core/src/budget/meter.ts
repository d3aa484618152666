import type { Column } from "./columns.js";
import { PenaltyRecord } from "./penalties.js";
import type { Rule } from "./rules.js";
import { SlidingWindow } from "./sliding-window.js";

function hasSameShape(a: Rule, b: Rule): boolean {
  return a.windowMs === b.windowMs && a.segments === b.segments && a.strict === b.strict;
}

/** One limit's state for all tenants. */
export class Meter implements Column {
  readonly rule: Rule;
  readonly window: SlidingWindow;
  readonly record: PenaltyRecord | undefined;

  /** Shares whatever state of the `earlier` meter still suits the rule. */
  constructor(rule: Rule, earlier?: Meter) {
    this.rule = rule;
    this.window = earlier && hasSameShape(rule, earlier.rule) ? earlier.window : new SlidingWindow(rule);
    this.record = rule.penalties && (earlier?.record ?? new PenaltyRecord());
  }

  isIdle(slot: number, now: number): boolean {
    return this.window.isEmpty(slot, now) && (this.record?.isClear(slot, now) ?? true);
  }

  resize(capacity: number): void {
    this.window.table.resize(capacity);
    this.record?.resize(capacity);
  }

  move(from: number, to: number): void {
    this.window.table.move(from, to);
    this.record?.move(from, to);
  }
}
