import { SAMPLES, SLACK_MS } from "./constants.js";
import { Probe, weightOf } from "./probe.js";

/** A probe runs the dependency at this share of what it can do, so that its queue is empty. */
const PROBE_SHARE = 0.85;
/** A rate or a latency that falls to this share has really changed. */
const FALL = 0.7;
/** Probes are this many latencies apart at first, and four times as many after each that finds nothing new. */
const LEAST_PROBE_GAP = 4;
const MOST_PROBE_GAP = 64;

/**
 * Finds how much work to keep in flight at one dependency: its rate times its latency without a queue, as in BBR, and
 * some slack. The rate is measured all the time, by Little's law, and the latency by probes.
 *
 * It begins on trial. The backlog drains, which shows the rate, and the first probe follows. If that takes about as
 * long as the backlog did, there was no queue, and the law is refuted.
 */
export class CapLaw {
  limit = 1;
  state: "trial" | "holding" | "refuted" = "trial";
  baselineMs = 0;
  /** The mean of late, with the queue. */
  latencyMs: number;
  /** Arrivals may have to wait this long for the verdict: for the backlog to drain, and then for the probe. */
  readonly trialMs: number;
  #spreadMs = 0;
  #probe: Probe | undefined = new Probe();
  readonly #openedAt: number;
  #backlog = 0;
  #drained = 0;
  /** Ends per millisecond: of late, when the trial began, and at the last probe. */
  #rate = 0;
  #firstRate = 0;
  #probedRate = 0;
  #probeGap = LEAST_PROBE_GAP;
  #probeAt = 0;

  constructor(now: number, latencyMs: number) {
    this.#openedAt = now;
    this.latencyMs = latencyMs;
    this.trialMs = 6 * latencyMs;
  }

  /** The time that work should wait in the dependency's own queue, so that the dependency never runs dry. */
  get slackMs(): number {
    return Math.max(SLACK_MS, this.baselineMs / 10, this.#spreadMs / 2);
  }

  /** The time that it does wait there. */
  get delayMs(): number {
    return this.latencyMs - this.baselineMs;
  }

  /** Whether work that began with so much in flight should have met the dependency's queue. */
  expectsDelay(inFlight: number): boolean {
    return this.state === "trial" || inFlight > this.#rate * (this.baselineMs + this.slackMs / 2);
  }

  /** A route has joined, with this usual latency and so much work in flight. */
  expect(usualMs: number, inFlight: number): void {
    if (this.state !== "trial") return;
    this.#backlog += inFlight;
    // The first samples of a quiet route may have met the queue, so the least is the best guess.
    if (usualMs > 0) this.baselineMs = Math.min(this.baselineMs || Infinity, usualMs);
  }

  /** Moves a probe on without waiting for its work to end, since arrivals wait for a trial. */
  review(now: number, inFlight: number): void {
    const probe = this.#probe;
    if (probe === undefined) return;
    const meanMs = probe.meanMs(now);
    const drainMs = this.#backlog / this.#firstRate;
    const isOnTrial = this.state === "trial";
    // Each is too high in some case: the first if routes join late, the second if latency has a long tail.
    if (isOnTrial && meanMs > FALL * Math.min(drainMs, this.latencyMs)) this.state = "refuted";
    // A queue would be gone by now. What is left is slow by itself.
    else if (isOnTrial && probe.closesAt === Infinity && now - this.#openedAt > drainMs + SLACK_MS)
      this.limit = inFlight + SAMPLES / 2;
    else if (probe.running > 0 || now <= probe.closesAt) return;
    else if (Number.isNaN(meanMs)) this.#probe = new Probe();
    else {
      this.#spreadMs = probe.spreadMs(now);
      // A baseline that was too high leaves a queue even in a probe, and falls only by the probe's share each time.
      const isNews = Math.abs(meanMs - this.baselineMs) > Math.max(this.baselineMs / 10, this.#spreadMs / 2);
      this.#probeGap = isNews ? LEAST_PROBE_GAP : Math.min(MOST_PROBE_GAP, 4 * this.#probeGap);
      this.baselineMs = isNews ? meanMs : (this.baselineMs + meanMs) / 2;
      this.latencyMs = this.baselineMs + this.slackMs;
      this.hold(now);
    }
  }

  /** Ends a trial or a probe. */
  hold(now: number, rate: number = this.#rate): void {
    this.state = "holding";
    this.#probe = undefined;
    this.#rate = this.#probedRate = rate;
    this.#probeAt = now + this.#probeGap * (this.baselineMs + this.slackMs);
    this.#setLimit();
  }

  /** Gives the probe that this work belongs to. */
  noteStart(now: number): Probe | undefined {
    return this.#probe?.join(now, this.baselineMs + this.slackMs);
  }

  /** `inFlight` is the work in flight when this began, or 0 if that was below the limit and so shows no rate. */
  observe(now: number, latencyMs: number, inFlight: number): void {
    const before = this.latencyMs;
    const weight = weightOf(latencyMs);
    this.latencyMs += ((latencyMs - before) * weight) / SAMPLES;
    if (this.state === "trial") {
      this.#drained += weight;
      this.#rate = this.#drained / Math.max(now - this.#openedAt, this.baselineMs, SLACK_MS);
      if (this.#drained <= this.#backlog / 3 + 1) this.#firstRate = this.#rate;
    } else if (this.#probe === undefined && inFlight > 0) {
      // Both terms of the ratio are means, since the mean of ratios would favour quick work.
      const meanInFlight = this.#rate * before;
      this.#rate =
        (meanInFlight + ((inFlight - meanInFlight) * weight) / SAMPLES) / Math.max(1, this.latencyMs);
      // A dependency that has become slower would otherwise be cut again with every sample.
      if (now >= this.#probeAt || this.#rate < FALL * this.#probedRate) this.#probe = new Probe();
    } else return;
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
