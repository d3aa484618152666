import { checkInteger, checkNumber, checkOptionalFunction } from "../../shared/checks.js";
import { type Duration, LEAST_WAIT_MS, toMilliseconds } from "../../shared/duration.js";
import { invalidArgument } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { type Logger, Warnings } from "../../shared/warnings.js";
import type { Signal } from "../signals/signal.js";
import { BbrBaseline } from "./bbr-baseline.js";
import { BbrWindow, type Reading } from "./bbr-window.js";
import type { ConcurrencyLaw, Sample } from "./concurrency-law.js";
import { OpeningQueue } from "./opening-queue.js";

/*
 * A concurrency limit after TCP's BBR. By Little's law, a service holds throughput × latency pieces of
 * work. With its best recent throughput (`maxPass`) and its lowest recent latency (`minRt`), that product
 * estimates how much it can hold without a queue.
 *
 * The inputs are finished work, kept in a rolling window of buckets, the weight in flight, and an optional
 * CPU signal. They are evaluated once a bucket. There are three states:
 *
 * - Off: no limit. It engages when CPU reaches its threshold, recent latency is twice `minRt`, or a fifth
 *   of recent work was dropped.
 * - Engaged: the limit is 1.5 × the estimate + 2. It turns off after `coolDown` in which there was no sign
 *   of overload and the cap was not full.
 * - Probing: the limit is half the estimate. While engaged every sample includes some queueing, so `minRt` may
 *   not rise (`BbrBaseline`) until a probe has drained the queue and measured it again. The first comes a
 *   tenth of a window after engaging, to end a false alarm early, and later ones every half window. A probe
 *   that cannot collect enough samples makes do after a quarter of a window plus three round trips.
 */

export interface BbrOptions {
  /** How long throughput and latency are remembered. Default 10 s. */
  window?: Duration;
  /** Default 100. */
  buckets?: number;
  /** Reads CPU use. Without it, only latency and drops engage the cap. */
  cpu?: Signal;
  /** The share of `cpuQuota` at which the cap engages. Default 0.8. */
  cpuThreshold?: number;
  /** The reading of `cpu` that means fully busy. Default 1. */
  cpuQuota?: number;
  /** How long the cap stays after the latest sign of overload. Default 1 s. */
  coolDown?: Duration;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
}

export interface BbrStats {
  /** Smoothed, as a share of `cpuQuota`. 0 without a signal. */
  readonly cpu: number;
  readonly inFlight: number;
  /** The work that the service can hold without a queue: `maxPass` × `minRt` ÷ the length of a bucket. */
  readonly maxInFlight: number;
  /** The lowest mean latency in milliseconds: that of the window, or an earlier one while a queue stands. */
  readonly minRt: number;
  /** The most weight that succeeded in one bucket, averaged over a round trip. */
  readonly maxPass: number;
}

export interface BbrLaw extends ConcurrencyLaw {
  stats(): BbrStats;
}

const OPTIONS = ["window", "buckets", "cpu", "cpuThreshold", "cpuQuota", "coolDown", "logger"];
/** Spans a few buckets of the default length, so that one short spike does not engage the cap. */
const CPU_SMOOTHING_MS = 250;
/** At twice the unloaded latency, work spends as long queued as it does running. */
const STRAINED_LATENCY_RATIO = 2;
/** Work that takes under a millisecond can double its latency by scheduling noise alone. */
const LATENCY_JITTER_MS = 1;
/** Drops are judged over as few as 10 samples, and one in 10 may be chance. */
const STRAINED_DROPPED_SHARE = 0.2;
/** A cap of exactly the estimate could never show that the service has got faster. */
const HEADROOM_RATIO = 1.5;
/** The ratio alone adds nothing to an estimate of 0 or 1. */
const HEADROOM_SLOTS = 2;

/** A period at half the estimate, which empties the queue inside the service. */
interface Probe {
  readonly limit: number;
  readonly expiresAt: number;
  /** Work that finishes after this time did not queue. Infinity until the queue has drained. */
  drainedAt: number;
}

class Bbr implements BbrLaw {
  readonly #window: BbrWindow;
  readonly #baseline: BbrBaseline;
  readonly #opening = new OpeningQueue();
  readonly #windowMs: number;
  readonly #coolDownMs: number;
  readonly #readCpu: Signal | undefined;
  readonly #cpuThreshold: number;
  readonly #cpuQuota: number;
  readonly #warnings: Warnings;
  #reading: Reading | undefined;
  #hasNewWork = false;
  #cpu = 0;
  #cpuReadAt: number | undefined;
  #inFlight = 0;
  #isEngaged = false;
  #strainedAt = -Infinity;
  #probe: Probe | undefined;
  #probeAt = Infinity;

  constructor(options: BbrOptions) {
    checkOptions(options, OPTIONS);
    const { window = 10_000, buckets = 100, cpuThreshold = 0.8, cpuQuota = 1, coolDown = 1000 } = options;
    checkInteger("buckets", buckets, 10, 1000);
    this.#windowMs = toMilliseconds("window", window, {
      minMs: buckets,
      doubtBelowMs: LEAST_WAIT_MS,
      logger: options.logger,
    });
    this.#window = new BbrWindow(this.#windowMs, buckets);
    this.#baseline = new BbrBaseline(this.#windowMs);
    this.#coolDownMs = toMilliseconds("coolDown", coolDown, { minMs: 1, logger: options.logger });
    this.#warnings = new Warnings(options.logger);
    this.#readCpu = checkOptionalFunction("cpu", options.cpu);
    this.#cpuThreshold = checkNumber("cpuThreshold", cpuThreshold, 0.01, 1);
    this.#cpuQuota = checkNumber("cpuQuota", cpuQuota, 0.001, 1_000_000);
  }

  limit(now: number): number {
    this.#advance(now);
    // While the cap is full, CPU and latency may be low only because of it, so it must stay.
    if (this.#isEngaged && now - this.#strainedAt >= this.#coolDownMs && this.#inFlight < this.#cap()) {
      this.#isEngaged = false;
      this.#probe = undefined;
    }
    return this.#isEngaged ? this.#cap() : Infinity;
  }

  observe(sample: Sample): void {
    const { now, inFlight, weight = 1 } = sample;
    if (this.#isEngaged && inFlight + weight > this.#cap()) this.#strainedAt = now;
    this.#advance(now);
    this.#window.add(sample);
    this.#hasNewWork = true;
    if (!sample.dropped) this.#baseline.observe(sample.latencyMs);
    const unqueued = this.#opening.observe(sample);
    if (unqueued) this.#baseline.set(unqueued);
  }

  track(inFlight: number): void {
    this.#inFlight = inFlight;
  }

  stats(): BbrStats {
    const { minRt = 0, maxPass = 0 } = this.#reading ?? {};
    const maxInFlight = Math.round(this.#estimate());
    return { cpu: this.#cpu, inFlight: this.#inFlight, maxInFlight, minRt, maxPass };
  }

  #estimate(): number {
    return this.#reading ? (this.#reading.maxPass * this.#reading.minRt) / this.#window.bucketMs : 0;
  }

  #cap(): number {
    return this.#probe?.limit ?? Math.floor(this.#estimate() * HEADROOM_RATIO) + HEADROOM_SLOTS;
  }

  #advance(now: number): void {
    if (!this.#window.advance(now)) return;
    this.#sampleCpu(now);
    // An empty window with work in flight means that the work is stuck, so the last estimate stays.
    this.#reading = this.#read(now) ?? (this.#inFlight > 0 ? this.#reading : undefined);
    const reading = this.#reading;
    if (reading === undefined) this.#baseline.clear();
    if (reading && (this.#cpu >= this.#cpuThreshold || (this.#hasNewWork && showsStrain(reading)))) {
      // The first probe comes early, to end a false alarm.
      if (!this.#isEngaged) this.#probeAt = now + this.#windowMs / 10;
      this.#isEngaged = true;
      this.#strainedAt = now;
    }
    this.#hasNewWork = false;
    if (reading && this.#isEngaged) this.#runProbe(now, reading);
  }

  #read(now: number): Reading | undefined {
    const reading = this.#window.read();
    return reading && { ...reading, minRt: this.#baseline.follow(now, reading, this.#isEngaged) };
  }

  #runProbe(now: number, { maxPass, recentRt, runLength }: Reading): void {
    const probe = this.#probe;
    if (probe === undefined) {
      // While nothing succeeds there is no latency to measure, and a probe would only delay recovery.
      if (maxPass === 0) this.#probeAt = now + this.#windowMs / 2;
      if (now < this.#probeAt || now - this.#strainedAt >= this.#coolDownMs) return;
      const limit = Math.max(1, Math.floor(this.#estimate() / 2));
      this.#probe = { limit, expiresAt: now + this.#windowMs / 4 + 3 * recentRt, drainedAt: Infinity };
      return;
    }
    if (this.#inFlight <= probe.limit) probe.drainedAt = Math.min(probe.drainedAt, now + recentRt);
    const samples = this.#window.successesSince(probe.drainedAt);
    if (samples < runLength && now < probe.expiresAt) return;
    if (samples > 0) {
      this.#baseline.set(this.#window.latencySince(probe.drainedAt));
      // Older, lower latencies are stale: the service has slowed since, or only its quickest work had finished.
      this.#window.forgetLatenciesBefore(probe.drainedAt);
    }
    this.#probe = undefined;
    this.#probeAt = now + this.#windowMs / 2;
  }

  #sampleCpu(now: number): void {
    if (this.#readCpu === undefined) return;
    let cpu = 0;
    try {
      const reading = this.#readCpu();
      if (!Number.isFinite(reading)) throw invalidArgument('The result of "cpu"', "a finite number", reading);
      cpu = Math.max(0, reading / this.#cpuQuota);
    } catch (error) {
      this.#warnings.once(
        "LOADGATE_SIGNAL_FAILED",
        "The CPU signal failed, and counts as 0. Have it return a number.",
        error,
      );
    }
    const elapsedMs = this.#cpuReadAt === undefined ? Infinity : now - this.#cpuReadAt;
    this.#cpu = cpu + (this.#cpu - cpu) * Math.exp(-elapsedMs / CPU_SMOOTHING_MS);
    this.#cpuReadAt = now;
  }
}

function showsStrain({ minRt, recentRt, recentDroppedShare }: Reading): boolean {
  const isSlow = recentRt > STRAINED_LATENCY_RATIO * minRt + LATENCY_JITTER_MS;
  return isSlow || recentDroppedShare >= STRAINED_DROPPED_SHARE;
}

/**
 * Sets no limit until CPU, latency or drops show overload, and then caps work near the best recent
 * throughput times the lowest recent latency.
 */
export function bbrLaw(options: BbrOptions = {}): BbrLaw {
  return new Bbr(options);
}
