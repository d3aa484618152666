import type { Sample } from "../laws/law.js";
import { type Baseline, rateOf, Tally, targetLatency } from "./tally.js";

const LEAST_SAMPLES = 8;
const SHORTEST_ROUND_MS = 150;
const LONGEST_ROUND_MS = 2000;
const LONGEST_PROBE_MS = 400;
const EARLY_PROBE_MS = 1000;
const PROBE_EVERY_MS = 10_000;
/** A probe runs this far below the estimated knee, where latency holds no queueing. */
const PROBE_DEPTH = 0.8;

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
  #timeouts: "none" | "going-on" | "just-over" = "none";
  #timelyInARow = 0;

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
    if (this.#hasRecovered(sample)) {
      this.#begin(this.#estimate(), sample.now);
      return;
    }
    const tally = this.#tally;
    if (tally === undefined) {
      if (sample.now - sample.latencyMs >= this.#roundAt && --this.#unsettled <= 0)
        this.#tally = new Tally(sample.now);
      return;
    }
    tally.add(sample, Infinity);
    if (!this.#isEnough(tally)) return;
    const { now } = sample;
    if (tally.isMostlyDropped) this.#backOff(now);
    else if (tally.isFalling && tally.meanMs > targetLatency(this.baselineMs)) this.#tally = tally.next();
    else if (this.#isProbing) this.#endProbe(tally, now);
    else if (tally.peakInFlight < this.limit) this.#tally = tally.next();
    else this.#adjust(tally, now, isLoopBusy);
  }

  #estimate(): number {
    return this.#rate * targetLatency(this.baselineMs);
  }

  #probeCap(): number {
    return Math.floor(Math.max(this.#cap / 2, PROBE_DEPTH * this.#rate * this.baselineMs));
  }

  #begin(cap: number, now: number): void {
    this.#cap = Math.max(1, cap);
    this.#roundAt = now;
    this.#unsettled = this.#cap / 2;
    this.#tally = undefined;
  }

  #isEnough({ count, spanMs, meanMs, errorMs }: Tally): boolean {
    if (count < Math.min(LEAST_SAMPLES, 2 * this.limit) || spanMs < meanMs) return false;
    if (spanMs >= (this.#isProbing ? LONGEST_PROBE_MS : LONGEST_ROUND_MS)) return true;
    const isPrecise = errorMs <= 0.05 * Math.max(meanMs, targetLatency(this.baselineMs));
    return isPrecise && count >= LEAST_SAMPLES && spanMs >= (this.#isProbing ? 0.5 : 1) * SHORTEST_ROUND_MS;
  }

  /** Latency that ends in timeouts is only a lower bound, so it teaches nothing but "less". */
  #backOff(now: number): void {
    this.#beforeCuts = undefined;
    this.#isProbing = false;
    // Timeouts again, straight after a return to the old cap, show that the old rate is gone.
    if (this.#timeouts === "just-over") this.#rate /= 2;
    this.#timeouts = "going-on";
    this.#timelyInARow = 0;
    this.#begin(this.#cap / 2, now);
  }

  /** Work whose clients have left holds no slot, so only timely work shows that it has drained. */
  #hasRecovered({ latencyMs }: Sample): boolean {
    if (this.#timeouts !== "going-on") return false;
    this.#timelyInARow = latencyMs <= targetLatency(this.baselineMs) ? this.#timelyInARow + 1 : 0;
    if (this.#timelyInARow < Math.min(LEAST_SAMPLES, 2 + this.limit)) return false;
    this.#timeouts = "just-over";
    return true;
  }

  #endProbe(tally: Tally, now: number): void {
    const wasTooHigh = tally.meanMs < 0.85 * this.baselineMs && this.limit > 1;
    const keptRate = rateOf([tally]) > 0.95 * this.#rate;
    // A probe that stayed above the knee still holds some queueing, so it can only lower the baseline.
    if (this.#cap <= this.#rate * this.baselineMs || tally.meanMs < this.baselineMs)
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
    const rate = Math.min(this.limit / tally.meanMs, 1.1 * rateOf([tally]));
    const before = this.#beforeCuts;
    this.#timeouts = "none";
    const targetMs = targetLatency(this.baselineMs);
    const isSlow = tally.meanMs > targetMs;
    if (before && isSlow && this.#cap <= 0.8 * before.cap && rate < 0.8 * before.rate) {
      this.baselineMs = tally.meanMs;
      this.#rate = before.rate;
      this.#beforeCuts = undefined;
      this.#probeAt = Math.min(this.#probeAt, now + EARLY_PROBE_MS);
      this.#begin(this.#estimate(), now);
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
    const grown = Math.max(this.#estimate(), this.#cap * this.#growth);
    this.#growth = hasRoom ? Math.min(2, this.#growth + 0.35) : 1;
    this.#begin(hasRoom ? grown : Math.min(this.#estimate(), 2 * this.#cap), now);
  }
}
