import { FALL, SAMPLES, SLACK_MS } from "./constants.js";
import { Probe, weightOf } from "./probe.js";

/** Probes are this many latencies apart: after one that found a new latency, and after one that did not. */
const SHORT_PROBE_GAP = 4;
const LONG_PROBE_GAP = 64;

/**
 * Finds how much work to keep in flight at one dependency: its rate times its latency without a queue, as in BBR, and
 * some slack. The rate is measured all the time, by Little's law, and the latency by probes.
 */
export class CapLaw {
  baselineMs = 0;
  /** The mean of late, with the queue. */
  latencyMs: number;
  probe: Probe | undefined;
  /** Ends per millisecond. */
  rate = 0;
  #probedRate = 0;
  #probeAt = 0;

  constructor(latencyMs: number, probe: Probe) {
    this.latencyMs = latencyMs;
    this.probe = probe;
  }

  /** The time that work should wait in the dependency's own queue, so that the dependency never runs dry. */
  get slackMs(): number {
    return Math.max(SLACK_MS, this.baselineMs / 10);
  }

  /** The time that it does wait there. */
  get delayMs(): number {
    return this.latencyMs - this.baselineMs;
  }

  get limit(): number {
    return this.probe?.limit ?? (Math.ceil(this.rate * (this.baselineMs + this.slackMs)) || 1);
  }

  review(now: number): void {
    const { probe, baselineMs } = this;
    if (!probe?.isClosed(now) || probe.running.size > 0) return;
    const meanMs = probe.meanMs(now);
    const isNews = Math.abs(meanMs - baselineMs) > baselineMs / 10;
    // Within chance the higher one stands, since a baseline that is too low keeps shrinking the cap.
    this.baselineMs = isNews ? meanMs : Math.max(meanMs, baselineMs);
    // A probe may be slower because the rate was too high. The cap would then grow from each probe to the next.
    const isSlower = isNews && baselineMs > 0 && meanMs > baselineMs;
    this.rate = this.#probedRate = Math.min(probe.rate, isSlower ? probe.limit / meanMs : Infinity);
    this.latencyMs = this.baselineMs + this.slackMs;
    this.#probeAt = now + (isNews ? SHORT_PROBE_GAP : LONG_PROBE_GAP) * this.latencyMs;
    this.probe = undefined;
  }

  /** `inFlight` is the work in flight when this began, or 0 if that was below the limit and so shows no rate. */
  observe(now: number, latencyMs: number, inFlight: number): void {
    const meanInFlight = this.rate * this.latencyMs;
    const weight = weightOf(latencyMs) / SAMPLES;
    this.latencyMs += (latencyMs - this.latencyMs) * weight;
    if (this.probe || inFlight === 0) return;
    // Both terms of the ratio are means, since the mean of ratios would favour quick work.
    this.rate = (meanInFlight + (inFlight - meanInFlight) * weight) / Math.max(1, this.latencyMs);
    // A new rate often comes from a new latency. With the old one, a slower dependency is cut again with every sample.
    const hasChanged = this.rate < FALL * this.#probedRate || this.rate > 2 * this.#probedRate;
    if (now >= this.#probeAt || hasChanged) this.probe = new Probe(this.rate, this.baselineMs);
  }
}
