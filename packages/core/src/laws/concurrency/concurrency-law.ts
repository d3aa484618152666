/** The highest finite limit. In thousandths of a weight it is still an exact integer. */
export const LARGEST_LIMIT = 1_000_000_000;

/** One finished piece of work. */
export interface Sample {
  /** When it ended, in milliseconds on the clock of the semaphore that uses the law. */
  readonly now: number;
  readonly latencyMs: number;
  /** The weight in flight as it ended, its own included. */
  readonly inFlight: number;
  readonly dropped: boolean;
  /** Default 1. */
  readonly weight?: number;
}

/** Turns samples into a concurrency limit. It has no clock and enforces nothing. */
export interface ConcurrencyLaw {
  /** The limit at this time. `Infinity` means none. */
  limit(now: number): number;
  observe(sample: Sample): void;
  /** Called with the weight in flight whenever it changes. */
  track?(inFlight: number): void;
}
