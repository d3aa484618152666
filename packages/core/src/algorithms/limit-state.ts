import type { Allowance } from "../stores/store.js";
import type { Counter } from "./algorithm.js";
import { ApproximateWindow } from "./approximate-window.js";
import { type Column, moveRow, resized } from "./columns.js";
import type { Rule } from "./compile-limit.js";
import { PenaltyRecord } from "./penalties.js";
import { commonAllowance } from "./sizes.js";
import { SlidingWindow } from "./sliding-window.js";
import { TokenBucket } from "./token-bucket.js";

function hasSameShape(a: Rule, b: Rule): boolean {
  return (
    a.algorithm === b.algorithm &&
    a.windowMs === b.windowMs &&
    a.segments === b.segments &&
    a.strict === b.strict
  );
}

function counterFor(rule: Rule, now: number, earlier: LimitState | undefined): Counter {
  if (rule.algorithm === "token-bucket") return new TokenBucket(rule);
  if (earlier && hasSameShape(rule, earlier.rule)) return earlier.counter;
  const Window = rule.algorithm === "sliding-window" ? SlidingWindow : ApproximateWindow;
  return new Window(rule, earlier?.counter.horizon(now) ?? now);
}

/** One limit's state for all tenants. */
export class LimitState implements Column {
  readonly rule: Rule;
  readonly counter: Counter;
  readonly record: PenaltyRecord | undefined;
  readonly #allowance: Allowance | undefined;
  /** When the maximum is a function: each tenant's at its last charge, or 0. */
  #maxima: Float64Array | undefined;
  /** For tenants without a maximum of their own. */
  readonly #maximum: number = Infinity;

  /** Takes over whatever of the `earlier` state still suits the rule. The rest is left to `adopt`. */
  constructor(rule: Rule, now: number, earlier?: LimitState) {
    this.rule = rule;
    this.counter = counterFor(rule, now, earlier);
    this.record = rule.penalties && (earlier?.record ?? new PenaltyRecord());
    this.#allowance = commonAllowance([rule]);
    if (this.#allowance) this.#maximum = this.#allowance.maxima[0];
    else if (earlier) {
      this.#maximum = earlier.#maximum;
      this.#maxima = earlier.#maxima ?? new Float64Array(0);
    } else this.#maxima = new Float64Array(0);
  }

  /** Copies a slot's usage. A bucket whose rule has no function refills by that rule from now on. */
  adopt(source: Counter, slot: number, now: number): void {
    const { counter } = this;
    counter.adopt(source, slot, now);
    if (!this.#allowance?.rates || counter.isEmpty(slot, now)) return;
    counter.measure(slot, now, this.#allowance, 0);
    counter.hold?.(slot);
  }

  rememberMaximum(slot: number, maximum: number): void {
    if (this.#maxima !== undefined) this.#maxima[slot] = maximum;
  }

  /** The share of its maximum that the tenant uses. */
  shareUsed(slot: number, now: number): number {
    const used = this.counter.measure(slot, now);
    return used > 0 ? used / (this.#maxima?.[slot] || this.#maximum) : 0;
  }

  isIdle(slot: number, now: number): boolean {
    return this.counter.isEmpty(slot, now) && (this.record?.isClear(slot, now) ?? true);
  }

  resize(capacity: number): void {
    this.counter.resize(capacity);
    this.record?.resize(capacity);
    this.#maxima &&= resized(this.#maxima, capacity);
  }

  move(from: number, to: number): void {
    this.counter.move(from, to);
    this.record?.move(from, to);
    if (this.#maxima) moveRow(this.#maxima, 1, from, to);
  }
}
