import { CONVINCING, FALL, SLACK_MS } from "./constants.js";
import { PROBE_SHARE, Probe, weightOf } from "./probe.js";

/**
 * Tests whether a suspected backlog is a queue, before anything is refused for it. Arrivals wait while it drains, which
 * shows the dependency's rate, and a probe follows. It was a queue if it drained in order and the probe is much quicker.
 */
export class Trial {
  declare readonly openedAt: number;
  /** The latency at which the backlog was found. */
  declare readonly foundMs: number;
  /** How much work had to drain, and how much of it ends in a millisecond. */
  backlog = 0;
  rate = 0;
  /** Clients give up before they get an answer, so nothing is lost by refusing them before the verdict. */
  isConceded = false;
  /** The last work to have joined the backlog. */
  readonly #last = new Probe();
  #drained = 0;
  #drainedAt = 0;
  #firstRate = 0;
  #disorder = 0;
  /** Work that is slow by itself, and so is not waited for. */
  #stragglers = 0;

  constructor(now: number, foundMs: number) {
    this.openedAt = now;
    this.foundMs = foundMs;
  }

  /** The latency that nearly all work had at the end of the backlog. A long tail leaves little of it. */
  get queuedMs(): number {
    return this.#last.meanMs(0) - this.#last.spreadMs(0) || this.foundMs;
  }

  isRefuted(probeMs: number): boolean {
    return this.#disorder >= CONVINCING || probeMs > FALL * this.queuedMs;
  }

  /** The probe's latency is not known yet, so its limit grows with the time that it has taken so far. */
  limit(now: number, inFlight: number, probe: Probe): number {
    const hasDrained =
      now > Math.max(this.openedAt + this.backlog / this.#firstRate, this.#drainedAt + 3 / this.#firstRate);
    if (probe.joined === 0) this.#stragglers = hasDrained ? inFlight : 0;
    this.#stragglers = Math.max(0, Math.min(this.#stragglers, inFlight - probe.running));
    return this.#stragglers + (Math.round(PROBE_SHARE * this.rate * probe.meanMs(now)) || 1);
  }

  /** `hasOvertaken` is unknown where the route has too little in flight to tell. */
  observe(now: number, latencyMs: number, hasOvertaken: boolean | undefined): void {
    const earlierMs = this.openedAt - (now - latencyMs);
    if (earlierMs >= 0 && earlierMs < this.foundMs / 2) this.#last.add(latencyMs);
    this.#drained += weightOf(latencyMs);
    this.#drainedAt = now;
    // Towards the end the dependency is no longer full, and what it works on side by side ends in any order.
    const share = (this.#drained - 1) / this.backlog;
    if (share <= 3 / 4) this.rate = this.#drained / Math.max(now - this.openedAt, SLACK_MS);
    if (share > 1 / 3) return;
    this.#firstRate = this.rate;
    if (hasOvertaken !== undefined && latencyMs > SLACK_MS && this.#disorder < CONVINCING)
      this.#disorder = Math.max(0, this.#disorder + (hasOvertaken ? 2 : -1));
  }
}
