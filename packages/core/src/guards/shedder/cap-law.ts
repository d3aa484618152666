import { FALL, SAMPLES, SLACK_MS } from "./constants.js";
import { PROBE_SHARE, Probe, weightOf } from "./probe.js";
import { Trial } from "./trial.js";

/** Probes are this many latencies apart at first, and four times as many after each that finds nothing new. */
const LEAST_PROBE_GAP = 4;
const MOST_PROBE_GAP = 64;

/**
 * Finds how much work to keep in flight at one dependency: its rate times its latency without a queue, as in BBR, and
 * some slack. A trial gives the first values. Then the rate is measured all the time, by Little's law, and the latency
 * by probes.
 */
export class CapLaw {
  limit = 1;
  state: "trial" | "holding" | "refuted" = "trial";
  declare readonly trial: Trial;
  baselineMs = 0;
  /** The mean of late, with the queue. */
  latencyMs: number;
  #spreadMs = 0;
  #probe: Probe | undefined = new Probe();
  /** Ends per millisecond: of late, and at the last probe. */
  #rate = 0;
  #probedRate = 0;
  #probeGap = LEAST_PROBE_GAP;
  #probeAt = 0;

  constructor(now: number, latencyMs: number) {
    this.trial = new Trial(now, latencyMs);
    this.latencyMs = latencyMs;
  }

  /** The time that work should wait in the dependency's own queue, so that the dependency never runs dry. */
  get slackMs(): number {
    return Math.max(SLACK_MS, this.baselineMs / 10, this.#spreadMs / 2);
  }

  /** The time that it does wait there. */
  get delayMs(): number {
    return this.latencyMs - this.baselineMs;
  }

  /** Outside a trial, this is a sign of work that does not pass the cap. */
  get hasBacklog(): boolean {
    return this.state === "trial" || this.delayMs > 2 * this.slackMs;
  }

  /** Moves a probe on without waiting for its work to end, since arrivals wait for a trial. */
  review(now: number, inFlight: number): void {
    const probe = this.#probe;
    if (probe === undefined) return;
    const meanMs = probe.meanMs(now);
    const isOnTrial = this.state === "trial";
    if (isOnTrial) this.limit = this.trial.limit(now, inFlight, probe);
    if (isOnTrial && this.trial.isRefuted(meanMs)) {
      // A dependency that has stalled has no queue, but nothing more should be sent to it.
      if (this.trial.isConceded) this.hold(now, 0, 0);
      else this.state = "refuted";
    } else if (!probe.isOver(now)) return;
    else if (Number.isNaN(meanMs)) this.#probe = new Probe();
    else {
      this.#spreadMs = probe.spreadMs(now);
      // A baseline that was too high leaves a queue even in a probe, and falls only by the probe's share each time.
      const isNews = Math.abs(meanMs - this.baselineMs) > Math.max(this.baselineMs / 10, this.#spreadMs / 2);
      this.#probeGap = isNews ? LEAST_PROBE_GAP : Math.min(MOST_PROBE_GAP, 4 * this.#probeGap);
      // A probe may be slower because the rate was too high. The cap would then grow from each probe to the next.
      const mostRate = isNews && meanMs > this.baselineMs ? this.limit / meanMs : Infinity;
      const baselineMs = isNews ? meanMs : (this.baselineMs + meanMs) / 2;
      this.hold(now, isOnTrial ? this.trial.rate : Math.min(this.#rate, mostRate), baselineMs);
    }
  }

  /** Ends a trial or a probe. */
  hold(now: number, rate: number, baselineMs: number): void {
    this.state = "holding";
    this.#probe = undefined;
    this.#rate = this.#probedRate = rate;
    this.baselineMs = baselineMs;
    this.latencyMs = baselineMs + this.slackMs;
    this.#probeAt = now + this.#probeGap * this.latencyMs;
    this.#setLimit();
  }

  /** Gives the probe that this work belongs to. */
  noteStart(now: number): Probe | undefined {
    return this.#probe?.join(now, this.baselineMs + this.slackMs);
  }

  /** `inFlight` is the work in flight when this began, or 0 if that was below the limit and so shows no rate. */
  observe(now: number, latencyMs: number, inFlight: number): void {
    const meanInFlight = this.#rate * this.latencyMs;
    const weight = weightOf(latencyMs) / SAMPLES;
    this.latencyMs += (latencyMs - this.latencyMs) * weight;
    if (this.#probe !== undefined || inFlight === 0) return;
    // Both terms of the ratio are means, since the mean of ratios would favour quick work.
    this.#rate = (meanInFlight + (inFlight - meanInFlight) * weight) / Math.max(1, this.latencyMs);
    if (this.latencyMs < FALL * this.baselineMs) this.baselineMs = this.latencyMs;
    // A dependency that has become slower would otherwise be cut again with every sample.
    if (now >= this.#probeAt || this.#rate < FALL * this.#probedRate) this.#probe = new Probe();
    this.#setLimit();
  }

  #setLimit(): void {
    const { baselineMs, slackMs } = this;
    // With no sign of a queue there is room for more than the slack alone would find out.
    const growth = this.latencyMs < baselineMs + slackMs / 3 ? 1 / FALL : 1;
    const limit = this.#rate * (this.#probe ? PROBE_SHARE * baselineMs : growth * (baselineMs + slackMs));
    this.limit = Math.max(1, this.#probe ? Math.round(limit) : Math.ceil(limit));
  }
}
