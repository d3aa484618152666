import type { LimitOptions } from "../../src/index.js";

// Each algorithm as plainly as it can be written: exact integers, and times found by search.

export interface ModelLimit extends LimitOptions {
  name: string;
  maxLoad: number;
  window: number;
  burst?: number;
}

/** Takes part of a charge back, at a later time. */
export type Refund = (amount: bigint, time: number) => void;

interface Charge {
  readonly segment: bigint;
  amount: bigint;
}

/** Shares must be multiples of 1/1024, so that no rounding hangs on a floating-point error. */
const WHOLE = 1024n;
const parts = (share: number): bigint => BigInt(share * Number(WHOLE));
const shareOf = (amount: bigint, share = 0): bigint => (amount * parts(share) + WHOLE / 2n) / WHOLE;
export const DAY_MS = 86_400_000;
const LONGEST_WAIT_MS = 365_250 * DAY_MS;
const dividedUp = (a: bigint, b: bigint): bigint => (a + b - 1n) / b;
const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const toLoad = (amount: bigint): number => Number(amount) / 1000;

export function thousandths(load: number): bigint {
  const amount = BigInt(load.toFixed(3).replace(".", ""));
  return load > 0 && amount === 0n ? 1n : amount;
}

/** The shortest wait after which `holds` is true. It must stay true from then on. */
function shortestWait(holds: (wait: number) => boolean): number {
  let [low, high] = [0, 1];
  while (high < LONGEST_WAIT_MS && !holds(high)) high = Math.min(high * 16, LONGEST_WAIT_MS);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** One tenant's history under one limit. */
export abstract class Account {
  readonly limit: ModelLimit;
  readonly max: bigint;
  /** `resetInMs` waits for the next multiple of this. */
  protected readonly step: bigint = 1000n;

  constructor(limit: ModelLimit) {
    this.limit = limit;
    this.max = thousandths(limit.burst ?? limit.maxLoad);
  }

  /** `later` looks ahead, as a tenant does that is told to wait. */
  abstract used(time: number, later?: number): bigint;
  abstract segments(time: number): number[];
  abstract charge(amount: bigint, time: number): Refund;
  /** Returns a function that undoes whatever is charged from now on. */
  abstract mark(): () => void;

  /** The tenant has asked for `amount`, in earnest, and some limit has refused. */
  refused(_amount: bigint, _time: number): void {}

  remaining(time: number): bigint {
    return this.max - least(this.max, this.used(time));
  }

  waitFor(amount: bigint, time: number): number {
    return shortestWait((wait) => this.used(time, wait) + amount <= this.max);
  }

  resetIn(time: number): number {
    return this.waitFor(least(this.max, (this.remaining(time) / this.step + 1n) * this.step), time);
  }
}

class BucketAccount extends Account {
  /** What it held at a time, in thousandths times the window. `fills` counts the times it was found full. */
  #state: { readonly level: bigint; readonly time: number; readonly fills: number } | undefined;
  readonly #window = BigInt(this.limit.window);
  readonly #full = this.max * this.#window;

  #overflowing(time: number): bigint | undefined {
    const state = this.#state;
    return state && state.level + BigInt(time - state.time) * thousandths(this.limit.maxLoad);
  }

  #level(time: number, later = 0): bigint {
    const { initial, maxLoad } = this.limit;
    const isForgotten =
      time - DAY_MS >= (this.#state?.time ?? 0) && (this.#overflowing(time - DAY_MS) ?? 0n) >= this.#full;
    const start = initial === undefined ? this.#full : thousandths(initial) * this.#window;
    const level = (isForgotten ? undefined : this.#overflowing(time)) ?? start;
    return least(this.#full, level + BigInt(later) * thousandths(maxLoad));
  }

  #fills(time: number): number {
    return (this.#state?.fills ?? 0) + Number((this.#overflowing(time) ?? this.#full) >= this.#full);
  }

  #add(amount: bigint, time: number): void {
    const level = least(this.#full, this.#level(time) + amount * this.#window);
    this.#state = { level, time, fills: this.#fills(time) };
  }

  used(time: number, later = 0): bigint {
    return dividedUp(this.#full - this.#level(time, later), this.#window);
  }

  segments(): number[] {
    return [];
  }

  charge(amount: bigint, time: number): Refund {
    this.#add(-amount, time);
    const fills = this.#fills(time);
    return (back, at) => {
      if (this.#fills(at) === fills) this.#add(back, at);
    };
  }

  mark(): () => void {
    const state = this.#state;
    return () => {
      this.#state = state;
    };
  }

  override refused(_amount: bigint, time: number): void {
    if (this.used(time) > 0n) this.#add(0n, time);
  }
}

/** A log of charges that is never pruned. */
abstract class LogAccount extends Account {
  readonly #log: Charge[] = [];

  protected abstract segmentAt(time: number): bigint;
  /** The oldest segment that counts. */
  protected abstract oldestAt(time: number): bigint;

  protected sum(wanted: (segment: bigint) => boolean): bigint {
    return this.#log.reduce((sum, { segment, amount }) => (wanted(segment) ? sum + amount : sum), 0n);
  }

  protected newest(count: number, time: number): bigint[] {
    const oldest = this.segmentAt(time) - BigInt(count - 1);
    return Array.from({ length: count }, (_, index) =>
      this.sum((segment) => segment === oldest + BigInt(index)),
    );
  }

  charge(amount: bigint, time: number, segmentsBack = 0): Refund {
    const segment = this.segmentAt(time) - BigInt(segmentsBack);
    this.#log.push({ segment, amount });
    return (back, at) => {
      // What a fine has moved out of the segment is in a later one.
      if (segment >= this.oldestAt(at)) this.takeOldest(back, segment, this.segmentAt(at));
    };
  }

  /** Takes up to `amount` out of the segments from `first` to `last`, and says how much that was. */
  protected takeOldest(amount: bigint, first: bigint, last: bigint): bigint {
    let left = amount;
    const charges = this.#log.filter(({ segment }) => segment >= first && segment <= last);
    for (const charge of charges.sort((a, b) => Number(a.segment - b.segment))) {
      const taken = least(left, charge.amount);
      charge.amount -= taken;
      left -= taken;
    }
    return amount - left;
  }

  mark(): () => void {
    const { length } = this.#log;
    return () => void this.#log.splice(length);
  }
}

class ApproximateAccount extends LogAccount {
  protected segmentAt(time: number): bigint {
    return BigInt(time) / BigInt(this.limit.window);
  }

  protected oldestAt(time: number): bigint {
    return this.segmentAt(time) - 1n;
  }

  used(time: number, later = 0): bigint {
    const window = BigInt(this.limit.window);
    const [previous, current] = this.newest(2, time + later);
    return dividedUp(previous * (window - (BigInt(time + later) % window)), window) + current;
  }

  segments(time: number): number[] {
    return this.newest(2, time).map(toLoad);
  }
}

class WindowAccount extends LogAccount {
  protected override readonly step = 1n;
  readonly #segments = this.limit.segments ?? 20;
  readonly #lifetime = this.#segments + (this.limit.strict ? 1 : 0);
  #retryAt = -Infinity;
  #overstepAt = -Infinity;

  protected segmentAt(time: number): bigint {
    return (BigInt(time) * BigInt(this.#segments)) / BigInt(this.limit.window);
  }

  protected oldestAt(time: number): bigint {
    return this.segmentAt(time) - BigInt(this.#lifetime - 1);
  }

  used(time: number, later = 0): bigint {
    const scaled = BigInt(time + later) * BigInt(this.#segments);
    return this.sum((segment) => scaled < (segment + BigInt(this.#lifetime)) * BigInt(this.limit.window));
  }

  segments(time: number): number[] {
    return this.newest(this.#lifetime, time).map(toLoad);
  }

  override refused(amount: bigint, time: number): void {
    if (this.used(time) + amount <= this.max) return;
    const { overstep, overstepSpread, overhead, overheadSpread, cap = 0.5 } = this.limit.penalties ?? {};
    const room = this.max + (this.max * parts(cap)) / WHOLE - this.used(time);
    const capped = (fine: bigint): bigint => (room > 0n ? least(fine, room) : 0n);
    const [oldest, current] = [this.oldestAt(time), this.segmentAt(time)];
    const isOutstanding = time < this.#overstepAt + this.limit.window;
    const fineOverstep = (fine: bigint): void => {
      this.#fine(fine, overstepSpread, time);
      if (fine > 0n) this.#overstepAt = time;
    };
    if (time < this.#retryAt) {
      if (isOutstanding && this.segmentAt(this.#overstepAt) < current) {
        const taken = this.#spread(shareOf(this.max, overstep), overstepSpread).map((part, back) => {
          const segment = this.segmentAt(this.#overstepAt) - BigInt(back);
          return segment < oldest ? 0n : this.takeOldest(part, segment, segment);
        });
        fineOverstep(taken.reduce((sum, part) => sum + part));
      }
      const owed = shareOf(amount, overhead);
      const moved = this.takeOldest(owed - capped(owed), oldest, current - 1n);
      this.#fine(capped(owed) + moved, overheadSpread, time);
    } else if (!isOutstanding) fineOverstep(capped(shareOf(this.max, overstep)));
    this.#retryAt = time + this.waitFor(amount, time);
  }

  /** A fine's parts, newest first. */
  #spread(fine: bigint, spread = 0): bigint[] {
    const count = Math.max(1, Math.round(spread * this.#segments));
    return Array.from(
      { length: count },
      (_, back) => fine / BigInt(count) + (back === 0 ? fine % BigInt(count) : 0n),
    );
  }

  #fine(fine: bigint, spread: number | undefined, time: number): void {
    for (const [back, part] of this.#spread(fine, spread).entries())
      if (part > 0n) this.charge(part, time, back);
  }
}

export function openAccount(limit: ModelLimit): Account {
  if (limit.algorithm === "token-bucket") return new BucketAccount(limit);
  return limit.algorithm === "approximate-window" ? new ApproximateAccount(limit) : new WindowAccount(limit);
}
