import type { Signal } from "../../laws/signals/signal.js";
import { checkInteger } from "../../shared/checks.js";
import { type Clock, readClock } from "../../shared/clock.js";
import { type Duration, toMilliseconds } from "../../shared/duration.js";
import { invalidArgument } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { type Logger, Warnings } from "../../shared/warnings.js";
import { readLevel } from "./pressure.js";
import { HIGHEST_READING } from "./settings.js";

export interface LoadMonitorOptions {
  /** The mean latency that counts as fully busy. */
  targetLatency: Duration;
  /** The pool's size, which tracked work fills; or a signal that gives the share of it in use. */
  pool?: number | Signal;
  /** The time constant of the moving means. Default 5 s. */
  smoothing?: Duration;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
  /** Milliseconds, for tests and simulation. Default: a monotonic clock. */
  now?: () => number;
}

/** Tells how busy a database is from the work that is sent to it. */
export interface LoadMonitor {
  /** Runs the work, counts it as in the pool, and records its latency whether it succeeds or fails. */
  track<Result>(work: () => Result): Promise<Awaited<Result>>;
  /** Records a latency that was measured elsewhere. */
  record(latencyMs: number): void;
  /** The greater of latency over its target and pool use. 1 is fully busy. */
  read(): number;
}

class LatencyAndPool implements LoadMonitor {
  readonly #targetMs: number;
  readonly #smoothingMs: number;
  readonly #pool: number | Signal;
  readonly #now: Clock;
  readonly #warnings: Warnings;
  #meanLatency = 0;
  #meanPoolUse = 0;
  #readAt: number;
  /**
   * Latencies since the last read. The means are weighted by time, so a quiet second counts as much as a
   * busy one.
   */
  #recorded = { count: 0, totalMs: 0 };
  #busyMs = 0;
  #latestMs = 0;
  #recordedAt = -Infinity;
  #inFlight = 0;
  /** The ages of the work in flight, summed as of `#agedAt`. */
  #totalAgeMs = 0;
  #agedAt = 0;

  constructor(options: LoadMonitorOptions) {
    checkOptions(options, ["targetLatency", "pool", "smoothing", "logger", "now"]);
    const { targetLatency, pool, smoothing = 5000, now } = options;
    this.#targetMs = toMilliseconds("targetLatency", targetLatency, {
      minMs: 1,
      doubtBelowMs: 0,
      logger: options.logger,
    });
    this.#smoothingMs = toMilliseconds("smoothing", smoothing, { minMs: 1, logger: options.logger });
    if (pool !== undefined && typeof pool !== "function") checkInteger("pool", pool, 1, 1_000_000);
    this.#warnings = new Warnings(options.logger);
    this.#pool = pool ?? Infinity;
    this.#now = readClock(now);
    this.#readAt = this.#now();
  }

  async track<Result>(work: () => Result): Promise<Awaited<Result>> {
    if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
    const startedAt = this.#age();
    this.#inFlight++;
    try {
      return await work();
    } finally {
      const latencyMs = Math.max(0, this.#age() - startedAt);
      this.#inFlight--;
      this.#totalAgeMs = this.#inFlight === 0 ? 0 : this.#totalAgeMs - latencyMs;
      this.record(latencyMs);
    }
  }

  record(latencyMs: number): void {
    if (!Number.isFinite(latencyMs) || latencyMs < 0) {
      throw invalidArgument("The latency", "a finite number of milliseconds, 0 or more", latencyMs);
    }
    this.#recorded.count++;
    this.#recorded.totalMs += latencyMs;
    this.#recordedAt = this.#now();
  }

  read(): number {
    const now = this.#age();
    const elapsedMs = now - this.#readAt;
    this.#readAt = now;
    if (elapsedMs > 0) {
      const weight = 1 - Math.exp(-elapsedMs / this.#smoothingMs);
      const latency = Math.min(HIGHEST_READING, this.#takeLatencyMs(now) / this.#targetMs);
      this.#meanLatency += weight * (latency - this.#meanLatency);
      this.#meanPoolUse += weight * (this.#takePoolUse(elapsedMs) - this.#meanPoolUse);
    }
    return Math.max(this.#meanLatency, this.#meanPoolUse);
  }

  /** Adds the time since the last call to the totals of the work in flight, and returns the time now. */
  #age(): number {
    const now = this.#now();
    const addedMs = this.#inFlight * Math.max(0, now - this.#agedAt);
    this.#agedAt = now;
    this.#busyMs += addedMs;
    this.#totalAgeMs += addedMs;
    return now;
  }

  #takeLatencyMs(now: number): number {
    const { count, totalMs } = this.#recorded;
    this.#recorded = { count: 0, totalMs: 0 };
    if (count > 0) this.#latestMs = totalMs / count;
    if (now - this.#recordedAt > this.#smoothingMs) this.#latestMs = 0;
    // A stalled database finishes nothing, so the mean age of the work in flight stands in for its latency.
    const stalledMs = count === 0 && this.#inFlight > 0 ? this.#totalAgeMs / this.#inFlight : 0;
    return Math.max(this.#latestMs, stalledMs);
  }

  #takePoolUse(elapsedMs: number): number {
    const meanInFlight = this.#busyMs / elapsedMs;
    this.#busyMs = 0;
    if (typeof this.#pool === "function") return readLevel("pool", this.#pool, this.#warnings);
    return Math.min(HIGHEST_READING, meanInFlight / this.#pool);
  }
}

/**
 * Creates a monitor to give a throttle as its `load`, built on recorded latency and pool use.
 *
 * @example
 * const monitor = createLoadMonitor({ targetLatency: "50ms", pool: 10 });
 * await monitor.track(() => database.query(sql));
 */
export function createLoadMonitor(options: LoadMonitorOptions): LoadMonitor {
  return new LatencyAndPool(options);
}
