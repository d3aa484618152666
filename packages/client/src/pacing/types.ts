import type { Duration, Priority } from "@loadgate/core";
import type { Patience } from "../patience.js";
import type { Feedback, Quota } from "./feedback.js";

/** Each applies to every key by itself, except `maxKeys`. */
export interface PacerOptions {
  /** How many calls may start together after a quiet spell, before they are spaced out. Default 1. */
  burst?: number;
  /** The least time between the starts of two calls. Default 0. */
  minInterval?: Duration;
  /** The most that spreading a quota puts between two calls. Default 2 s, or `minInterval` if that is longer. */
  maxInterval?: Duration;
  /** The longest that one answer can hold calls back. Default 5 minutes. */
  maxWait?: Duration;
  /** Calls in flight at the start, and after the deepest cut. Default 1. */
  minConcurrency?: number;
  /** Default 64, or `minConcurrency` if that is higher. */
  maxConcurrency?: number;
  /** The most waiting calls. Default 10,000. */
  maxQueue?: number;
  /** The most keys remembered. Default 10,000. */
  maxKeys?: number;
}

/** `timeout`, `deadline` and `signal` bound the wait, not the work. */
export interface CallOptions extends Patience {
  /** Calls with one key share one pace. Default `"default"`. */
  key?: string;
  /** Higher goes first. The names stand for 2 (critical) down to -2 (background). Default `"normal"`. */
  priority?: Priority | number;
}

export interface Call {
  /** Says what the service answered. The last report counts, once the work has ended. */
  report(feedback: Feedback): void;
}

export interface PacerStats {
  /** The calls allowed in flight. */
  readonly concurrency: number;
  readonly inFlight: number;
  readonly queued: number;
  /** What is left of a wait that the service has imposed. */
  readonly pausedForMs: number;
  /** As last reported, with the time to each reset counted down. */
  readonly quotas: readonly Quota[];
}

export interface Pacer {
  /**
   * Runs `work` when its turn comes. Without a report, a return is a success, a timeout error is overload
   * and any other error says nothing. Rejects with a `RefusedError` if the work never started.
   */
  run<Result>(work: (call: Call) => Result, options?: CallOptions): Promise<Awaited<Result>>;
  /** `undefined` for a key that has not been used, or has been forgotten. */
  stats(key?: string): PacerStats | undefined;
}
