import { type Column, moveRow, resized } from "./columns.js";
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
  /** When `maxLoad` is a function: each tenant's maximum at its last charge, or 0. */
  #maxima: Float64Array | undefined;
  /** For tenants without a maximum of their own. */
  readonly #maximum: number = Infinity;

  /** Takes over whatever state of the `earlier` meter still suits the rule. */
  constructor(rule: Rule, now: number, earlier?: Meter) {
    this.rule = rule;
    this.window =
      earlier && hasSameShape(rule, earlier.rule)
        ? earlier.window
        : new SlidingWindow(rule, earlier?.window.horizon(now) ?? now);
    this.record = rule.penalties && (earlier?.record ?? new PenaltyRecord());
    if (typeof rule.maximum === "number") this.#maximum = rule.maximum;
    else if (earlier) {
      this.#maximum = earlier.#maximum;
      this.#maxima = earlier.#maxima ?? new Float64Array(0);
    } else this.#maxima = new Float64Array(0);
  }

  rememberMaximum(slot: number, maximum: number): void {
    if (this.#maxima !== undefined) this.#maxima[slot] = maximum;
  }

  /** The share of its maximum that the tenant uses. */
  shareUsed(slot: number, now: number): number {
    const used = this.window.expire(slot, now);
    return used > 0 ? used / (this.#maxima?.[slot] || this.#maximum) : 0;
  }

  isIdle(slot: number, now: number): boolean {
    return this.window.isEmpty(slot, now) && (this.record?.isClear(slot, now) ?? true);
  }

  resize(capacity: number): void {
    this.window.table.resize(capacity);
    this.record?.resize(capacity);
    this.#maxima &&= resized(this.#maxima, capacity);
  }

  move(from: number, to: number): void {
    this.window.table.move(from, to);
    this.record?.move(from, to);
    if (this.#maxima) moveRow(this.#maxima, 1, from, to);
  }
}
