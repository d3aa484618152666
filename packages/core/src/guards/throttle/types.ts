import type { Signal } from "../../laws/signals/signal.js";
import type { Duration } from "../../shared/duration.js";
import type { Logger } from "../../shared/warnings.js";
import type { WorkKind } from "../guard.js";

/**
 * How one kind of work is delayed. The gains turn pressure over the setpoint into seconds of delay. If the pressure
 * swings slowly, lower `integral`. If the delay jumps from one second to the next, lower `proportional` or raise the
 * load monitor's `smoothing`.
 */
export interface ThrottleTuning {
  /** The pressure to hold. Default 0.85 for writes, 0.9 for reads. */
  setpoint?: number;
  /** Default 0.5 for writes, 0.3 for reads. */
  proportional?: number;
  /** Default 0.1 for writes, 0.05 for reads. */
  integral?: number;
  /** Default 0.05 for writes, 0.02 for reads. */
  derivative?: number;
  /** Default 1 s for writes, 500 ms for reads. */
  maxDelay?: Duration;
}

/** What `update` can change. Fields left out, also nested ones, keep their values. */
export interface ThrottleUpdate {
  /** Memory in use as a share of its target, such as `memoryPressureSignal()`. `false` leaves memory out. */
  memory?: Signal | false;
  /** A load monitor, or any signal of how busy the guarded resource is, where 1 is fully busy. */
  load?: Signal | { read(): number } | false;
  /** Default 0.7 and 0.3. A source that stands alone counts in full. */
  weights?: { memory?: number; load?: number };
  write?: ThrottleTuning;
  read?: ThrottleTuning;
  /**
   * The shares of the memory target at which an emergency starts and ends, by default 7/6 and 5/6, and the
   * delay for writes meanwhile, by default `write.maxDelay`.
   */
  emergency?: { start?: number; end?: number; maxDelay?: Duration };
  /** Frees memory. Called when an emergency starts, and again while it lasts, but never twice at once. */
  compact?: (() => unknown) | false;
  /** The least time from the end of one compaction to the next in the same emergency. Default 30 s. */
  compactEvery?: Duration;
  /** Calls of each kind that may wait at once. Default 10,000. */
  maxWaiters?: number;
}

export interface ThrottleOptions extends ThrottleUpdate {
  memory: Signal | false;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
  /** Milliseconds, for tests and simulation. Default: a monotonic clock. */
  now?: () => number;
}

export interface ThrottleKindStats {
  /** The longest that work of this kind waits now. */
  readonly delayMs: number;
  readonly waiting: number;
  /** Calls let through so far, with or without a delay. */
  readonly passed: number;
  /** Those among them that waited, and for how long in all. */
  readonly delayed: number;
  readonly waitedMs: number;
  /** Calls turned away by `maxWaiters`. */
  readonly refused: number;
}

export interface ThrottleStats {
  /** `memory` and `load`, weighed. */
  readonly pressure: number;
  readonly memory: number;
  readonly load: number;
  readonly emergency: boolean;
  /** How many emergencies have started. */
  readonly emergencies: number;
  readonly read: ThrottleKindStats;
  readonly write: ThrottleKindStats;
}

export interface ThrottleEvents {
  emergencyStarted: { readonly memory: number; readonly forced: boolean };
  emergencyEnded: { readonly memory: number; readonly lastedMs: number };
  compactionFailed: { readonly error: unknown };
}

/**
 * Slows work down, rather than refusing it, to hold memory and load at a setpoint. With `n` writers the rate cannot
 * go below about `n / maxDelay`. It samples only while it is called, so an idle one notices neither the start nor the
 * end of an emergency.
 */
export interface Throttle {
  /**
   * Resolves to the milliseconds waited, in order of arrival for each kind. Rejects with the reason of an
   * aborted signal, or with a `RefusedError` beyond `maxWaiters` or once closed.
   */
  wait(kind: WorkKind, options?: { signal?: AbortSignal }): Promise<number>;
  /** The present delay in milliseconds, for a caller that pauses by itself. */
  delayMs(kind: WorkKind): number;
  /** `true` holds an emergency whatever the memory; `false` leaves it to the memory again. */
  forceEmergency(forced: boolean): void;
  /** Applies at once, also to work that waits. Bad options change nothing. */
  update(options: ThrottleUpdate): void;
  stats(): ThrottleStats;
  /** Returns a function that removes the listener. */
  on<Name extends keyof ThrottleEvents>(
    event: Name,
    listener: (event: ThrottleEvents[Name]) => unknown,
  ): () => void;
  /** Refuses every waiter and all later work. */
  close(): void;
}
