import type { Deadline } from "../store.js";

/** A waiting process that stops asking loses its place in line after this long. */
export const PLACE_IN_LINE_MS = 500;

/** What one process tells the store about one key. Counts are totals, so applying it twice does no harm. */
export interface SlotReport {
  /** Tells this semaphore from those of other processes. */
  readonly holder: string;
  readonly limit: number;
  readonly leaseMs: number;
  readonly held: number;
  readonly wanted: number;
  /** Whether the process stands in line for the slots that it does not get. */
  readonly waits: boolean;
}

/** Where one semaphore's slots are recorded. `key` is a tenant's key, or `undefined` for the overall limit. */
export interface SlotStore {
  /** Names the store in messages. */
  readonly kind: string;
  readonly timeoutMs: number;
  /** Atomically records what a process holds, renews its lease, and says how many more slots it gets. */
  sync(key: string | undefined, report: SlotReport, deadline: Deadline): Promise<number>;
  /** The slots that processes other than the holder hold. */
  countOthers(key: string | undefined, holder: string, deadline: Deadline): Promise<number>;
}
