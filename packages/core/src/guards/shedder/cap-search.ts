import type { Sample } from "../../laws/concurrency/concurrency-law.js";
import { type Baseline, rateOf, Tally, targetLatency } from "./tally.js";

const LEAST_SAMPLES = 8;
const SHORTEST_ROUND_MS = 150;
const LONGEST_ROUND_MS = 2000;
const LONGEST_PROBE_MS = 400;
const EARLY_PROBE_MS = 1000;
/** Probes alternate between down and up. */
const PROBE_EVERY_MS = 5000;
/** A probe down runs this far below the estimated knee, where latency holds no queueing. */
const PROBE_DEPTH = 0.8;
const PROBE_GAIN = 1.25;

/** What the service did under a cap. */
interface Point {
  readonly cap: number;
  readonly rate: number;
}

/**
 * Holds an overloaded service just past its knee, the concurrency beyond which more work only adds latency.
 * The cap is the BBR estimate: rate × baseline latency, plus slack.
 * It works in rounds: set a cap, let it take effect, measure.
 *
 * Queueing hides the baseline, so it is tested. A probe down shows one that is too high. One that is too
 * low shows when a probe up adds no latency, or when a cut costs throughput.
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
  #growth = 1;
  #probe: "down" | "up" | undefined;
  #nextProbe: { readonly kind: "down" | "up"; readonly at: number };
  #latencyBeforeProbeMs = 0;
  #timeouts: "none" | "going-on" | "just-over" = "none";
  #timelyInARow = 0;
  #droppedInARow = 0;

  constructor(baseline: Baseline, start: Point, now: number) {
    this.baselineMs = baseline.ms;
    this.#rate = start.rate;
    this.#beforeCuts = start;
    this.#nextProbe = { kind: "down", at: now + (baseline.isGuess ? EARLY_PROBE_MS : PROBE_EVERY_MS) };
    this.#begin(this.#estimate(), now);
  }

  get limit(): number {
    return Math.round(this.#cap);
  }

  observe(sample: Sample, isLoopBusy: boolean): void {
    const { now } = sample;
    const tally = this.#tally;
    this.#droppedInARow = sample.dropped ? this.#droppedInARow + 1 : 0;
    // Timeouts count even before a round starts measuring, or the backlog behind them would be taken for the
    // baseline.
    if (this.#droppedInARow === LEAST_SAMPLES && this.#timeouts === "none") this.#backOff(now);
    else if (this.#hasRecovered(sample)) this.#begin(this.#estimate(), now);
    else if (tally !== undefined) {
      tally.add(sample, Infinity);
      if (this.#isEnough(tally)) this.#endRound(tally, now, isLoopBusy);
    } else if (now - sample.latencyMs >= this.#roundAt && --this.#unsettled <= 0)
      this.#tally = new Tally(now);
  }

  get #targetMs(): number {
    return targetLatency(this.baselineMs);
  }

  #estimate(): number {
    return this.#rate * this.#targetMs;
  }

  #begin(cap: number, now: number): void {
    this.#cap = Math.max(1, cap);
    this.#roundAt = now;
    this.#unsettled = this.#cap / 2;
    this.#tally = undefined;
  }

  #isEnough({ count, spanMs, meanMs, errorMs }: Tally): boolean {
    const isBrief = this.#probe === "down";
    if (count < Math.min(LEAST_SAMPLES, 2 * this.limit) || spanMs < meanMs) return false;
    if (spanMs >= (isBrief ? LONGEST_PROBE_MS : LONGEST_ROUND_MS)) return true;
    const isPrecise = errorMs <= 0.04 * Math.max(meanMs, this.#targetMs);
    return isPrecise && count >= LEAST_SAMPLES && spanMs >= (isBrief ? 0.5 : 1) * SHORTEST_ROUND_MS;
  }

  #endRound(tally: Tally, now: number, isLoopBusy: boolean): void {
    if (tally.isMostlyDropped) this.#backOff(now);
    else if (tally.meanMs > this.#targetMs && (tally.isFalling || this.#timeouts === "going-on"))
      this.#measureAgain(tally);
    else if (this.#probe === "down") this.#endProbeDown(tally, now);
    else if (this.#probe === "up") this.#endProbeUp(tally, now);
    // A cap that was never reached has not been tested.
    else if (tally.peakInFlight < this.limit) this.#tally = tally.next();
    else this.#adjust(tally, now, isLoopBusy);
  }

  #measureAgain(tally: Tally): void {
    this.#tally = tally.next();
    if (this.#timeouts === "going-on" && !tally.isFalling) this.#timeouts = "just-over";
  }

  /** Halves the cap. Work that timed out gives only a lower bound on latency, so nothing can be estimated. */
  #backOff(now: number): void {
    // Timeouts again, straight after a return to the old cap, show that the old rate is gone.
    if (this.#timeouts === "just-over") this.#rate /= 2;
    this.#timeouts = "going-on";
    this.#timelyInARow = 0;
    this.#beforeCuts = undefined;
    this.#probe = undefined;
    this.#begin(this.#cap / 2, now);
  }

  /** Work whose clients have left holds no slot, so only timely work shows that it has drained. */
  #hasRecovered({ latencyMs }: Sample): boolean {
    if (this.#timeouts !== "going-on") return false;
    this.#timelyInARow = latencyMs <= this.#targetMs ? this.#timelyInARow + 1 : 0;
    if (this.#timelyInARow < Math.min(LEAST_SAMPLES, 2 + this.limit)) return false;
    this.#timeouts = "just-over";
    return true;
  }

  #adjust(tally: Tally, now: number, isLoopBusy: boolean): void {
    // Little's law is steadier than counting, when work ends in bunches.
    const rate = Math.min(this.limit / tally.meanMs, 1.1 * rateOf([tally]));
    const before = this.#beforeCuts;
    const isSlow = tally.meanMs > this.#targetMs;
    this.#timeouts = "none";
    if (before && isSlow && this.#cap <= 0.8 * before.cap && rate < 0.8 * before.rate) {
      this.baselineMs = tally.meanMs;
      this.#rate = before.rate;
      this.#beforeCuts = undefined;
      this.#nextProbe = { kind: "down", at: now + EARLY_PROBE_MS };
      this.#begin(this.#estimate(), now);
      return;
    }
    this.#beforeCuts = isSlow ? (before ?? { cap: this.#cap, rate }) : undefined;
    const hasRoom = !isLoopBusy && tally.meanMs < (this.baselineMs + this.#targetMs) / 2;
    this.#rate = hasRoom ? Math.max(rate, this.#rate) : (this.#rate + rate) / 2;
    const grown = Math.max(this.#estimate(), this.#cap * this.#growth);
    this.#growth = hasRoom ? Math.min(2, this.#growth + 0.35) : 1;
    if (hasRoom) this.#begin(grown, now);
    else if (now >= this.#nextProbe.at) this.#beginProbe(tally, now, isLoopBusy);
    else this.#begin(Math.min(this.#estimate(), 2 * this.#cap), now);
  }

  #beginProbe({ meanMs }: Tally, now: number, isLoopBusy: boolean): void {
    // A busy loop has no capacity left to find.
    if (isLoopBusy && this.#nextProbe.kind === "up") {
      this.#endProbe("down", now, false);
      return;
    }
    this.#probe = this.#nextProbe.kind;
    this.#latencyBeforeProbeMs = meanMs;
    this.#beforeCuts = undefined;
    this.#begin(
      this.#probe === "up" ? Math.max(this.limit + 1, this.#cap * PROBE_GAIN) : this.#capBelowKnee(),
      now,
    );
  }

  #capBelowKnee(): number {
    return Math.floor(Math.max(this.#cap / 2, PROBE_DEPTH * this.#rate * this.baselineMs));
  }

  #endProbeDown(tally: Tally, now: number): void {
    const wasTooHigh = tally.meanMs < 0.85 * this.baselineMs && this.limit > 1;
    const keptRate = rateOf([tally]) > 0.95 * this.#rate;
    // A probe that stayed above the knee still holds some queueing, so it can only lower the baseline.
    const wasBelowKnee = this.#cap <= this.#rate * this.baselineMs;
    if (wasBelowKnee || tally.meanMs < this.baselineMs) this.baselineMs = tally.meanMs;
    if (wasTooHigh)
      this.#begin(Math.min(this.#capBelowKnee(), keptRate ? this.#cap / 2 : this.#cap - 1), now);
    // Latency that fell so little at a cut this deep may hold no queueing at all.
    else this.#endProbe("up", now, tally.meanMs > 0.92 * this.#latencyBeforeProbeMs);
  }

  #endProbeUp(tally: Tally, now: number): void {
    const foundRoom = tally.meanMs < 1.08 * this.#latencyBeforeProbeMs && rateOf([tally]) > 1.1 * this.#rate;
    if (foundRoom) {
      this.baselineMs = Math.max(this.baselineMs, tally.meanMs);
      this.#rate = this.limit / tally.meanMs;
      this.#growth = PROBE_GAIN;
    }
    this.#endProbe(foundRoom ? "up" : "down", now, foundRoom);
  }

  #endProbe(next: "down" | "up", now: number, isUrgent: boolean): void {
    this.#probe = undefined;
    this.#nextProbe = {
      kind: next,
      at: isUrgent ? now : now + Math.max(PROBE_EVERY_MS, 15 * this.baselineMs),
    };
    this.#begin(this.#estimate(), now);
  }
}
