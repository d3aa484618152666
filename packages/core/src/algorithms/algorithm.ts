import type { LimitFine, LimitSizes } from "./charge.js";
import type { Column } from "./columns.js";
import type { Limit } from "./limit.js";
import type { LimitFields } from "./options.js";
import type { SegmentGrid } from "./segment-grid.js";

/** One kind of limit. Code elsewhere asks for its optional members, never for its name. */
export interface Algorithm {
  /** The value of the option `algorithm`. */
  readonly name: Limit["algorithm"];
  /**
   * Its options, besides `maxLoad` and `name`. Giving one of another algorithm is an error.
   * The first says over what time load counts. Without `algorithm`, it chooses the first algorithm that starts with it.
   */
  readonly fields: readonly Exclude<keyof LimitFields, "name">[];
  /** Checks those options. `prefix` goes before their names in errors. It may suggest a `name`. */
  compile(
    prefix: string,
    options: LimitFields,
    maximum: Limit["maximum"],
  ): Omit<Limit, "name" | "algorithm" | "maximum"> & { readonly name?: string };
  /** `earlier` is the table that this one replaces. Whatever it does not share with that is left to `adopt`. */
  createTable(limit: Limit, now: number, earlier?: LimitTable): LimitTable;
  /** For an algorithm whose `maxLoad` is the rate at which a balance refills. Only such a one takes reservations. */
  readonly refill?: AlgorithmRefill;
  /** What the RateLimit-Policy header announces, with the quota as an amount. Default: `maximum` in the window. */
  policy?(limit: Limit, maximum: number, rate: number): [quota: number, windowMs: number];
  /** For an algorithm whose charges expire whole, with the segment that they were made in. Leases need this. */
  gridOf?(limit: Limit): SegmentGrid;
  /** For usage that customers pay for. It outlasts a lockout, is evicted last, and belongs in a store. */
  readonly isLasting?: boolean;
}

export interface AlgorithmRefill {
  /** The most that the balance holds. `ask` gives the tenant's value of an option that may be a function. */
  maximumOf(limit: Limit, rate: number, ask: (option: Limit["maximum"]) => number): number;
  /** The balance at which the event `lowBalance` fires. */
  lowBalanceOf(limit: Limit, maximum: number): number;
}

/**
 * One limit's usage, with a row for each tenant slot, and the arithmetic on it. Time is passed in.
 * Call `measure` first; the methods below it count on that having run for the same slot and time.
 */
export interface LimitTable extends Column {
  readonly limit: Limit;
  readonly shortcut?: LimitShortcut | undefined;
  /** Whether forgetting the slot would change nothing. */
  isEmpty(slot: number, now: number): boolean;
  /** The time of the oldest charge that a table which takes over from this one may refund. */
  horizon(now: number): number;
  /** Takes over a slot's usage from the table of an earlier limit, which may be of any algorithm. */
  adopt(source: LimitTable, slot: number, now: number): void;
  /** The amount in use now. `index` is this limit's place in `sizes`; without those, the last ones hold. */
  measure(slot: number, now: number, sizes?: LimitSizes, index?: number): number;

  used(slot: number): number;
  charge(slot: number, amount: number, now: number): void;
  refund(slot: number, amount: number, chargedAt: number, now: number): void;
  /** Takes up to `amount` off the usage, whenever it was charged, newest first. */
  giveBack(slot: number, amount: number, now: number): void;
  /** The earliest time by which a whole line of `amount` can have passed. */
  timeOfRoom(slot: number, amount: number, maximum: number, now: number): number;
  /** The time at which what remains of `maximum` next grows, once `pending`, which fits, is charged. */
  timeOfReset(slot: number, pending: number, maximum: number, now: number): number;
  /** The amount in each segment that counts, oldest first. */
  amounts(slot: number, now: number): number[];
  /**
   * After the clock has stepped back by over `LARGEST_SKEW_MS`, makes load that is stamped in the future count as
   * charged now. Says whether there was any. Measure again if so.
   */
  rewind?(slot: number, now: number): boolean;
  /** Keeps the sizes that the retry time of a refusal was worked out from. */
  hold?(slot: number): void;
  /** Charges the fine for a refused amount, if one is due. Its amount is 0 if it only made older load newer. */
  fine?(slot: number, amount: number, maximum: number, now: number): Omit<LimitFine, "rule"> | undefined;
  /** Hears the retry time of each refusal that could have been fined. */
  rememberRetry?(slot: number, retryAt: number): void;
}

/** A table's commonest cases. The other methods count on `usedIfFresh` having given a number. */
export interface LimitShortcut {
  /**
   * Stands in for `measure` on a slot that has usage and none to expire, also before the table's `used` and
   * `timeOfReset`. Gives NaN for any other slot.
   */
  usedIfFresh(slot: number, now: number, sizes: LimitSizes, index: number): number;
  /** Whether a charge would change no more than a sum. */
  isCurrent(slot: number, now: number): boolean;
  /** Stands in for `charge` where the slot `isCurrent`. */
  addToNewest(slot: number, amount: number): void;
  /** The time from which at most `level` is used, if nothing more is charged. */
  timeOfLevel(slot: number, level: number, now: number): number;
  /** Stands in for `timeOfReset` while no more than the maximum is used. */
  timeOfFirstExpiry(slot: number, maximum: number): number;
}

/** A limit's entry in a database record, after its kind, expiry and name. Every later release has to read it. */
export interface LimitEntry {
  readonly kind: string;
  readonly numbers: readonly number[];
}

/** How an algorithm's usage is stored outside this process. A stored table holds one tenant, in `STORED_SLOT`. */
export interface AlgorithmEncoding {
  readonly algorithm: Algorithm["name"];
  /** Marks its entries in a database record. */
  readonly kind: string;
  /** The numbers that an entry starts with. An entry that starts otherwise is another configuration's. */
  shapeOf(limit: Limit): number[];
  /** Whether whole numbers from a database are an entry on which the arithmetic is exact and ends. */
  isSound(numbers: readonly number[]): boolean;
  /** A table of the entry's own shape, with its usage. `limit` is the one that will take over from it. */
  restore(numbers: readonly number[], limit: Limit): LimitTable;
  /** The numbers that follow the shape, and until when they matter. The table was made from `source`. */
  save(table: LimitTable, now: number, source?: LimitEntry): [keepUntil: number, ...numbers: number[]];
  /** The number by which the Redis script knows the algorithm, and which it stores. */
  redisForm(limit: Limit): number;
  /** What its Lua cannot work out, for a call at about the time `now`. */
  redisArguments?(limit: Limit, parameter: number | undefined, now: number): readonly number[];
}

export const STORED_SLOT = 0;
/** Load that is stamped no further ahead stays there. Otherwise machines whose clocks differ would free each other's. */
export const LARGEST_SKEW_MS = 5000;
/** The range of a `Date`. Within it, a time plus any wait is still exact. */
export const LATEST_TIME = 8.64e15;
