import type { Sample } from "../laws/law.js";
import { type Baseline, Tally, targetLatency } from "./tally.js";

const LEAST_SAMPLES = 8;
const SHORTEST_ROUND_MS = 150;
const LONGEST_ROUND_MS = 2000;
const EARLY_PROBE_MS = 1000;
const PROBE_EVERY_MS = 10_000;
/** A probe runs this far below the estimated knee, where latency holds no queueing. */
const PROBE_DEPTH = 0.8;
const MOSTLY_DROPPED = 0.5;

/** A cap and the rate that the service reached under it. */
interface Point {
  readonly cap: number;
  readonly rate: number;
}

/**
 * Holds an overloaded service just past its knee, at the BBR estimate: rate × baseline latency, plus slack.
 * It works in rounds: set a cap, let it take effect, measure.
 *
 * Queueing hides the baseline, so now and then a round probes below the knee. And a cut that costs
 * throughput shows that the service has become slower rather than fuller.
 */
export class CapSearch {
  baselineMs: number;
  #cap = 1;
  #rate: number;
  #roundAt = 0;
  #unsettled = 0;
  #tally: Tally | undefined;
  /** Where the current run of cuts began. */
  #beforeCuts: Point | undefined;
  #isProbing = false;
  #probeAt: number;
  #growth = 1;

  constructor(baseline: Baseline, start: Point, now: number) {
    this.baselineMs = baseline.ms;
    this.#rate = start.rate;
    this.#beforeCuts = start;
    this.#probeAt = now + (baseline.isGuess ? EARLY_PROBE_MS : PROBE_EVERY_MS / 2);
    this.#begin(this.#estimate(), now);
  }

  get limit(): number {
    return Math.round(this.#cap);
  }

  observe(sample: Sample, isLoopBusy: boolean): void {
    const tally = this.#tally;
    if (tally === undefined) {
      if (sample.now - sample.latencyMs >= this.#roundAt && --this.#unsettled <= 0)
        this.#tally = new Tally(sample.now);
      return;
    }
    tally.add(sample);
    if (!this.#isEnough(tally)) return;
    const { now } = sample;
    if (tally.dropped > tally.count * MOSTLY_DROPPED) this.#backOff(now);
    else if (this.#isProbing) this.#endProbe(tally, now);
    else if (tally.peakInFlight < this.limit) this.#begin(this.#cap, now);
    else this.#adjust(tally, now, isLoopBusy);
  }

  #estimate(): number {
    return this.#rate * targetLatency(this.baselineMs);
  }

  #probeCap(): number {
    return Math.floor(PROBE_DEPTH * this.#rate * this.baselineMs);
  }

  #begin(cap: number, now: number): void {
    this.#cap = Math.max(1, cap);
    this.#roundAt = now;
    this.#unsettled = this.#cap / 2;
    this.#tally = undefined;
  }

  #isEnough({ count, durationMs, meanMs, errorMs }: Tally): boolean {
    if (count < Math.min(LEAST_SAMPLES, 2 * this.limit) || durationMs < meanMs) return false;
    if (durationMs >= LONGEST_ROUND_MS) return true;
    const isPrecise = errorMs <= 0.05 * targetLatency(this.baselineMs);
    return (
      isPrecise && count >= LEAST_SAMPLES && durationMs >= (this.#isProbing ? 0.5 : 1) * SHORTEST_ROUND_MS
    );
  }

  /** Latency that ends in timeouts is only a lower bound, so it teaches nothing but "less". */
  #backOff(now: number): void {
    this.#beforeCuts = undefined;
    this.#isProbing = false;
    this.#begin(this.#cap / 2, now);
  }

  #endProbe(tally: Tally, now: number): void {
    const wasTooHigh = tally.meanMs < 0.85 * this.baselineMs && this.limit > 1;
    const keptRate = tally.turnover > 0.95 * this.#rate;
    this.baselineMs = tally.meanMs;
    if (wasTooHigh) {
      this.#begin(Math.min(this.#probeCap(), keptRate ? this.#cap / 2 : this.#cap - 1), now);
      return;
    }
    this.#isProbing = false;
    this.#probeAt = now + Math.max(PROBE_EVERY_MS, 20 * this.baselineMs);
    this.#begin(this.#estimate(), now);
  }

  #adjust(tally: Tally, now: number, isLoopBusy: boolean): void {
    // Little's law is steadier than counting, when completions come in bunches.
    const rate = Math.min(this.limit / tally.meanMs, 1.1 * tally.turnover);
    const before = this.#beforeCuts;
    const targetMs = targetLatency(this.baselineMs);
    const isSlow = tally.meanMs > targetMs;
    if (before && isSlow && this.#cap <= 0.8 * before.cap && rate < 0.8 * before.rate) {
      this.baselineMs = tally.meanMs;
      this.#rate = before.rate;
      this.#beforeCuts = undefined;
      this.#probeAt = Math.min(this.#probeAt, now + EARLY_PROBE_MS);
      this.#begin(Math.min(this.#estimate(), before.cap), now);
      return;
    }
    this.#beforeCuts = isSlow ? (before ?? { cap: this.#cap, rate }) : undefined;
    const hasRoom = !isLoopBusy && tally.meanMs < (this.baselineMs + targetMs) / 2;
    this.#rate = hasRoom ? Math.max(rate, this.#rate) : (this.#rate + rate) / 2;
    if (now >= this.#probeAt && !hasRoom) {
      this.#isProbing = true;
      this.#beforeCuts = undefined;
      this.#begin(this.#probeCap(), now);
      return;
    }
    const wanted = hasRoom ? Math.max(this.#estimate(), this.#cap * this.#growth) : this.#estimate();
    this.#growth = hasRoom ? Math.min(2, this.#growth + 0.15) : 1;
    this.#begin(Math.min(wanted, 2 * this.#cap), now);
  }
}
