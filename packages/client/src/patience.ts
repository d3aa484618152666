import type { Duration } from "@loadgate/core";
import {
  LEAST_WAIT_MS,
  LONGEST_TIMER_MS,
  readMsToDeadline,
  readTimeoutMs,
  type Timer,
  toMilliseconds,
} from "@loadgate/core/internal";

/** When to give up. */
export interface Patience {
  /** Counted from the call. Default: no end. */
  timeout?: Duration;
  /** A `Date` or epoch milliseconds. */
  deadline?: number | Date;
  signal?: AbortSignal;
}

export const PATIENCE_OPTIONS: readonly string[] = ["timeout", "deadline", "signal"];

/** The time to give up, on the monotonic clock that this package keeps all its times on. */
export function readEndsAt(patience: Patience): number {
  return performance.now() + Math.min(readTimeoutMs(patience), readMsToDeadline(patience, Date.now));
}

/** The longest wait that a service may impose. */
export function readMaxWaitMs({ maxWait = "5m" }: { maxWait?: Duration }): number {
  return toMilliseconds("maxWait", maxWait, { minMs: 1, doubtBelowMs: LEAST_WAIT_MS });
}

/** Calls `ring` from a timer, never before `time`. Returns a function that cancels it. */
export function setAlarm(time: number, ring: () => void): () => void {
  let timer: Timer | undefined;
  const arm = (): void => {
    const ms = Math.min(Math.max(0, Math.ceil(time - performance.now())), LONGEST_TIMER_MS);
    timer = setTimeout(() => (performance.now() < time ? arm() : ring()), ms);
  };
  if (time !== Infinity) arm();
  return () => clearTimeout(timer);
}

function keepAlive(): void {}

/**
 * A signal that aborts with either source. Listeners go on it, because Node warns when many listen to one
 * signal.
 */
export function follow(signal: AbortSignal | undefined, own?: AbortController): AbortSignal {
  // Node 20 collects an `AbortSignal.timeout` that has no listener, even while another signal depends on it.
  signal?.addEventListener("abort", keepAlive);
  return AbortSignal.any([signal, own?.signal].filter((source) => source !== undefined));
}

export function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const follower = follow(signal);
    const onAbort = (): void => {
      cancel();
      reject(follower.reason);
    };
    const cancel = setAlarm(performance.now() + ms, () => {
      follower.removeEventListener("abort", onAbort);
      resolve();
    });
    follower.addEventListener("abort", onAbort);
  });
}
