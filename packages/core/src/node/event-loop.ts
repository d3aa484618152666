import { findEventLoopSignal } from "../laws/signals/event-loop.js";
import type { Signal } from "../laws/signals/signal.js";
import { readIntervalMs, type SignalOptions, sampled } from "./sampling.js";

const TICK_MS = 10;
/** A signal that nobody reads stops its timer, and can then be collected. */
const UNREAD_LIMIT_MS = 60_000;

/** The share of time that the event loop is busy, from 0 to 1. Default interval: 100 ms. */
export function eventLoopUtilizationSignal(options: SignalOptions = {}): Signal {
  return sampled(readIntervalMs(options, [], 100), findEventLoopSignal() ?? ((): number => 0));
}

/**
 * The longest that the event loop has kept a timer waiting, in milliseconds, over the last one to two
 * intervals. Default interval: 100 ms.
 */
export function eventLoopDelaySignal(options: SignalOptions = {}): Signal {
  const intervalMs = readIntervalMs(options, [], 100);
  let isRunning = false;
  let readAt = 0;
  let dueAt = 0;
  let intervalEndsAt = 0;
  let worst = 0;
  let worstBefore = 0;

  // `monitorEventLoopDelay` would count its own period as delay, and miss a stall that is still going on.
  function schedule(now: number): void {
    dueAt = now + TICK_MS;
    setTimeout(tick, TICK_MS).unref();
  }

  function tick(): void {
    const now = performance.now();
    worst = Math.max(worst, now - dueAt);
    if (now >= intervalEndsAt) {
      worstBefore = worst;
      worst = 0;
      intervalEndsAt = now + intervalMs;
    }
    isRunning = now - readAt < UNREAD_LIMIT_MS + intervalMs;
    if (isRunning) schedule(now);
  }

  return (): number => {
    readAt = performance.now();
    if (!isRunning) {
      isRunning = true;
      worst = worstBefore = 0;
      intervalEndsAt = readAt + intervalMs;
      schedule(readAt);
    }
    return Math.max(worst, worstBefore, readAt - dueAt);
  };
}
