import { checkNumber } from "../shared/checks.js";
import { CENTURY_MS } from "../shared/duration.js";
import {
  type Algorithm,
  type AlgorithmEncoding,
  LARGEST_SKEW_MS,
  LATEST_TIME,
  type LimitShortcut,
  type LimitTable,
  STORED_SLOT,
} from "./algorithm.js";
import { LARGEST_MAXIMUM, LARGEST_USED, levelOfNextUnit, toAmount, toLoad } from "./amounts.js";
import type { LimitSizes } from "./charge.js";
import { moveRow, resized } from "./columns.js";
import { quotient, remainder, timeToEarn } from "./exact.js";
import { compileByTenant, type Limit, readWindow } from "./limit.js";

/** A bucket with `initial` is remembered this long after it has filled, since forgetting it takes load away. */
const LINGER_MS = 86_400_000;

const LOW_BALANCE_SHARE = 0.1;

// The cells of a row, in the order of the stored format. A row without a rate is blank.
const RATE = 0;
const SIZE = 1;
const OWED = 2;
const EXCUSED = 3;
const PROGRESS = 4;
const AT = 5;
const HELD_SINCE = 6;
const FORGET_AT = 7;
const WIDTH = 8;

/**
 * The token bucket, kept as what it lacks of being full. It refills at the rate that it last saw, so its
 * past never depends on a later `maxLoad`.
 *
 * `measure` works on a copy of the row, and only a change writes that back.
 */
class TokenBucket implements LimitTable, LimitShortcut {
  declare readonly limit: Limit;
  readonly shortcut: LimitShortcut = this;
  readonly #windowMs: number;
  readonly #lingerMs: number;
  #cells = new Float64Array(0);

  #rate = 0;
  #size = 0;
  #owed = 0;
  /**
   * The part of `#owed` that a smaller size would have turned into debt. It does not count until the size
   * grows again, so shrinking locks nobody out, and a size that goes up and down makes no load from nothing.
   */
  #excused = 0;
  /** Towards the next thousandth, in parts of which `windowMs` make one. */
  #progress = 0;
  #at = 0;
  /** When it was last full. Earlier charges have been made up for, and cannot be refunded. */
  #heldSince = 0;
  #hasNewSizes = false;

  constructor(limit: Limit) {
    this.limit = limit;
    this.#windowMs = limit.windowMs;
    this.#lingerMs = limit.initial === undefined ? 0 : LINGER_MS;
  }

  isEmpty(slot: number, now: number): boolean {
    const row = slot * WIDTH;
    return this.#cells[row + RATE] === 0 || now >= this.#cells[row + FORGET_AT];
  }

  horizon(now: number): number {
    return now;
  }

  adopt(source: LimitTable, slot: number, now: number): void {
    const bucket = source instanceof TokenBucket ? source : undefined;
    if (bucket && bucket.#windowMs === this.#windowMs) {
      this.restore(slot, bucket.row(slot));
      return;
    }
    const used = source.measure(slot, now);
    if (bucket ? bucket.isEmpty(slot, now) : used === 0) return;
    this.#load(slot, now);
    this.#owed = used;
    this.#size = bucket ? bucket.#size : used;
    if (bucket) this.#heldSince = bucket.#heldSince;
    this.#save(slot);
  }

  measure(slot: number, now: number, sizes?: LimitSizes, index = 0): number {
    const isKnown = this.#load(slot, now);
    if (sizes?.rates) this.#setSizes(sizes.rates[index], sizes.maxima[index], isKnown);
    return this.used();
  }

  used(): number {
    return this.#owed - this.#excused;
  }

  charge(slot: number, amount: number, now: number): void {
    if (this.#rate !== Infinity) this.#owed += Math.min(amount, LARGEST_USED - this.#owed);
    if (now < this.#heldSince) this.#heldSince = now;
    this.#save(slot);
  }

  rewind(slot: number, now: number): boolean {
    if (this.#at <= now + LARGEST_SKEW_MS || this.#rate === Infinity) return false;
    this.#at = now;
    this.#heldSince = Math.min(this.#heldSince, now);
    this.#save(slot);
    return true;
  }

  hold(slot: number): void {
    if (this.#hasNewSizes) this.#save(slot);
  }

  refund(slot: number, amount: number, chargedAt: number): void {
    if (chargedAt >= this.#heldSince) this.giveBack(slot, amount);
  }

  giveBack(slot: number, amount: number): void {
    if (this.#owed === 0) return;
    this.#repay(amount);
    this.#save(slot);
  }

  timeOfRoom(_slot: number, amount: number, maximum: number, now: number): number {
    return this.#timeOfRefill(this.used() + (amount - maximum), now);
  }

  timeOfReset(_slot: number, pending: number, maximum: number, now: number): number {
    if (this.#rate === Infinity) return now;
    const used = this.used() + Math.min(pending, LARGEST_USED - this.#owed);
    return this.#timeOfRefill(used - levelOfNextUnit(used, maximum), now);
  }

  amounts(): number[] {
    return [];
  }

  /** What `#load` does for a bucket that is refilling at the same sizes, in few enough steps to be inlined. */
  usedIfFresh(slot: number, now: number, { maxima, rates }: LimitSizes, index: number): number {
    const cells = this.#cells;
    const row = slot * WIDTH;
    const rate = cells[row + RATE];
    const parts = (now - cells[row + AT]) * rate + cells[row + PROGRESS];
    const earned = Math.floor(parts / this.#windowMs);
    const owed = cells[row + OWED] - earned;
    this.#rate = rate;
    this.#owed = owed;
    this.#excused = cells[row + EXCUSED];
    this.#progress = parts - earned * this.#windowMs;
    this.#at = now;
    const isSame = rate === rates?.[index] && cells[row + SIZE] === maxima[index] && this.#excused === 0;
    return isSame && owed > 0 && now >= cells[row + AT] && parts <= LARGEST_USED ? owed : NaN;
  }

  isCurrent(): boolean {
    return true;
  }

  addToNewest(slot: number, amount: number): void {
    const cells = this.#cells;
    const row = slot * WIDTH;
    this.#owed += amount;
    cells[row + OWED] = this.#owed;
    cells[row + PROGRESS] = this.#progress;
    cells[row + AT] = this.#at;
    cells[row + FORGET_AT] = this.timeOfLevel(slot, 0) + this.#lingerMs;
  }

  timeOfLevel(_slot: number, level: number): number {
    return this.#at + timeToEarn(this.#owed - level, this.#rate, this.#windowMs, this.#progress);
  }

  timeOfFirstExpiry(slot: number, maximum: number): number {
    return this.timeOfLevel(slot, levelOfNextUnit(this.#owed, maximum));
  }

  row(slot: number): number[] {
    return [...this.#cells.subarray(slot * WIDTH, (slot + 1) * WIDTH)];
  }

  restore(slot: number, row: readonly number[]): void {
    this.#cells.set(row, slot * WIDTH);
  }

  resize(capacity: number): void {
    this.#cells = resized(this.#cells, capacity * WIDTH);
  }

  move(from: number, to: number): void {
    moveRow(this.#cells, WIDTH, from, to);
  }

  /** Says whether the slot has a bucket. */
  #load(slot: number, now: number): boolean {
    if (this.isEmpty(slot, now)) {
      this.#rate = this.#size = this.#owed = this.#excused = this.#progress = 0;
      this.#at = this.#heldSince = now;
      return false;
    }
    const cells = this.#cells;
    const row = slot * WIDTH;
    this.#rate = cells[row + RATE];
    this.#size = cells[row + SIZE];
    this.#owed = cells[row + OWED];
    this.#excused = cells[row + EXCUSED];
    this.#progress = cells[row + PROGRESS];
    this.#at = cells[row + AT];
    this.#heldSince = cells[row + HELD_SINCE];
    // A clock that has stepped back brings nothing until it has caught up, or `rewind` has run.
    if (now > this.#at) {
      const earned = quotient(now - this.#at, this.#rate, this.#progress, this.#windowMs);
      this.#progress = remainder(now - this.#at, this.#rate, this.#progress, this.#windowMs);
      this.#at = now;
      this.#repay(earned);
    }
    if (this.#owed === 0) this.#heldSince = now;
    return true;
  }

  #repay(amount: number): void {
    this.#owed = Math.max(0, this.#owed - amount);
    this.#excused = Math.min(this.#excused, this.#owed);
    if (this.#owed === 0) this.#progress = 0;
  }

  #setSizes(rate: number, maximum: number, isKnown: boolean): void {
    const size = Math.min(maximum, LARGEST_USED);
    this.#hasNewSizes = isKnown && (rate !== this.#rate || size !== this.#size);
    // Nothing passes at a rate of 0. The last rate stays, or the bucket could never be forgotten.
    if (rate === 0) return;
    if (rate === Infinity) this.#repay(Infinity);
    else if (!isKnown) {
      this.#owed = Math.max(0, size - (this.limit.initial ?? size));
      this.#hasNewSizes = this.#owed > 0;
    } else if (size < this.#size) this.#excused += Math.max(0, Math.min(this.used(), this.#size) - size);
    else this.#excused = Math.max(0, this.#excused - (size - this.#size));
    this.#rate = rate;
    this.#size = size;
  }

  #timeOfRefill(amount: number, now: number): number {
    return amount > 0 ? this.#at + timeToEarn(amount, this.#rate, this.#windowMs, this.#progress) : now;
  }

  #save(slot: number): void {
    // The row may be another process's, whose rate is finite.
    if (this.#rate === Infinity) return;
    // Until it has seen a rate, a bucket makes up for what it owes in one window.
    this.#rate ||= Math.min(Math.max(1, this.#owed), LARGEST_MAXIMUM);
    const cells = this.#cells;
    const row = slot * WIDTH;
    cells[row + RATE] = this.#rate;
    cells[row + SIZE] = this.#size;
    cells[row + OWED] = this.#owed;
    cells[row + EXCUSED] = this.#excused;
    cells[row + PROGRESS] = this.#progress;
    cells[row + AT] = this.#at;
    cells[row + HELD_SINCE] = this.#heldSince;
    cells[row + FORGET_AT] = this.#timeOfRefill(this.#owed, this.#at) + this.#lingerMs;
  }
}

/** An entry is the window, and then the row. */
export const bucketEncoding: AlgorithmEncoding = {
  algorithm: "token-bucket",
  kind: "b",
  shapeOf: ({ windowMs }) => [windowMs],
  isSound(numbers) {
    const [windowMs, rate, size, owed, excused, progress, at] = numbers;
    return (
      numbers.length === 1 + WIDTH &&
      Math.min(rate, size, excused, progress) >= 0 &&
      rate <= LARGEST_MAXIMUM &&
      excused <= owed &&
      Math.max(size, owed) <= LARGEST_USED &&
      progress < windowMs &&
      windowMs <= CENTURY_MS &&
      Math.abs(at) <= LATEST_TIME
    );
  },
  restore([windowMs, ...row], limit) {
    const bucket = new TokenBucket({ ...limit, algorithm: tokenBucket.name, windowMs });
    bucket.resize(1);
    bucket.restore(STORED_SLOT, row);
    return bucket;
  },
  save(bucket: TokenBucket) {
    const row = bucket.row(STORED_SLOT);
    return [row[FORGET_AT], ...row];
  },
  redisForm: () => 3,
};

export const tokenBucket: Algorithm = {
  name: "token-bucket",
  fields: ["window", "burst", "initial", "lowBalance"],
  compile(prefix, options, maximum) {
    const windowMs = readWindow(prefix, options);
    const burst = options.burst === undefined ? undefined : compileByTenant(`${prefix}burst`, options.burst);
    const size = burst ?? maximum;
    // A size of 0 pauses the limit, which must not fail over the other fields.
    const most = toLoad(
      typeof size === "number" && size > 0 ? Math.min(size, LARGEST_MAXIMUM) : LARGEST_MAXIMUM,
    );
    const level = (field: "initial" | "lowBalance"): number | undefined =>
      options[field] === undefined
        ? undefined
        : toAmount(checkNumber(`${prefix}${field}`, options[field], 0, most));
    return {
      windowMs,
      segments: 0,
      strict: false,
      penalties: undefined,
      burst,
      initial: level("initial"),
      lowBalance: level("lowBalance"),
    };
  },
  createTable: (limit) => new TokenBucket(limit),
  refill: {
    // A rate of 0 refuses all and `Infinity` admits all, whatever the burst.
    maximumOf: ({ burst }, rate, ask) =>
      burst === undefined || rate === 0 || rate === Infinity ? rate : ask(burst),
    lowBalanceOf: ({ lowBalance }, maximum) => lowBalance ?? maximum * LOW_BALANCE_SHARE,
  },
  // What remains must not pass the quota, so a burst above the rate is given with the time that it takes to refill.
  policy: ({ windowMs }, maximum, rate) =>
    maximum > rate ? [maximum, (windowMs * maximum) / rate] : [rate, windowMs],
};
